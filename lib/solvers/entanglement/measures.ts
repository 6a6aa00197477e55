/** What is read off the state across a cut. */

export type Measure = "entropy" | "renyi2" | "numberEntropy";

/** Which need the Schmidt weights. The others need only the weight of each number of particles. */
export const NEEDS_SPECTRUM: Record<Measure, boolean> = { entropy: true, renyi2: true, numberEntropy: false };

/** One measure at one time. */
export interface Reading {
  value: number;
  /** The weight of the state that was left out. */
  lost: number;
  /** The estimated error, where the budget ended before that was within the tolerance; otherwise 0. */
  excess: number;
}

export function normalized(weights: Float64Array): Float64Array {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return total > 0 ? weights.map((weight) => weight / total) : Float64Array.of(1);
}

/** Probabilities under this are cut from the ends of a distribution. They change no entropy in any digit. */
const NEGLIGIBLE = 1e-20;

/** The distribution of a sum of independent counts, up to a shift. */
export function convolved(distributions: ArrayLike<number>[]): Float64Array {
  let total = Float64Array.of(1);
  for (const own of distributions) {
    const next = new Float64Array(total.length + own.length - 1);
    for (let n = 0; n < own.length; n++) for (let k = 0; k < total.length; k++) next[n + k] += own[n] * total[k];
    total = next.subarray(next.findIndex((p) => p > NEGLIGIBLE), next.findLastIndex((p) => p > NEGLIGIBLE) + 1);
  }
  return total;
}
