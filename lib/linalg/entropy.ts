import { dot } from "../support/sparse.ts";

/** -Σ p ln p for order 1, and -ln Σ p² for order 2. */
export function entropyOf(weights: Float64Array, order: 1 | 2): number {
  if (order === 2) return Math.max(0, -Math.log(dot(weights, weights)));
  return weights.reduce((sum, p) => p > 0 && p < 1 ? sum - p * Math.log(p) : sum, 0);
}
