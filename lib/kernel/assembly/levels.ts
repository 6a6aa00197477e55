// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Sums over the levels a of a spectrum: the amplitudes of (37), and the pairs of levels in (57).
import { constant, productIm, productRe } from "./lanes.ts";
import { fillPhases, narrow, step, storeAnyPhases } from "./phases.ts";
import { after, PAIR, QUAD, quadAt, REAL, Vector } from "./records.ts";
import { rounded, roundedQuad } from "./reflections.ts";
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

/** The same at one time, with each level's two parts side by side. Lists are read and written up to an even n. */
export function amplitudesAt(n: i32, to: usize, energies: usize, overlaps: usize, time: f64): void {
  for (; n > 0; n -= 2, to += QUAD, energies += PAIR, overlaps += QUAD) {
    const phases = changetype<Vector>(to);
    storeAnyPhases(phases, f64x2.mul(v128.load(energies), f64x2.splat(-time)));
    const re = v128.shuffle<f64>(quadAt(overlaps).low, quadAt(overlaps).high, 0, 2);
    const im = v128.shuffle<f64>(quadAt(overlaps).low, quadAt(overlaps).high, 1, 3);
    const real = productRe<f64>(re, im, phases.re, phases.im);
    const imaginary = productIm<f64>(re, im, phases.re, phases.im);
    quadAt(to).low = v128.shuffle<f64>(real, imaginary, 0, 2);
    quadAt(to).high = v128.shuffle<f64>(real, imaginary, 1, 3);
  }
}

/** K(π y) = sin(π y) / (π y (1 - y²)) of (56). The sine comes from the distance f of y to the nearest whole number. */
// @inline
function damping<T>(phase: v128): v128 {
  const isSingle = sizeof<T>() == 4;
  const one = constant<T>(1);
  // At y = 0 and y = 1 the formula is 0 / 0, so y moves away from those by a rounding. Far out, K is as good as 0.
  const size = v128.pmin<T>(v128.pmax<T>(v128.abs<T>(phase), constant<T>(1e-15)), constant<T>(1e6));
  const y = v128.add<T>(size, v128.and(v128.eq<T>(size, one), constant<T>(isSingle ? f32.EPSILON : f64.EPSILON)));
  const whole = v128.nearest<T>(y);
  const f = v128.sub<T>(y, whole);
  const square = v128.mul<T>(v128.mul<T>(f, f), constant<T>(-Math.PI * Math.PI));
  // The series of sin(π f) / (π f), to 1e-13 in f64.
  let sinc = constant<T>(1.0 / 39916800);
  if (!isSingle) {
    sinc = step<T>(constant<T>(1.0 / 355687428096000), square, 1.0 / 1307674368000);
    sinc = step<T>(step<T>(sinc, square, 1.0 / 6227020800), square, 1.0 / 39916800);
  }
  sinc = step<T>(step<T>(step<T>(sinc, square, 1.0 / 362880), square, 1.0 / 5040), square, 1.0 / 120);
  sinc = step<T>(step<T>(sinc, square, 1.0 / 6), square, 1);
  // Adding this power of two leaves the parity of a whole number in its last bit, which then becomes the sign.
  const shifted = v128.add<T>(whole, constant<T>(isSingle ? 2.0 ** 23 : 2.0 ** 52));
  const sign = isSingle ? i32x4.shl(shifted, 31) : i64x2.shl(shifted, 63);
  const below = v128.mul<T>(y, v128.mul<T>(v128.sub<T>(one, y), v128.add<T>(one, y)));
  return v128.xor(v128.div<T>(v128.mul<T>(f, sinc), below), sign);
}

/** Writes K((E_b - E_a) halfSpan) for four levels a, from `energies` on, and for each of `width` levels b from there. */
export function fillDampings(isSingle: bool, width: i32, to: usize, energies: usize, halfSpan: f64): void {
  const factor = f64x2.splat(halfSpan / Math.PI);
  for (let b = 0; b < width; b++, to += isSingle ? PAIR : QUAD) {
    const energy = f64x2.splat(item<f64>(energies, b));
    const low = f64x2.mul(factor, f64x2.sub(energy, quadAt(energies).low));
    const high = f64x2.mul(factor, f64x2.sub(energy, quadAt(energies).high));
    if (isSingle) v128.store(to, damping<f32>(narrow(low, high)));
    else {
      quadAt(to).low = damping<f64>(low);
      quadAt(to).high = damping<f64>(high);
    }
  }
}

/**
 * Files an eigenvector (f64) as level a of `levels`. A _panel_ has the same few configurations of all levels, 32 bytes for
 * each, and the panels follow each other.
 */
export function fileEigenvector(isSingle: bool, n: i32, vector: usize, panels: usize, a: i32, levels: i32): void {
  const width = isSingle ? 8 : 4;
  let to = panels + <usize> a * QUAD;
  for (; n >= width; n -= width, vector += <usize> width * REAL, to += <usize> levels * QUAD) {
    const low = quadAt(vector).low;
    const high = quadAt(vector).high;
    quadAt(to).low = isSingle ? roundedQuad(low, high) : low;
    quadAt(to).high = isSingle ? roundedQuad(quadAt(vector + QUAD).low, quadAt(vector + QUAD).high) : high;
  }
  for (let s = 0; s < n; s++) {
    if (isSingle) store<f32>(to + <usize> s * sizeof<f32>(), rounded<f32>(item<f64>(vector, s)));
    else store<f64>(to + <usize> s * REAL, item<f64>(vector, s));
  }
}

/** Turns K_ab into the weight of its pair: K_ab Re(ψ_a conj ψ_b), twice for b > a, and not at all for b < a. */
function weighPairs<T>(width: i32, to: usize, real: usize, imaginary: usize): void {
  const row: usize = 4 * sizeof<T>();
  for (let part: usize = 0; part < row; part += PAIR) {
    const re = v128.mul<T>(constant<T>(2), v128.load(real + part));
    const im = v128.mul<T>(constant<T>(2), v128.load(imaginary + part));
    for (let b: usize = 0, at = to + part; b < <usize> width * sizeof<T>(); b += sizeof<T>(), at += row) {
      const both = v128.relaxed_madd<T>(
        re,
        v128.load_splat<T>(real + b),
        v128.mul<T>(im, v128.load_splat<T>(imaginary + b)),
      );
      v128.store(at, v128.mul<T>(v128.load(at), both));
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
 * from the first of those on as b. The parts of ψ and the `panel` point at that first level, and a panel has `levels`
 * of them. The dampings are overwritten. They and ψ have the precision of the panels.
 */
export function addPairs(
  isSingle: bool,
  n: i32,
  width: i32,
  dampings: usize,
  real: usize,
  imaginary: usize,
  panel: usize,
  levels: i32,
  total: usize,
): void {
  if (isSingle) {
    weighPairs<f32>(width, dampings, real, imaginary);
    sumPairs<f32>(n, width, dampings, panel, <usize> levels * QUAD, total);
  } else {
    weighPairs<f64>(width, dampings, real, imaginary);
    sumPairs<f64>(n, width, dampings, panel, <usize> levels * QUAD, total);
  }
}
