// @ts-nocheck: AssemblyScript, whose compiler checks the types
// What is left after the elimination: the determinant of G among the legs, times the legs' own phases.
import { determinant } from "./eliminate.ts";
import { connect, entryBytes, findEntry } from "./graph.ts";
import { constant, productIm, productRe, ratioIm, ratioRe } from "./lanes.ts";
import { firstByte } from "./select.ts";
import { NODE, nodes, output } from "./tables.ts";

/** A complex accumulator. This code runs once a term, so it is written for the reader. */
let re = i32x4.splat(0);
let im = i32x4.splat(0);
const first = memory.data(32, 16);
const second = memory.data(32, 16);

function take(from: usize): void {
  re = v128.load(from);
  im = v128.load(from, 16);
}

function keep(to: usize): void {
  v128.store(to, re);
  v128.store(to, im, 16);
}

function times<T>(by: usize): void {
  const a = re;
  const b = im;
  const c = v128.load(by);
  const d = v128.load(by, 16);
  re = productRe<T>(a, b, c, d);
  im = productIm<T>(a, b, c, d);
}

function timesConjugate<T>(by: usize): void {
  const a = re;
  const b = im;
  const c = v128.load(by);
  const d = v128.load(by, 16);
  re = ratioRe<T>(a, b, c, d);
  im = ratioIm<T>(a, b, c, d);
}

function subtract<T>(from: usize, scale: f64): void {
  re = v128.relaxed_nmadd<T>(constant<T>(scale), v128.load(from), re);
  im = v128.relaxed_nmadd<T>(constant<T>(scale), v128.load(from, 16), im);
}

/** a b - c d */
function minor<T>(a: usize, b: usize, c: usize, d: usize): void {
  take(c);
  times<T>(d);
  keep(first);
  take(a);
  times<T>(b);
  subtract<T>(first, 1);
}

function emit<T>(at: usize, value: v128): void {
  if (sizeof<T>() == 8) v128.store(output + (at >> 1), value);
  else {
    v128.store(output + at, f64x2.promote_low_f32x4(value));
    v128.store(output + at, f64x2.promote_low_f32x4(v128.shuffle<f64>(value, value, 1, 1)), 16);
  }
}

function between<T>(i: i32, j: i32): usize {
  const p = nodes + i * NODE;
  const q = nodes + j * NODE;
  const entry = findEntry(p, q);
  return entry != 0 ? entry : connect<T>(p, q, 0);
}

/** w between leg `leg` and the node `node`. */
function phases(leg: i32, node: i32): usize {
  return load<usize>(nodes + node * NODE + leg * 4, 16);
}

/** Re u_l conj(u_m) det · G_lm */
export function closeHop<T>(ul: usize, um: usize): void {
  const lm = between<T>(0, 1);
  for (let at = firstByte; at < entryBytes; at += 32) {
    take(lm + at);
    times<T>(determinant + at);
    times<T>(ul + at);
    timesConjugate<T>(um + at);
    emit<T>(at, re);
  }
}

/** Re u_l conj(u_m) det · ((d_p - c (d_p - 1)) (G_lm G_pp - G_lp G_mp) - c G_lm) */
export function closeAssistedHop<T>(ul: usize, um: usize, c: f64): void {
  const lm = between<T>(0, 1);
  const lp = between<T>(0, 2);
  const mp = between<T>(1, 2);
  const pp = load<usize>(nodes + 2 * NODE, 48);
  for (let at = firstByte; at < entryBytes; at += 32) {
    take(phases(0, 2) + at);
    timesConjugate<T>(phases(1, 2) + at);
    re = v128.relaxed_madd<T>(re, constant<T>(1 - c), constant<T>(c));
    im = v128.mul<T>(im, constant<T>(1 - c));
    keep(second);
    minor<T>(lm + at, pp + at, lp + at, mp + at);
    times<T>(second);
    subtract<T>(lm + at, c);
    times<T>(determinant + at);
    times<T>(ul + at);
    timesConjugate<T>(um + at);
    emit<T>(at, re);
  }
}

/** Im (F(λ) - F(-λ)) / 2λ, where F(±λ) = u_l conj(u_m) det · G_lm · exp(∓i centre) are the two orientations. */
export function closeWeightedHop<T>(ul: usize, um: usize, lambda: f64, centre: f64): void {
  const lm = between<T>(0, 1);
  re = constant<T>(Math.cos(centre) / (2 * lambda));
  im = constant<T>(Math.sin(centre) / (2 * lambda));
  keep(first);
  for (let at = firstByte >> 1; at * 2 < entryBytes; at += 32) {
    take(lm + 2 * at + 32);
    times<T>(determinant + 2 * at + 32);
    times<T>(first);
    keep(second);
    take(lm + 2 * at);
    times<T>(determinant + 2 * at);
    timesConjugate<T>(first);
    subtract<T>(second, 1);
    times<T>(ul + at);
    timesConjugate<T>(um + at);
    emit<T>(at, im);
  }
}

/** Re A(ln, mk) + Re A(lk, mn) */
export function closeDoubleHop<T>(ul: usize, um: usize, un: usize, uk: usize): void {
  const lm = between<T>(0, 1);
  const ln = between<T>(0, 2);
  const lk = between<T>(0, 3);
  const mn = between<T>(1, 2);
  const mk = between<T>(1, 3);
  const nk = between<T>(2, 3);
  for (let at = firstByte >> 1; at * 2 < entryBytes; at += 32) {
    take(ul + at);
    timesConjugate<T>(um + at);
    keep(second);
    let lane = at * 2;
    minor<T>(lm + lane, nk + lane, lk + lane, mn + lane);
    times<T>(determinant + lane);
    times<T>(second);
    times<T>(un + at);
    timesConjugate<T>(uk + at);
    times<T>(phases(0, 2) + at);
    timesConjugate<T>(phases(1, 3) + at);
    const forward = re;
    lane += 32;
    minor<T>(lm + lane, nk + lane, ln + lane, mk + lane);
    times<T>(determinant + lane);
    times<T>(second);
    times<T>(uk + at);
    timesConjugate<T>(un + at);
    times<T>(phases(0, 3) + at);
    timesConjugate<T>(phases(1, 2) + at);
    emit<T>(at, v128.add<T>(forward, re));
  }
}
