/** Which pairs of sites hop and interact: those of the box, or a list. */
import { fromEntries, type Sparse } from "../support/sparse.ts";
import { pairsWithin, rangeOf, siteCount } from "./box.ts";
import type { Bond, Lattice } from "./geometry.ts";

/** The symmetric matrix of `weight` on each bond. */
export function bondMatrix(sites: number, bonds: Bond[], weight: (a: number, b: number) => number): Sparse {
  return fromEntries(sites, (emit) => {
    for (const [i, j, a = 1, b = 1] of bonds) {
      emit(i, j, weight(a, b));
      emit(j, i, weight(a, b));
    }
  });
}

/** `strength` times the factor on each pair, of one of the two terms of H. */
export function pairMatrix(lattice: Lattice, term: "hopping" | "interaction", strength: number): Sparse {
  const { bonds } = lattice;
  const exponent = lattice[`${term}Exponent`] ?? 0;
  if (bonds) return bondMatrix(siteCount(lattice), bonds, (a, b) => strength * (term === "hopping" ? a : b));
  return pairsWithin(lattice, rangeOf(lattice, term), (distance) => strength / distance ** exponent);
}
