/** How the tolerance is shared among orbitals and terms: (25) to (28) of `docs/explanation/derivation.md`. */
import {
  CHAIN_SHARE,
  COMPUTED_PAIR_ERROR,
  KINDS_PER_E_FOLD,
  LATTICE_SHARE,
  LEAST_SAFE_VARIETY,
  LEAST_TERM_COUNT,
  MOST_CAUTION,
  MOST_COUNTED_NEIGHBOURS,
  MOST_INDEPENDENT,
  PAIRS_PER_TOLERANCE,
  USUAL_NEIGHBOURS,
} from "../../../kernel/truncation.ts";
import { rowOf } from "../../../support/sparse.ts";
import type { Basis } from "../basis.ts";

/** The factor by which τ falls until it meets (26), and the rounds in which (28) is solved. */
const SHRINKING = 0.8;
const ROUNDS = 4;

/**
 * ν of (25), the number of kinds of orbital: one over the chance that two have the same weight off their peak. It is
 * some hundreds in a random potential, and near 1 on a clean tilted chain, where every site makes the same error.
 */
function varietyOf({ vectors, energies: { length } }: Basis): number {
  const counts = new Map<number, number>();
  let alike = 0;
  for (let l = 0; l < length; l++) {
    const offPeak = Math.abs(1 - rowOf(vectors, l).value[0] ** 2);
    const kind = Math.round(KINDS_PER_E_FOLD * Math.log(offPeak));
    const count = counts.get(kind) ?? 0;
    alike += count;
    counts.set(kind, count + 1);
  }
  return alike === 0 ? Infinity : length * (length - 1) / 2 / alike;
}

/**
 * κ of (25). Where orbitals are alike so are their phases, and their errors add up instead of cancelling. Where hops are
 * long G has no band, and far more of its entries lie just under a cut.
 */
function cautionFor(variety: number, { system: { neighbours }, energies }: Basis): number {
  const perSite = Math.min(MOST_COUNTED_NEIGHBOURS, neighbours.index.length / energies.length);
  const forLongHops = Math.sqrt(Math.max(1, perSite / USUAL_NEIGHBOURS));
  return Math.min(MOST_CAUTION, forLongHops * (1 + (LEAST_SAFE_VARIETY / variety) ** 2));
}

/** The share of the tolerance that the pairs of one orbital may add to the error of the density, over all sites. */
export function densityShare(basis: Basis): number {
  return 1 / cautionFor(varietyOf(basis), basis);
}

/**
 * τ of (26): the error allowed to each pair of an orbital. Those with smaller bounds are left out, and add up, since at
 * early times they have one sign. The others err independently.
 */
export function pairAllowance(bounds: Float64Array, budget: number): number {
  for (let each = budget / PAIRS_PER_TOLERANCE;; each *= SHRINKING) {
    let leftOut = 0;
    let computed = 0;
    for (const bound of bounds) {
      if (bound > each) computed++;
      else leftOut += bound;
    }
    if (leftOut + COMPUTED_PAIR_ERROR * each * Math.sqrt(computed) <= budget) return each;
  }
}

/**
 * (27): the estimated error that the terms of one orbital may add to a covariance summed over `sites` sites, in units
 * of its tolerance. Independent errors add in quadrature, and the rest linearly.
 */
export function orbitalShare(basis: Basis, sites: number): number {
  const variety = varietyOf(basis);
  const independent = Math.min(sites, variety, MOST_INDEPENDENT);
  const share = basis.system.dimension === 1 ? CHAIN_SHARE : LATTICE_SHARE;
  return share * Math.sqrt(independent) / (sites * cautionFor(variety, basis));
}

/** τ of (28): the error allowed to each term, such that their errors, min(bound, τ), add in quadrature to `budget`. */
export function termAllowance(terms: { bound: number }[], budget: number): number {
  let each = budget;
  for (let round = 0; round < ROUNDS && budget > 0; round++) {
    let count = LEAST_TERM_COUNT;
    for (const { bound } of terms) count += bound < each ? (bound / each) ** 2 : 1;
    each = Math.min(each, budget / Math.sqrt(count));
  }
  return each;
}
