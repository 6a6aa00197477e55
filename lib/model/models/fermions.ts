import type { Model } from "./model.ts";

/** H = -hopping Σ<ij> (c†_i c_j + h.c.) + Σ_i h_i n_i + V Σ<ij> n_i n_j, by default with hopping = 1/2 and V = 0.1. */
export const fermions: Model = {
  reads: ["hopping", "interaction"],
  site: () => ({ statistics: "fermions", mostInMode: 1, isSpinful: false }),
  digits: "01",
  packedTerms: ({ hopping, interaction }, { onBonds }) => ({
    hoppings: onBonds("hopping", -hopping),
    interactions: onBonds("interaction", interaction),
  }),
  scales: ({ hopping = 0, interaction = 0 }) => ({ hopping, interaction }),
  interactsBy: "pairs",
  free: { interaction: 0 },
};
