// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The arithmetic of one step of the elimination (8), for all times at once.
//
// A double hop and a weighted hop have two orientations with the same graph; their vectors alternate in each entry.
import { writeMeanPhases } from "./fold.ts";
import { entryBytes } from "./graph.ts";
import { allocate } from "./heap.ts";
import { constant, productIm, productRe, ratioIm, ratioRe } from "./lanes.ts";
import { after, countBetween, Node, Update, VECTOR, Vector, vectorOf } from "./records.ts";

/** The series D of (9): the product of the pivots. */
export let determinant: usize = 0;
/** The series z_p / π_p of the node that is being eliminated. */
let factor: usize = 0;

export function beginPivots<T>(twofold: bool): void {
  determinant = allocate(entryBytes);
  factor = allocate(entryBytes);
  writeMeanPhases<T>(determinant, twofold);
}

/**
 * For one vector of d_p: multiplies D by π_p = 1 + z_p G_pp. Unless p is alone, it leaves z_p / π_p in `to`, and returns
 * |π_p|².
 */
// @inline
function applyPivot<T>(isAlone: bool, dRe: v128, dIm: v128, diagonal: Vector, total: Vector, to: Vector): v128 {
  const one = constant<T>(1);
  const zRe = v128.sub<T>(dRe, one);
  const gRe = diagonal.re;
  const gIm = diagonal.im;
  const pivotRe = v128.relaxed_nmadd<T>(dIm, gIm, v128.relaxed_madd<T>(zRe, gRe, one));
  const pivotIm = productIm<T>(zRe, dIm, gRe, gIm);
  const totalRe = total.re;
  const totalIm = total.im;
  total.re = productRe<T>(totalRe, totalIm, pivotRe, pivotIm);
  total.im = productIm<T>(totalRe, totalIm, pivotRe, pivotIm);
  if (isAlone) return one;
  const norm = ratioRe<T>(pivotRe, pivotIm, pivotRe, pivotIm);
  const inverse = v128.div<T>(one, norm);
  to.re = v128.mul<T>(ratioRe<T>(zRe, dIm, pivotRe, pivotIm), inverse);
  to.im = v128.mul<T>(ratioIm<T>(zRe, dIm, pivotRe, pivotIm), inverse);
  return norm;
}

export function leastLane<T>(x: v128): f32 {
  let least = v128.pmin<T>(x, v128.shuffle<f64>(x, x, 1, 0));
  if (sizeof<T>() == 4) least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 1, 0, 0, 0));
  return <f32> v128.extract_lane<T>(least, 0);
}

/**
 * Applies the pivots of a node p, for d_p = w_lp conj(w_mp) as in (6). With two orientations d_p is that times
 * f = w_np conj(w_kp) in the first, and times conj(f) in the second. Returns the least |π_p|² in each lane.
 * `twofold` and `isAlone` are constants.
 */
// @inline
function pivotSeries<T>(p: Node, twofold: bool, isAlone: bool): v128 {
  const wl = p.phasesOf(0);
  const wm = p.phasesOf(1);
  const wn = p.phasesOf(2);
  const wk = p.phasesOf(3);
  const diagonal = p.diagonal;
  const end = entryBytes;
  const total = determinant;
  const to = factor;
  let least = constant<T>(1);
  for (let at = p.start, time = at >> <usize> twofold; at < end; time += VECTOR, at += VECTOR) {
    const lRe = vectorOf(wl, time).re;
    const lIm = vectorOf(wl, time).im;
    const mRe = vectorOf(wm, time).re;
    const mIm = vectorOf(wm, time).im;
    let dRe = ratioRe<T>(lRe, lIm, mRe, mIm);
    let dIm = ratioIm<T>(lRe, lIm, mRe, mIm);
    if (twofold) {
      const nRe = vectorOf(wn, time).re;
      const nIm = vectorOf(wn, time).im;
      const kRe = vectorOf(wk, time).re;
      const kIm = vectorOf(wk, time).im;
      const fRe = ratioRe<T>(nRe, nIm, kRe, kIm);
      const fIm = ratioIm<T>(nRe, nIm, kRe, kIm);
      const firstRe = productRe<T>(dRe, dIm, fRe, fIm);
      const firstIm = productIm<T>(dRe, dIm, fRe, fIm);
      const secondRe = ratioRe<T>(dRe, dIm, fRe, fIm);
      dIm = ratioIm<T>(dRe, dIm, fRe, fIm);
      dRe = secondRe;
      const norm = applyPivot<T>(
        isAlone,
        firstRe,
        firstIm,
        vectorOf(diagonal, at),
        vectorOf(total, at),
        vectorOf(to, at),
      );
      least = v128.pmin<T>(least, norm);
      at += VECTOR;
    }
    least = v128.pmin<T>(
      least,
      applyPivot<T>(isAlone, dRe, dIm, vectorOf(diagonal, at), vectorOf(total, at), vectorOf(to, at)),
    );
  }
  return least;
}

