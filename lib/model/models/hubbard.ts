import type { Model } from "./model.ts";

/** H = -hopping Σ<ij>σ (c†_iσ c_jσ + h.c.) + Σ_i h_i (n_i↑ + n_i↓) + U Σ_i n_i↑ n_i↓, with `interaction` as U. */
export const hubbard: Model = {
  statistics: "fermions",
  isSpinful: true,
  digits: "0ud2",
  reads: ["hopping", "interaction"],
  scales: ({ hopping = 0, interaction = 0 }) => ({ hopping, interaction }),
  isOnSite: true,
  centre: 0,
  free: { interaction: 0 },
  whyNoLbits: () => "its two spins share each orbital, so the exchange of spins that H_eff leaves out costs no energy",
};
