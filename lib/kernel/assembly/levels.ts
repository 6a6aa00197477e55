// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Sums over the levels a of a spectrum: the amplitudes of (37), and the pairs of levels in (57).
import { allocate, heapTop, releaseTo } from "./heap.ts";
import { constant, productIm, productRe } from "./lanes.ts";
import { fillPhases } from "./phases.ts";
import { after, PAIR, QUAD, quadAt, REAL, Vector } from "./records.ts";
import { rounded } from "./reflections.ts";
import { item } from "./tables.ts";

/** For each of n levels in turn, the series overlap_a exp(-i E_a t) at `count` times, a multiple of four. */
export function fillAmplitudes(n: i32, to: usize, energies: usize, overlaps: usize, times: usize, count: i32): void {
  for (let a = 0, here = changetype<Vector>(to); a < n; a++) {
    fillPhases<f64>(changetype<usize>(here), -item<f64>(energies, a), times, count);
    const re = f64x2.splat(item<f64>(overlaps, 2 * a));
    const im = f64x2.splat(item<f64>(overlaps, 2 * a + 1));
    for (let t = 0; t < count; t += 2, here = after(here)) {
      const real = productRe<f64>(re, im, here.re, here.im);
      here.im = productIm<f64>(re, im, here.re, here.im);
      here.re = real;
    }
  }
}

/** K(π y) = sin(π y) / (π y (1 - y²)) of (56). The sine comes from the distance f of y to the nearest whole number. */
// @inline
function damping(phase: v128): v128 {
  const one = f64x2.splat(1);
  // At y = 0 and y = 1 the formula is 0 / 0, so y moves away from those by a rounding.
  const size = f64x2.pmax(f64x2.abs(phase), f64x2.splat(1e-30));
  const y = f64x2.add(size, v128.and(f64x2.eq(size, one), f64x2.splat(f64.EPSILON)));
  const whole = f64x2.nearest(y);
  const f = f64x2.sub(y, whole);
  const square = f64x2.mul(f64x2.mul(f, f), f64x2.splat(-Math.PI * Math.PI));
  // The series of sin(π f) / (π f), to 1e-13.
  let sinc = f64x2.relaxed_madd(square, f64x2.splat(1.0 / 355687428096000), f64x2.splat(1.0 / 1307674368000));
  sinc = f64x2.relaxed_madd(sinc, square, f64x2.splat(1.0 / 6227020800));
  sinc = f64x2.relaxed_madd(sinc, square, f64x2.splat(1.0 / 39916800));
  sinc = f64x2.relaxed_madd(sinc, square, f64x2.splat(1.0 / 362880));
  sinc = f64x2.relaxed_madd(sinc, square, f64x2.splat(1.0 / 5040));
  sinc = f64x2.relaxed_madd(sinc, square, f64x2.splat(1.0 / 120));
  sinc = f64x2.relaxed_madd(sinc, square, f64x2.splat(1.0 / 6));
  sinc = f64x2.relaxed_madd(sinc, square, one);
  // Adding 2^52 leaves the parity of a whole number in its last bit, which then becomes the sign.
  const sign = i64x2.shl(f64x2.add(whole, f64x2.splat(4503599627370496)), 63);
  const below = f64x2.mul(y, f64x2.mul(f64x2.sub(one, y), f64x2.add(one, y)));
  return v128.xor(f64x2.div(f64x2.mul(f, sinc), below), sign);
}

/** Writes K((E_b - E_a) halfSpan) for four levels a, from `energies` on, and for each of `width` levels b from there. */
export function fillDampings(width: i32, to: usize, energies: usize, halfSpan: f64): void {
  const factor = f64x2.splat(halfSpan / Math.PI);
  for (let b = 0; b < width; b++, to += QUAD) {
    const energy = f64x2.splat(item<f64>(energies, b));
    quadAt(to).low = damping(f64x2.mul(factor, f64x2.sub(energy, quadAt(energies).low)));
    quadAt(to).high = damping(f64x2.mul(factor, f64x2.sub(energy, quadAt(energies).high)));
  }
}

/**
 * Files an eigenvector (f64) as level a of `levels`. A _panel_ has the same few configurations of all levels, 32 bytes for
 * each, and the panels follow each other.
 */
export function fileEigenvector(isSingle: bool, n: i32, vector: usize, panels: usize, a: i32, levels: i32): void {
  const width = isSingle ? 8 : 4;
  for (let first = 0, to = panels + <usize> a * QUAD; first < n; first += width, to += <usize> levels * QUAD) {
    for (let s = 0, count = min(width, n - first); s < count; s++, vector += REAL) {
      if (isSingle) store<f32>(to + <usize> s * sizeof<f32>(), rounded<f32>(load<f64>(vector)));
      else store<f64>(to + <usize> s * REAL, load<f64>(vector));
    }
  }
}

