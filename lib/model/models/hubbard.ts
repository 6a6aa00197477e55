import type { Model } from "./model.ts";

/** H = -hopping Σ<ij>σ (c†_iσ c_jσ + h.c.) + Σ_i h_i (n_i↑ + n_i↓) + U Σ_i n_i↑ n_i↓, with `interaction` as U. */
export const hubbard: Model = {
  reads: ["hopping", "interaction"],
  site: () => ({ statistics: "fermions", mostInMode: 1, isSpinful: true }),
  digits: "0ud2",
  packedTerms: ({ hopping, interaction }, { onBonds }) => ({
    hoppings: onBonds("hopping", -hopping),
    contact: interaction,
  }),
  scales: ({ hopping = 0, interaction = 0 }) => ({ hopping, interaction }),
  interactsBy: "contact",
  free: { interaction: 0 },
  whyNoLbits: () =>
    "both spins have the same orbitals, so two particles can exchange their spins at no cost in energy, and H_eff leaves that out",
};
