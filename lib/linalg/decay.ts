/** exp(-A t) x for a matrix A whose eigenvalues are real and not negative, by Chebyshev series: see (53). */
import { checkpoint } from "../support/checkpoint.ts";

/** It returns a new vector. */
export type LinearMap = (x: Float64Array) => Float64Array;

/** The coefficient at which a series ends. */
const LAST_TERM = 1e-13;

/** Σ_k c_k T_k(2 B - 1) x for each list of c, scaled so that it leaves x as it is where B is 1. */
function sumSeries(apply: LinearMap, x: Float64Array, series: Float64Array[]): Float64Array[] {
  const totals = series.map((coefficients) => coefficients.reduce((a, b) => a + b));
  const sums = series.map(() => new Float64Array(x.length));
  const orders = series.reduce((most, { length }) => Math.max(most, length), 0);
  for (let k = 0, current = x, previous = x; k < orders; k++) {
    checkpoint();
    series.forEach((coefficients, t) => {
      if (k >= coefficients.length) return;
      const sum = sums[t];
      const weight = coefficients[k] / totals[t];
      for (let i = 0; i < sum.length; i++) sum[i] += weight * current[i];
    });
    const next = apply(current);
    for (let i = 0; i < next.length; i++) {
      next[i] = k === 0 ? 2 * next[i] - current[i] : 4 * next[i] - 2 * current[i] - previous[i];
    }
    [previous, current] = [current, next];
  }
  return sums;
}

/** The terms of the series in A itself, where `decay` is the time times the largest eigenvalue. */
export function polynomialOrders(decay: number): number {
  return Math.ceil(Math.sqrt(-decay * Math.log(LAST_TERM))) + 14;
}

/** Those of exp(z (y - 1)), up to a factor: the modified Bessel functions, whose ratios are stable downwards. */
function besselCoefficients(z: number): Float64Array {
  const values = new Float64Array(polynomialOrders(2 * z)).fill(1);
  for (let k = values.length - 1, ratio = 0; k > 0; k--) values[k] = ratio = z / (2 * k + z * ratio);
  for (let k = 1; k < values.length; k++) values[k] *= values[k - 1];
  return values.fill(0.5, 0, 1);
}

/** `apply` is 1 - A / largest. The cost grows as the root of the latest time. */
export function decayByPolynomial(apply: LinearMap, largest: number, x: Float64Array, times: number[]): Float64Array[] {
  return sumSeries(apply, x, times.map((time) => besselCoefficients(largest * time / 2)));
}

/** One shift σ serves the times within this factor of the first, t, with σ t as given. */
const SPAN = 10.001;
const SHIFT_TIME = 15;
/** About how many terms those need, and the points at which their function is sampled. */
export const RESOLVENT_ORDERS = 64;
const POINTS = 128;

/** Those of exp(-s (1 / u - 1)) for u = (1 + y) / 2. */
function resolventCoefficients(s: number): Float64Array {
  const angles = new Float64Array(POINTS).map((_, point) => Math.PI * (point + 0.5) / POINTS);
  const samples = angles.map((angle) => Math.exp(-s * Math.tan(angle / 2) ** 2));
  const values = angles.map((_, k) =>
    samples.reduce((sum, sample, point) => sum + sample * Math.cos(k * angles[point]), 0) * (k === 0 ? 1 : 2) / POINTS
  );
  return values.subarray(0, values.findLastIndex((value) => Math.abs(value) > LAST_TERM) + 1);
}

/** Rising times above 0, in the groups that one shift serves. */
export function shiftGroups(times: number[]): number[][] {
  const groups: number[][] = [];
  for (const time of times) {
    if (time <= SPAN * (groups.at(-1)?.[0] ?? 0)) groups.at(-1)!.push(time);
    else groups.push([time]);
  }
  return groups;
}

/** `resolvent` makes σ / (σ + A), and the times are one group. The cost does not depend on them. */
export function decayByResolvent(
  resolvent: (shift: number) => LinearMap,
  x: Float64Array,
  times: number[],
): Float64Array[] {
  const shift = SHIFT_TIME / times[0];
  return sumSeries(resolvent(shift), x, times.map((time) => resolventCoefficients(shift * time)));
}