/** Turns K_ab into the weight of its pair: K_ab Re(ψ_a conj ψ_b), twice for b > a, and not at all for b < a. */
function weighPairs<T>(width: i32, dampings: usize, psi: usize, to: usize): void {
  const lowRe = v128.shuffle<f64>(quadAt(psi).low, quadAt(psi).high, 0, 2);
  const lowIm = v128.shuffle<f64>(quadAt(psi).low, quadAt(psi).high, 1, 3);
  const highRe = v128.shuffle<f64>(quadAt(psi + QUAD).low, quadAt(psi + QUAD).high, 0, 2);
  const highIm = v128.shuffle<f64>(quadAt(psi + QUAD).low, quadAt(psi + QUAD).high, 1, 3);
  for (let b = 0, at = to; b < width; b++, psi += PAIR, dampings += QUAD, at += 4 * sizeof<T>()) {
    const re = f64x2.splat(2 * load<f64>(psi));
    const im = f64x2.splat(2 * load<f64>(psi, REAL));
    const low = f64x2.mul(quadAt(dampings).low, f64x2.relaxed_madd(re, lowRe, f64x2.mul(im, lowIm)));
    const high = f64x2.mul(quadAt(dampings).high, f64x2.relaxed_madd(re, highRe, f64x2.mul(im, highIm)));
    if (sizeof<T>() == 4) {
      v128.store(at, v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2));
    } else {
      quadAt(at).low = low;
      quadAt(at).high = high;
    }
  }
  for (let b = 0; b < min(4, width); b++) {
    for (let a = b; a < 4; a++) {
      const at = to + <usize> (4 * b + a) * sizeof<T>();
      store<T>(at, a == b ? load<T>(at) / 2 : 0);
    }
  }
}

/** Adds some probabilities to a list in f64, and returns the place after them. */
// @inline
function addProbabilities<T>(to: usize, added: v128): usize {
  if (sizeof<T>() == 8) v128.store(to, f64x2.add(v128.load(to), added));
  else {
    quadAt(to).low = f64x2.add(quadAt(to).low, f64x2.promote_low_f32x4(added));
    quadAt(to).high = f64x2.add(quadAt(to).high, f64x2.promote_low_f32x4(v128.shuffle<f64>(added, added, 1, 1)));
  }
  return to + (sizeof<T>() == 8 ? PAIR : QUAD);
}

function sumPairs<T>(n: i32, width: i32, weights: usize, panel: usize, stride: usize, total: usize): void {
  const end = weights + <usize> width * 4 * sizeof<T>();
  for (const last = total + <usize> n * REAL; total < last; panel += stride) {
    let low0 = constant<T>(0);
    let low1 = low0;
    let low2 = low0;
    let low3 = low0;
    let high0 = low0;
    let high1 = low0;
    let high2 = low0;
    let high3 = low0;
    for (let at = weights, b = panel; at < end; at += 4 * sizeof<T>(), b += QUAD) {
      const low = quadAt(b).low;
      const high = quadAt(b).high;
      let weight = v128.load_splat<T>(at);
      low0 = v128.relaxed_madd<T>(weight, low, low0);
      high0 = v128.relaxed_madd<T>(weight, high, high0);
      weight = v128.load_splat<T>(at, sizeof<T>());
      low1 = v128.relaxed_madd<T>(weight, low, low1);
      high1 = v128.relaxed_madd<T>(weight, high, high1);
      weight = v128.load_splat<T>(at, 2 * sizeof<T>());
      low2 = v128.relaxed_madd<T>(weight, low, low2);
      high2 = v128.relaxed_madd<T>(weight, high, high2);
      weight = v128.load_splat<T>(at, 3 * sizeof<T>());
      low3 = v128.relaxed_madd<T>(weight, low, low3);
      high3 = v128.relaxed_madd<T>(weight, high, high3);
    }
    low0 = v128.relaxed_madd<T>(low1, quadAt(panel + QUAD).low, v128.mul<T>(low0, quadAt(panel).low));
    low2 = v128.relaxed_madd<T>(low3, quadAt(panel + 3 * QUAD).low, v128.mul<T>(low2, quadAt(panel + 2 * QUAD).low));
    total = addProbabilities<T>(total, v128.add<T>(low0, low2));
    high0 = v128.relaxed_madd<T>(high1, quadAt(panel + QUAD).high, v128.mul<T>(high0, quadAt(panel).high));
    high2 = v128.relaxed_madd<T>(
      high3,
      quadAt(panel + 3 * QUAD).high,
      v128.mul<T>(high2, quadAt(panel + 2 * QUAD).high),
    );
    total = addProbabilities<T>(total, v128.add<T>(high0, high2));
  }
}

/**
 * Adds to the n probabilities at `total` the terms of (57) that have one of four levels as a, and one of `width` levels
 * from the first of those on as b. `psi` and `panel` point at that first level, and a panel has `levels` of them.
 */
export function addPairs(
  isSingle: bool,
  n: i32,
  width: i32,
  dampings: usize,
  psi: usize,
  panel: usize,
  levels: i32,
  total: usize,
): void {
  const mark = heapTop();
  const weights = allocate(<usize> width * QUAD);
  if (isSingle) {
    weighPairs<f32>(width, dampings, psi, weights);
    sumPairs<f32>(n, width, weights, panel, <usize> levels * QUAD, total);
  } else {
    weighPairs<f64>(width, dampings, psi, weights);
    sumPairs<f64>(n, width, weights, panel, <usize> levels * QUAD, total);
  }
  releaseTo(mark);
}
