/** What is read off the state across a cut. */
import { CHANGE_COUNT, MOST_CHANGE } from "../../questions/questions.ts";

export type Measure = "entropy" | "renyi2" | "numberEntropy" | "numberDistribution";

/** Which need the Schmidt weights. The others need only the weight of each number of particles. */
export const NEEDS_SPECTRUM: Record<Measure, boolean> = {
  entropy: true,
  renyi2: true,
  numberEntropy: false,
  numberDistribution: false,
};

export const VALUE_COUNT: Record<Measure, number> = {
  entropy: 1,
  renyi2: 1,
  numberEntropy: 1,
  numberDistribution: CHANGE_COUNT,
};

/** One measure at one time. */
export interface Reading {
  /** An entropy has one. They are all 0 at the start. */
  values: number[];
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

/** The probabilities of some consecutive numbers, from the `least` on. */
export interface Distribution {
  least: number;
  weights: Float64Array;
}

/** That of a sum of independent counts, each of which starts at 0. */
export function convolved(distributions: ArrayLike<number>[]): Distribution {
  let total = Float64Array.of(1);
  let least = 0;
  for (const own of distributions) {
    const next = new Float64Array(total.length + own.length - 1);
    for (let n = 0; n < own.length; n++) for (let k = 0; k < total.length; k++) next[n + k] += own[n] * total[k];
    const first = next.findIndex((p) => p > NEGLIGIBLE);
    total = next.subarray(first, next.findLastIndex((p) => p > NEGLIGIBLE) + 1);
    least += first;
  }
  return { least, weights: total };
}

/** p(k) - δ_k0 for the change k of a count from its value at the `start`, as a `NumberDistributionQuestion` asks. */
export function changesFrom(start: number, { least, weights }: Distribution): number[] {
  return Array.from(
    { length: CHANGE_COUNT },
    (_, place) => (weights[start + place - MOST_CHANGE - least] ?? 0) - Number(place === MOST_CHANGE),
  );
}
