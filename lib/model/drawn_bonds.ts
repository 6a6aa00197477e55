/** The bonds of one realisation, each with its factors on the hopping and the interaction. */
import { pairMatrix } from "../lattice/bonds.ts";
import type { Bond } from "../lattice/geometry.ts";
import { PURPOSE, randomStream } from "../support/random.ts";
import { rowCount, rowOf, type Sparse } from "../support/sparse.ts";
import { MODELS } from "./models/table.ts";
import type { ModelParameters } from "./parameters.ts";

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
 * The bonds that hop draw their `bondDisorder` in the order of their ends, so a lattice has the same one however it is
 * written.
 */
export function drawBonds(parameters: ModelParameters, realization: number): Bond[] {
  const { model, seed, bondDisorder = 0 } = parameters;
  const { interactsBy } = MODELS[model];
  const isOnSite = interactsBy === "contact";
  const random = randomStream(seed, realization, PURPOSE.bonds);
  const hoppings = pairMatrix(parameters, "hopping", 1);
  return listOf(hoppings, isOnSite ? hoppings : pairMatrix(parameters, "interaction", 1)).map(([i, j, a, b]) => {
    const factor = a === 0 ? 1 : 1 + bondDisorder * (2 * random() - 1);
    return isOnSite ? [i, j, a * factor] : [i, j, a * factor, interactsBy === "exchange" ? b * factor : b];
  });
}
