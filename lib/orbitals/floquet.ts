/** The Floquet modes of one particle (49), which serve as the orbitals under a drive. */
import type { Graph } from "../lattice/graph.ts";
import { rowOf, type Sparse } from "../support/sparse.ts";
import type { Executor } from "../support/tasks.ts";
import { periodOf } from "../system/protocol.ts";
import type { DrivenBody } from "./driven_row.ts";
import { findOrbitals } from "./find.ts";
import type { Orbitals } from "./orbitals.ts";
import { periodOperator } from "./period.ts";

/** The energies are the quasi-energies, in [-ω/2, ω/2]. */
export async function floquetModes(graph: Graph, body: DrivenBody, executor: Executor): Promise<Orbitals> {
  const modes = await findOrbitals(graph, await periodOperator(body, executor), executor);
  const folded = modes.energies.map((angle) => angle > Math.PI ? angle - 2 * Math.PI : angle);
  return { ...modes, energies: folded.map((angle) => angle / periodOf(body.drive)) };
}

/** Modes with less amplitude than this on a shared site change no J by being mixed. */
const SHARED = 1e-3;

/**
 * By how much rounding may move a J, over V and the error of the quasi-energies. Two modes are mixed by that error times
 * their overlap over their gap, and J changes by the overlap again. `onSite` is the transpose of the modes.
 */
export function conditionOf({ energies }: Orbitals, onSite: Sparse, frequency: number): number {
  let worst = 0;
  for (let site = 0; site < energies.length; site++) {
    const { index, value } = rowOf(onSite, site);
    const here = [...index.keys()].filter((k) => Math.abs(value[k]) > SHARED)
      .sort((a, b) => energies[index[a]] - energies[index[b]]);
    here.forEach((a, rank) => {
      const b = here[(rank + 1) % here.length];
      const gap = energies[index[b]] - energies[index[a]] + (rank + 1 === here.length ? frequency : 0);
      worst = Math.max(worst, (2 * value[a] * value[b]) ** 2 / Math.max(gap, 1e-16 * frequency));
    });
  }
  return worst;
}
