/** Which pairs of sites hop and interact: those of the box, or a list. */
import { MODELS } from "../model/models/table.ts";
import type { Bond, Lattice, ModelParameters } from "../model/parameters.ts";
import { PURPOSE, randomStream } from "../support/random.ts";
import { fromEntries, rowCount, rowOf, type Sparse } from "../support/sparse.ts";
import { pairsWithin, rangeOf, siteCount } from "./box.ts";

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

/** Each pair that hops or interacts, as [i, j, a, b] with i < j, by rising i and then j. */
function listOf(hoppings: Sparse, interactions: Sparse): Bond[] {
  return Array.from({ length: rowCount(hoppings) }, (_, i) => {
    const own = new Map<number, Bond>();
    [hoppings, interactions].forEach((matrix, term) => {
      const { index, value } = rowOf(matrix, i);
      index.forEach((j, k) => {
        if (j > i) own.set(j, (own.get(j) ?? [i, j, 0, 0]).with(2 + term, value[k]));
      });
    });
    return [...own.values()].sort((a, b) => a[1] - b[1]);
  }).flat();
}

/**
 * The bonds of one realisation. Those that hop draw their `bondDisorder` in the order of their ends, so a lattice has
 * the same one however it is written.
 */
export function drawBonds(parameters: ModelParameters, realization: number): Bond[] {
  const { model, seed, bondDisorder = 0 } = parameters;
  const { isExchange, isOnSite } = MODELS[model];
  const random = randomStream(seed, realization, PURPOSE.bonds);
  const hoppings = pairMatrix(parameters, "hopping", 1);
  return listOf(hoppings, isOnSite ? hoppings : pairMatrix(parameters, "interaction", 1)).map(([i, j, a, b]) => {
    const factor = a === 0 ? 1 : 1 + bondDisorder * (2 * random() - 1);
    return isOnSite ? [i, j, a * factor] : [i, j, a * factor, isExchange ? b * factor : b];
  });
}
