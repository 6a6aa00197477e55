import { dimensionOf, rangeOf, siteCount } from "../../lattice/box.ts";
import type { Lattice } from "../../lattice/geometry.ts";
import { rowOf } from "../../support/sparse.ts";
import type { Model } from "./model.ts";

/** Whether spins hop only to the next site in their order, or from the last to the first. */
function isChain(lattice: Lattice): boolean {
  const steps = [1, siteCount(lattice) - 1];
  if (lattice.bonds) return lattice.bonds.every(([i, j, a]) => a === 0 || steps.includes(Math.abs(i - j)));
  return dimensionOf(lattice) === 1 && rangeOf(lattice, "hopping") < 2;
}

/**
 * H = J Σ<ij> (Sˣ_i Sˣ_j + Sʸ_i Sʸ_j + Δ Sᶻ_i Sᶻ_j) + Σ_i h_i Sᶻ_i, by default with J = 1 and Δ = 0.1. An up spin is a
 * particle, so Sᶻ = n - 1/2, the hopping is -J/2 and V = J Δ.
 */
export const xxz: Model = {
  reads: ["exchange", "anisotropy"],
  site: () => ({ statistics: "spins", mostInMode: 1, isSpinful: false }),
  digits: "01",
  packedTerms({ hopping, interaction }, { fields, onBonds }) {
    const interactions = onBonds("interaction", interaction);
    // V (n_i - 1/2)(n_j - 1/2) lowers the levels at both its ends by V / 2, which is not uniform on an open chain.
    const lowering = (site: number): number => rowOf(interactions, site).value.reduce((sum, pair) => sum + pair, 0) / 2;
    const levels = fields.map((field, site) => field - lowering(site));
    return { levels, hoppings: onBonds("hopping", -hopping), interactions };
  },
  // -h_i / 2 for each site, and V / 4 for each bond, which the matrix has twice.
  constant: ({ interactions }, fields) =>
    interactions.value.reduce((sum, pair) => sum + pair / 8, 0) - fields.reduce((sum, field) => sum + field / 2, 0),
  scales: ({ exchange = 0, anisotropy = 0 }) => ({ hopping: -exchange / 2, interaction: exchange * anisotropy }),
  interactsBy: "exchange",
  free: { anisotropy: 0 },
  whyNoLbits: (parameters) =>
    isChain(parameters)
      ? undefined
      : "spins are fermions only on a chain, in the order of its sites, with hopping between neighbours",
};
