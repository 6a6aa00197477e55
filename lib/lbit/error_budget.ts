/** How the tolerance is shared among the orbitals. `bench/accuracy.ts` checks the constants. */
import { dimensionOf } from "../model/lattice.ts";
import { rowOf } from "../support/sparse.ts";
import type { Basis } from "./basis.ts";

/** An early time lines errors up even on a random lattice, so no more than this many are taken to be independent. */
export const MOST_INDEPENDENT = 49;

/**
 * How many kinds of orbital there are: one over the chance that two have the same weight off their peak, to 2%. It is
 * some hundreds in a random potential, and near 1 on a clean tilted chain, where every site makes the same error.
 */
function varietyOf({ vectors, energies: { length } }: Basis): number {
  const counts = new Map<number, number>();
  let alike = 0;
  for (let l = 0; l < length; l++) {
    const kind = Math.round(50 * Math.log(Math.abs(1 - rowOf(vectors, l).value[0] ** 2)));
    const count = counts.get(kind) ?? 0;
    alike += count;
    counts.set(kind, count + 1);
  }
  return alike === 0 ? Infinity : length * (length - 1) / 2 / alike;
}

/** Where orbitals are alike so are their phases, and the paths and terms of one orbital add up instead of cancelling. */
function cautionFor(variety: number): number {
  return Math.min(300, 1 + (30 / variety) ** 2);
}

/** The share of the tolerance that one pair of orbitals may add to the error of the density, summed over the sites. */
export function pairShare(basis: Basis): number {
  return 1 / (100 * cautionFor(varietyOf(basis)));
}

/**
 * The estimated error that the terms of one orbital may add to a covariance summed over `sites` sites, in units of its
 * tolerance. Independent errors add in quadrature, and the rest linearly. Past 1D several orbitals share each site.
 */
export function orbitalShare(basis: Basis, sites: number): number {
  const variety = varietyOf(basis);
  const independent = Math.min(sites, variety, MOST_INDEPENDENT);
  return (dimensionOf(basis.system.geometry) === 1 ? 1.2 : 0.5) * Math.sqrt(independent) /
    (sites * cautionFor(variety));
}
