import { rowOf, type Sparse, submatrices } from "../support/sparse.ts";
import { type Factor, type Operator, restrictOperator, type Term } from "./operator.ts";
import type { SiteType } from "./site.ts";

/**
 * The terms that most models are made of, packed into arrays so that a million sites fit. With n_i for all the particles
 * on a site, they are (1):
 *
 *     Σ_{i<j} t_ij (a†_i a_j + h.c.) + Σ_i levels_i n_i + Σ_{i<j} V_ij n_i n_j + U Σ_i n_i (n_i - 1) / 2
 */
export interface PackedTerms {
  levels: Float64Array;
  /** t_ij and V_ij, as symmetric matrices. Where a site has two spins, each hops by itself. */
  hoppings: Sparse;
  interactions: Sparse;
  /** U, the energy of two particles on one site. */
  contact: number;
}

/** H is the packed terms, plus any others. The tuned solvers, and the l-bits, are for one with no others. */
export interface Hamiltonian extends PackedTerms {
  /** Their sum must be Hermitian. */
  otherTerms: Operator;
}

/** Whether any two particles on different sites interact. */
export function interacts({ interactions }: PackedTerms): boolean {
  return interactions.value.some((strength) => strength !== 0);
}

/** H with each of its terms written out. */
export function operatorOf(hamiltonian: Hamiltonian, { isSpinful, statistics }: SiteType): Operator {
  const { levels, hoppings, interactions, contact, otherTerms } = hamiltonian;
  const spins = isSpinful ? [false, true] : [false];
  const terms: Term[] = [];
  const add = (re: number, ...factors: Factor[]): void => {
    if (re !== 0) terms.push({ coefficient: { re, im: 0 }, factors });
  };
  const [create, annihilate, number] = (["create", "annihilate", "number"] as const).map(
    (operator) => (site: number, isDown = false): Factor => ({ site, operator, isDown }),
  );
  levels.forEach((level, i) => {
    const hops = rowOf(hoppings, i);
    const pairs = rowOf(interactions, i);
    for (const spin of spins) {
      add(level, number(i, spin));
      hops.index.forEach((j, k) => add(hops.value[k], create(i, spin), annihilate(j, spin)));
      pairs.index.forEach((j, k) => {
        if (j > i) { for (const other of spins) add(pairs.value[k], number(i, spin), number(j, other)); }
      });
    }
    if (isSpinful) add(contact, number(i), number(i, true));
    if (statistics === "bosons") add(contact / 2, create(i), create(i), annihilate(i), annihilate(i));
  });
  return [...terms, ...otherTerms];
}

/**
 * H on some of the sites. The others stay at the mean occupation that `outside` gives, and so shift the levels of these.
 * Only sites of one mode interact with others.
 */
export function restrictHamiltonian(
  hamiltonian: Hamiltonian,
  sites: Int32Array,
  outside: (mode: Pick<Factor, "site" | "isDown">) => number,
): Hamiltonian {
  const inside = new Set(sites);
  const levelOf = (site: number): number => {
    const { index, value } = rowOf(hamiltonian.interactions, site);
    return value.reduce(
      (level, strength, k) => inside.has(index[k]) ? level : level + strength * outside({ site: index[k] }),
      hamiltonian.levels[site],
    );
  };
  const [hoppings, interactions] = submatrices([hamiltonian.hoppings, hamiltonian.interactions], sites);
  return {
    levels: Float64Array.from(sites, levelOf),
    hoppings,
    interactions,
    contact: hamiltonian.contact,
    otherTerms: restrictOperator(hamiltonian.otherTerms, sites, outside),
  };
}
