import type { Observable } from "./observable.ts";

/** S = -Σ p ln p over the Schmidt weights of the left half, not divided by any size. */
export const entropy: Observable = {
  label: "entanglement entropy S",
  perSite: false,
  needs: "state vector",
  measure: async ({ dynamics }) =>
    Float64Array.from(
      await dynamics.schmidtWeights(),
      (weights) => weights.reduce((sum, p) => p > 0 && p < 1 ? sum - p * Math.log(p) : sum, 0),
    ),
};
