// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Closes a term, (10) to (13): the determinant of what the elimination left of G among the legs, times their phases.
import { connect, entryBytes, findEntry } from "./graph.ts";
import { constant, productIm, productRe, ratioIm, ratioRe } from "./lanes.ts";
import { determinant } from "./pivots.ts";
import { VECTOR, vectorOf } from "./records.ts";
import { firstByte, nodeAt } from "./select.ts";
import { output } from "./tables.ts";

/** The legs, in the order of their nodes. The orbital p that assists a hop stands where n does. */
export const L = 0;
export const M = 1;
export const N = 2;
export const K = 3;
export const P = N;

// A complex accumulator, and two vectors to keep it in. The functions that work on it take the address of a vector.
let re = i32x4.splat(0);
let im = i32x4.splat(0);
const first = memory.data(<i32> VECTOR, sizeof<v128>());
const second = memory.data(<i32> VECTOR, sizeof<v128>());

function take(from: usize): void {
  re = vectorOf(from, 0).re;
  im = vectorOf(from, 0).im;
}

function keep(to: usize): void {
  vectorOf(to, 0).re = re;
  vectorOf(to, 0).im = im;
}

function times<T>(by: usize): void {
  const byRe = vectorOf(by, 0).re;
  const byIm = vectorOf(by, 0).im;
  const product = productRe<T>(re, im, byRe, byIm);
  im = productIm<T>(re, im, byRe, byIm);
  re = product;
}

function timesConjugate<T>(by: usize): void {
  const byRe = vectorOf(by, 0).re;
  const byIm = vectorOf(by, 0).im;
  const product = ratioRe<T>(re, im, byRe, byIm);
  im = ratioIm<T>(re, im, byRe, byIm);
  re = product;
}

/** Multiplies by a conj(b). */
// @inline
function timesRatio<T>(a: usize, b: usize): void {
  times<T>(a);
  timesConjugate<T>(b);
}

function subtract<T>(from: usize, scale: f64): void {
  re = v128.relaxed_nmadd<T>(constant<T>(scale), vectorOf(from, 0).re, re);
  im = v128.relaxed_nmadd<T>(constant<T>(scale), vectorOf(from, 0).im, im);
}

/** Takes a b - c d. It overwrites `first`. */
function takeMinor<T>(a: usize, b: usize, c: usize, d: usize): void {
  take(c);
  times<T>(d);
  keep(first);
  take(a);
  times<T>(b);
  subtract<T>(first, 1);
}

/** Writes the real values of the times that stand at byte `at` of a series. */
function emit<T>(at: usize, value: v128): void {
  if (sizeof<T>() == 8) v128.store(output + at / 2, value);
  else {
    v128.store(output + at, f64x2.promote_low_f32x4(value));
    v128.store(output + at, f64x2.promote_low_f32x4(v128.shuffle<f64>(value, value, 1, 1)), sizeof<v128>());
  }
}

/** The series G̃ between two legs. */
function between<T>(a: i32, b: i32): usize {
  const entry = findEntry(nodeAt(a), nodeAt(b));
  return entry != 0 ? entry : connect<T>(nodeAt(a), nodeAt(b), 0);
}

/** The series w between two legs. */
function w(a: i32, b: i32): usize {
  return nodeAt(b).phasesOf(a);
}

/** What a hop gives of its complex amplitude. */
export const REAL_PART = 0;
export const IMAGINARY_PART = 1;
export const SQUARED_MODULUS = 2;

/** (10): a part of u_l conj(u_m) D G̃_lm */
export function closeHop<T>(ul: usize, um: usize, part: i32): void {
  const lm = between<T>(L, M);
  for (let at = firstByte; at < entryBytes; at += VECTOR) {
    take(lm + at);
    times<T>(determinant + at);
    timesRatio<T>(ul + at, um + at);
    emit<T>(at, part == REAL_PART ? re : part == IMAGINARY_PART ? im : ratioRe<T>(re, im, re, im));
  }
}

/** (11): Re u_l conj(u_m) D ((d_p - c z_p) (G̃_lm G̃_pp - G̃_lp G̃_mp) - c G̃_lm) */
export function closeAssistedHop<T>(ul: usize, um: usize, c: f64): void {
  const lm = between<T>(L, M);
  const lp = between<T>(L, P);
  const mp = between<T>(M, P);
  const pp = nodeAt(P).diagonal;
  for (let at = firstByte; at < entryBytes; at += VECTOR) {
    // d_p - c z_p = (1 - c) d_p + c
    take(w(L, P) + at);
    timesConjugate<T>(w(M, P) + at);
    re = v128.relaxed_madd<T>(re, constant<T>(1 - c), constant<T>(c));
    im = v128.mul<T>(im, constant<T>(1 - c));
    keep(second);

    takeMinor<T>(lm + at, pp + at, lp + at, mp + at);
    times<T>(second);
    subtract<T>(lm + at, c);
    times<T>(determinant + at);
    timesRatio<T>(ul + at, um + at);
    emit<T>(at, re);
  }
}

/** (12): Im (F(λ) - F(-λ)) / 2λ, with F(±λ) = u_l conj(u_m) D G̃_lm exp(∓i centre) in the two orientations. */
export function closeWeightedHop<T>(ul: usize, um: usize, lambda: f64, centre: f64): void {
  const lm = between<T>(L, M);
  re = constant<T>(Math.cos(centre) / (2 * lambda));
  im = constant<T>(Math.sin(centre) / (2 * lambda));
  keep(first);
  for (let at = firstByte / 2; at * 2 < entryBytes; at += VECTOR) {
    const plus = at * 2;
    const minus = plus + VECTOR;
    take(lm + minus);
    times<T>(determinant + minus);
    times<T>(first);
    keep(second);

    take(lm + plus);
    timesRatio<T>(determinant + plus, first);
    subtract<T>(second, 1);
    timesRatio<T>(ul + at, um + at);
    emit<T>(at, im);
  }
}

/** (13): Re A(ln, mk) + Re A(lk, mn), one in each orientation. */
export function closeDoubleHop<T>(ul: usize, um: usize, un: usize, uk: usize): void {
  const lm = between<T>(L, M);
  const ln = between<T>(L, N);
  const lk = between<T>(L, K);
  const mn = between<T>(M, N);
  const mk = between<T>(M, K);
  const nk = between<T>(N, K);
  for (let at = firstByte / 2; at * 2 < entryBytes; at += VECTOR) {
    take(ul + at);
    timesConjugate<T>(um + at);
    keep(second);

    const forth = at * 2;
    takeMinor<T>(lm + forth, nk + forth, lk + forth, mn + forth);
    times<T>(determinant + forth);
    times<T>(second);
    timesRatio<T>(un + at, uk + at);
    timesRatio<T>(w(L, N) + at, w(M, K) + at);
    const forward = re;

    const back = forth + VECTOR;
    takeMinor<T>(lm + back, nk + back, ln + back, mk + back);
    times<T>(determinant + back);
    times<T>(second);
    timesRatio<T>(uk + at, un + at);
    timesRatio<T>(w(L, K) + at, w(M, N) + at);
    emit<T>(at, v128.add<T>(forward, re));
  }
}