/** The pivots of a node with neighbours. Returns the least |π_p|. */
export function applyPivots<T>(p: Node, twofold: bool): f32 {
  return sqrt(leastLane<T>(twofold ? pivotSeries<T>(p, true, false) : pivotSeries<T>(p, false, false)));
}

/** Those of a node with none. Nothing is divided by them, so they may be small. */
export function applyLonePivots<T>(p: Node, twofold: bool): void {
  if (twofold) pivotSeries<T>(p, true, true);
  else pivotSeries<T>(p, false, true);
}

/** The same for the one vector at byte `at` of the series, with G_pp and z_p / π_p kept elsewhere. Returns |π_p|². */
// @inline
export function applyPivotAt<T>(p: Node, twofold: bool, at: usize, diagonal: Vector, to: Vector): v128 {
  const time = twofold ? (at >> 1) & ~(VECTOR - 1) : at;
  const isBack = twofold && (at & VECTOR) != 0;
  const l = vectorOf(p.phasesOf(0), time);
  const m = vectorOf(p.phasesOf(1), time);
  const n = vectorOf(p.phasesOf(isBack ? 3 : 2), time);
  const k = vectorOf(p.phasesOf(isBack ? 2 : 3), time);
  const dRe = ratioRe<T>(l.re, l.im, m.re, m.im);
  const dIm = ratioIm<T>(l.re, l.im, m.re, m.im);
  const fRe = ratioRe<T>(n.re, n.im, k.re, k.im);
  const fIm = ratioIm<T>(n.re, n.im, k.re, k.im);
  const total = vectorOf(determinant, at);
  return applyPivot<T>(false, productRe<T>(dRe, dIm, fRe, fIm), productIm<T>(dRe, dIm, fRe, fIm), diagonal, total, to);
}

/** entry -= x g */
// @inline
function subtractProduct<T>(entry: Vector, xRe: v128, xIm: v128, gRe: v128, gIm: v128): void {
  entry.re = v128.relaxed_madd<T>(xIm, gIm, v128.relaxed_nmadd<T>(xRe, gRe, entry.re));
  entry.im = v128.relaxed_nmadd<T>(xIm, gRe, v128.relaxed_nmadd<T>(xRe, gIm, entry.im));
}

// @inline
export function subtractColumn<T>(entry: Vector, xRe: v128, xIm: v128, column: Vector): void {
  subtractProduct<T>(entry, xRe, xIm, column.re, column.im);
}

/**
 * G_qr -= x G_pr, with x = G_qp z_p / π_p, for `count` updates, and for the diagonal of q unless that is 0. The runtime
 * checks each access to memory, so one pass serves up to three and keeps x in registers. `count` is a constant.
 */
// @inline
function updateSome<T>(count: i32, first: Update, column: usize, diagonal: usize, at: usize): void {
  const entry0 = first.entry;
  const column0 = first.column;
  const entry1 = after(first).entry;
  const column1 = after(first).column;
  const entry2 = after(first, 2).entry;
  const column2 = after(first, 2).column;
  const end = entryBytes;
  const factors = factor;
  do {
    const factorRe = vectorOf(factors, at).re;
    const factorIm = vectorOf(factors, at).im;
    const gRe = vectorOf(column, at).re;
    const gIm = vectorOf(column, at).im;
    const xRe = productRe<T>(factorRe, factorIm, gRe, gIm);
    const xIm = productIm<T>(factorRe, factorIm, gRe, gIm);
    if (diagonal != 0) subtractProduct<T>(vectorOf(diagonal, at), xRe, xIm, gRe, gIm);
    if (count > 0) subtractColumn<T>(vectorOf(entry0, at), xRe, xIm, vectorOf(column0, at));
    if (count > 1) subtractColumn<T>(vectorOf(entry1, at), xRe, xIm, vectorOf(column1, at));
    if (count > 2) subtractColumn<T>(vectorOf(entry2, at), xRe, xIm, vectorOf(column2, at));
    at += VECTOR;
  } while (at < end);
}

/** The most records past the end of its list that `updateRow` reads. */
export const UPDATES_READ_AHEAD = 3;

/** Applies the updates of row q, and that of its diagonal, from byte `start` on. `column` is G_pq. */
export function updateRow<T>(first: Update, end: Update, column: usize, diagonal: usize, start: usize): void {
  let left = countBetween(first, end);
  for (; left >= 3; left -= 3, first = after(first, 3), diagonal = 0) {
    updateSome<T>(3, first, column, diagonal, start);
  }
  if (left == 2) updateSome<T>(2, first, column, diagonal, start);
  else if (left == 1) updateSome<T>(1, first, column, diagonal, start);
  else if (diagonal != 0) updateSome<T>(0, first, column, diagonal, start);
}
