/** Diagonalises a one-particle Hamiltonian or U(T): at once if it is small, and patch by patch, in linear time, if not. */
import type { Graph } from "../lattice/graph.ts";
import { rayleighQuotient, sparseEigensystem, type SymmetricMatrix } from "../linalg/symmetric.ts";
import { Arena } from "../support/arena.ts";
import { rowCount } from "../support/sparse.ts";
import { type Executor, once } from "../support/tasks.ts";
import { DEGENERATE_GAP, levelScale } from "./distinct.ts";
import { ALWAYS_DENSE, DENSE_LIMIT, widthError } from "./limits.ts";
import { arrangeOrbitals, type Orbitals, toOrbital } from "./orbitals.ts";
import type { OneParticleOperator } from "./piece.ts";

const loadPatched = once(() => import("./patched.ts"));
const loadModes = once(() => import("./dense_modes.ts"));

export function denseOrbitals(graph: Graph, oneBody: SymmetricMatrix): Orbitals {
  const n = oneBody.diagonal.length;
  const { values, vectors } = sparseEigensystem(oneBody);
  const arena = new Arena();
  const found = Array.from(values, (estimate, l) => {
    const vector = vectors.subarray(l * n, (l + 1) * n);
    return toOrbital(rayleighQuotient(oneBody, vector, estimate), vector, undefined, arena);
  });
  const gap = DEGENERATE_GAP * levelScale(oneBody);
  return arrangeOrbitals(graph, found, values.some((energy, l) => l > 0 && energy - values[l - 1] <= gap));
}

export async function findOrbitals(graph: Graph, operator: OneParticleOperator, executor: Executor): Promise<Orbitals> {
  const sites = rowCount(graph.neighbours);
  const patched = sites > ALWAYS_DENSE ? await (await loadPatched()).patchedOrbitals(graph, operator, executor) : null;
  if (patched) return patched;
  if (sites <= DENSE_LIMIT) {
    return "diagonal" in operator ? denseOrbitals(graph, operator) : (await loadModes()).denseModes(graph, operator);
  }
  throw widthError(sites);
}
