import type { Model } from "./model.ts";

/** H = -hopping Σ<ij> (c†_i c_j + h.c.) + Σ_i h_i n_i + V Σ<ij> n_i n_j, by default with hopping = 1/2 and V = 0.1. */
export const fermions: Model = {
  statistics: "fermions",
  digits: "01",
  reads: ["hopping", "interaction"],
  scales: ({ hopping = 0, interaction = 0 }) => ({ hopping, interaction }),
  centre: 0,
  free: { interaction: 0 },
};
