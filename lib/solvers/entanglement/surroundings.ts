/** The sites around the edge of a region. Only their orbitals are found, so the rest of the lattice costs nothing. */
import type { Graph } from "../../lattice/graph.ts";
import { rowOf, type Sparse } from "../../support/sparse.ts";
import type { Executor } from "../../support/tasks.ts";
import { occupationOf, restrict, type System } from "../../system/system.ts";
import { type Basis, couplingsOf } from "../lbit/basis.ts";
import type { Divided } from "./modes.ts";
import { partsOf } from "./parts.ts";
import { DEEPER, FIRST_DEPTH, MOST_RIM_PHASE, MOST_SHARE } from "./thresholds.ts";
import { sidesOf } from "./ties.ts";

/** The sites with a bond across the edge of a region. */
export function edgeOf({ neighbours: { start, index } }: Pick<Graph, "neighbours">, region: Uint8Array): number[] {
  const edge: number[] = [];
  for (let site = 0; site < region.length; site++) {
    let k = start[site];
    while (k < start[site + 1] && region[index[k]] === region[site]) k++;
    if (k < start[site + 1]) edge.push(site);
  }
  return edge;
}

/** The rising sites within `depth` bonds of some, and for each whether it lies that far out. */
function within({ neighbours }: Graph, from: number[], depth: number): { sites: Int32Array; isRim: boolean[] } {
  const distances = new Map(from.map((site) => [site, 0]));
  for (const [site, distance] of distances) {
    if (distance === depth) break;
    for (const next of rowOf(neighbours, site).index) if (!distances.has(next)) distances.set(next, distance + 1);
  }
  const sites = Int32Array.from(distances.keys()).sort();
  return { sites, isRim: Array.from(sites, (site) => distances.get(site) === depth) };
}

export interface Surroundings {
  basis: Basis;
  divided: Divided;
  /** 1 on each of its sites that lies in the region. */
  inside: Uint8Array;
  couplings: Sparse;
}

/** Whether an orbital that straddles the cut, or is dephased across it, by more than `least` reaches the rim. */
function reachesRim({ divided, couplings }: Surroundings, isRim: boolean[], time: number, least: number): boolean {
  const { partOf, straddle } = sidesOf(divided);
  return straddle.some((weight, l) => {
    const orbital = rowOf(divided.vectors, l);
    if (!orbital.index.some((site, k) => isRim[site] && orbital.value[k] ** 2 * Math.max(1, time) > MOST_RIM_PHASE)) {
      return false;
    }
    const { index, value } = rowOf(couplings, l);
    const across = (m: number): number => partOf[m] === partOf[l] ? straddle[m] : 1;
    return weight > least || index.some((m, k) => Math.min(1, (value[k] * time) ** 2) * across(m) > least);
  });
}

/** Deepens the surroundings until nothing that matters up to `time` reaches their rim. */
export async function surroundingsOf(
  system: System,
  region: Uint8Array,
  { time, least }: { time: number; least: number },
  basisOf: (system: System) => Promise<Basis>,
  executor: Executor,
): Promise<Surroundings> {
  const solve = async (own: System, inside: Uint8Array): Promise<Surroundings> => {
    const basis = await basisOf(own);
    const { energies, vectors } = basis;
    const divided = { energies, vectors, occupation: occupationOf(own), parts: partsOf(own, inside) };
    return { basis, divided, inside, couplings: await couplingsOf(basis, 0, executor) };
  };
  const edge = edgeOf(system, region);
  for (let depth = FIRST_DEPTH[system.dimension - 1];; depth = Math.ceil(DEEPER * depth)) {
    const { sites, isRim } = within(system, edge.length > 0 ? edge : [0], depth);
    if (sites.length > MOST_SHARE * region.length) return await solve(system, region);
    const found = await solve(restrict(system, sites), Uint8Array.from(sites, (site) => region[site]));
    if (!reachesRim(found, isRim, time, least)) return found;
  }
}
