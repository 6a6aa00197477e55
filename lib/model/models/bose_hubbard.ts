import type { Model } from "./model.ts";

/** H = -hopping Σ<ij> (b†_i b_j + h.c.) + Σ_i h_i n_i + U Σ_i n_i (n_i - 1) / 2, with `interaction` as U. */
export const boseHubbard: Model = {
  reads: ["hopping", "interaction", "maxOccupation"],
  site: ({ maxOccupation = Infinity }) => ({ statistics: "bosons", mostInMode: maxOccupation, isSpinful: false }),
  digits: "0123456789",
  packedTerms: ({ hopping, interaction }, { onBonds }) => ({
    hoppings: onBonds("hopping", -hopping),
    contact: interaction,
  }),
  scales: ({ hopping = 0, interaction = 0 }) => ({ hopping, interaction }),
  interactsBy: "contact",
  free: { interaction: 0 },
  whyNoLbits: () => "the method is fast because the averages of fermions are determinants, and those of bosons are not",
};
