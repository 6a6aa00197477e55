import { invalid } from "../../support/errors.ts";
import { siteCount } from "../lattice.ts";
import type { Model } from "./model.ts";

/**
 * H = J Σ<ij> (Sˣ_i Sˣ_j + Sʸ_i Sʸ_j + Δ Sᶻ_i Sᶻ_j) + Σ_i h_i Sᶻ_i, by default with J = 1 and Δ = 0.1. An up spin is a
 * particle, so Sᶻ = n - 1/2, the hopping is -J/2 and V = J Δ.
 */
export const xxz: Model = {
  statistics: "spins",
  reads: ["exchange", "anisotropy"],
  scales: ({ exchange = 0, anisotropy = 0 }) => ({ hopping: -exchange / 2, interaction: exchange * anisotropy }),
  centre: 0.5,
  free: { anisotropy: 0 },
  check({ size }): void {
    if (size[0] !== siteCount({ size })) throw invalid("size", 'a chain when model is "xxz"', size);
  },
};
