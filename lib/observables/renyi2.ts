import type { Observable } from "./observable.ts";

/** S₂ = -ln Σ p² over the Schmidt weights of the left half. */
export const renyi2: Observable = {
  label: "Rényi entropy S₂",
  perSite: false,
  needs: "state vector",
  measure: async ({ dynamics }) =>
    Float64Array.from(
      await dynamics.schmidtWeights(),
      (weights) => Math.max(0, -Math.log(weights.reduce((sum, p) => sum + p * p, 0))),
    ),
};
