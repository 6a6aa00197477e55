/** The orbitals of a large lattice, patch by patch, in a time that is linear in its size. */
import { compactGroups, type Graph } from "../lattice/graph.ts";
import { ballAround } from "../lattice/shape.ts";
import { rowCount, rowOf } from "../support/sparse.ts";
import type { Executor } from "../support/tasks.ts";
import { DEGENERATE_GAP, distinct, scaleOf } from "./distinct.ts";
import { DENSE_LIMIT, MOST_ENTRIES, MOST_NEIGHBOURS, widthError } from "./limits.ts";
import { arrangeOrbitals, type Orbital, type Orbitals } from "./orbitals.ts";
import { PATCH_LIMIT, patchTask } from "./patch.ts";
import type { OneParticleOperator } from "./piece.ts";

/** The side of a core, by dimension, before any widening. */
export const CORE = [32, 8, 4];
/** Likewise the width of its halo. */
export const HALO = [12, 4, 3];

/** 1 - Σ_l φ_l(i)² on each site, which is zero when every orbital has been found exactly once. */
function missingWeight(found: Orbital[], sites: number): Float64Array {
  const missing = new Float64Array(sites).fill(1);
  for (const { index, value } of found) for (let k = 0; k < index.length; k++) missing[index[k]] -= value[k] ** 2;
  return missing;
}

/** Whether the smallest patch around the site with the most neighbours is already too large, as at the hub of a star. */
function hasHub({ neighbours, dimension }: Graph): boolean {
  const { start } = neighbours;
  let hub = 0;
  for (let site = 1; site + 1 < start.length; site++) {
    if (start[site + 1] - start[site] > start[hub + 1] - start[hub]) hub = site;
  }
  return ballAround(neighbours, hub, HALO[dimension - 1], PATCH_LIMIT + 1).length > PATCH_LIMIT;
}

/** The sizes of patch that suit the orbitals of a few sites, or null if none does. */
async function patchSizes(graph: Graph, operator: OneParticleOperator): Promise<{ core: number; halo: number } | null> {
  const sites = rowCount(graph.neighbours);
  const { dimension } = graph;
  const neighbours = graph.neighbours;
  const slack = DEGENERATE_GAP * scaleOf(operator);
  let core = CORE[dimension - 1];
  let halo = HALO[dimension - 1];
  const isBroad = "real" in operator && operator.real.bonds.index.length > MOST_ENTRIES * sites;
  if ((dimension === 3 || neighbours.index.length > MOST_NEIGHBOURS * sites || isBroad) && sites <= DENSE_LIMIT) {
    return null;
  }
  const sample = graph.isBox
    ? Int32Array.from({ length: 8 }, (_, k) => k)
    : Int32Array.from(ballAround(neighbours, 0, 8, 8));
  for (;; core *= 2, halo *= 2) {
    const context = { operator, neighbours, halo, round: 0, retries: 0, slack };
    const { missed, tooWide, vectors } = await patchTask.run(context, [sample]);
    const width = vectors.index.length / Math.max(1, vectors.start.length - 1);
    if (tooWide || halo > sites || (sites <= DENSE_LIMIT && 3 * width > sites)) return null;
    if (missed <= 2) return { core, halo };
  }
}

/** The orbitals from patches, or null if they are too wide for that. Where some are missing, the patches double. */
export async function patchedOrbitals(
  graph: Graph,
  operator: OneParticleOperator,
  executor: Executor,
): Promise<Orbitals | null> {
  const sizes = await patchSizes(graph, operator);
  if (!sizes) return null;
  let { core, halo } = sizes;
  const { dimension, neighbours } = graph;
  const sites = rowCount(neighbours);
  const slack = DEGENERATE_GAP * scaleOf(operator);
  let found: Orbital[] = [];
  let missing = missingWeight(found, sites);
  let degenerate = false;
  let retries = 0;
  for (let round = 0; round < 10; round++, core *= 2, halo *= 2) {
    const before = found.length;
    const cores = compactGroups(graph, core ** dimension).map((box) => box.filter((site) => missing[site] > 1e-4));
    const parts: Int32Array[][] = [];
    const perPart = Math.ceil((dimension === 1 ? 2048 : 256) / core ** dimension);
    for (const wanted of cores.filter((box) => box.length > 0)) {
      if (parts.length === 0 || parts.at(-1)!.length === perPart) parts.push([]);
      parts.at(-1)!.push(wanted);
    }
    for (
      const { energies, vectors, tooWide } of await executor.map(
        patchTask,
        { operator, neighbours, halo, round, retries, slack },
        parts,
      )
    ) {
      if (tooWide) return null;
      energies.forEach((energy, l) => found.push({ energy, ...rowOf(vectors, l) }));
    }
    const unique = distinct(found, sites, scaleOf(operator));
    found = unique.kept;
    degenerate ||= unique.degenerate;
    missing = missingWeight(found, sites);
    // Then it is close levels, and not a narrow patch, that keep some orbitals from being found.
    if (found.length === before || (degenerate && round > 0)) retries++;
    if (found.length < sites) continue;
    return missing.every((weight) => Math.abs(weight) < 1e-10) ? arrangeOrbitals(graph, found, degenerate) : null;
  }
  return null;
}

/** Refuses, from a few patches, a lattice that `findOrbitals` would refuse. Without an operator it looks only at the bonds. */
export async function checkPatches(graph: Graph, operator?: OneParticleOperator): Promise<void> {
  const sites = rowCount(graph.neighbours);
  if (sites > DENSE_LIMIT && (hasHub(graph) || (operator && !await patchSizes(graph, operator)))) {
    throw widthError(sites);
  }
}
