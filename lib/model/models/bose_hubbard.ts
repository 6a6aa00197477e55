import type { Model } from "./model.ts";

/** H = -hopping Σ<ij> (b†_i b_j + h.c.) + Σ_i h_i n_i + U Σ_i n_i (n_i - 1) / 2, with `interaction` as U. */
export const boseHubbard: Model = {
  statistics: "bosons",
  mostInMode: ({ maxOccupation = Infinity }) => maxOccupation,
  digits: "0123456789",
  reads: ["hopping", "interaction", "maxOccupation"],
  scales: ({ hopping = 0, interaction = 0 }) => ({ hopping, interaction }),
  isOnSite: true,
  centre: 0,
  free: { interaction: 0 },
  whyNoLbits: () => "the averages of bosons are permanents, where those of fermions are determinants",
};
