/**
 * J under a drive, from the motion of the modes. That of a large lattice is too large to hold, so it is found for a batch of
 * modes at a time, and dropped once their couplings are known.
 */
import { Supports } from "../../../linalg/supports.ts";
import type { DrivenBody } from "../../../orbitals/driven_row.ts";
import { type Motion, motionOf, reachOf } from "../../../orbitals/motion.ts";
import { sortRows } from "../../../support/sort.ts";
import { type Sparse, transpose } from "../../../support/sparse.ts";
import { type Executor, serialExecutor, type Task } from "../../../support/tasks.ts";
import type { CouplingContext } from "./couplings.ts";
import { drivenCouplingTask } from "./driven.ts";

/** Its `vectors` are the modes at t = 0. */
export interface BatchContext extends CouplingContext {
  body: DrivenBody;
  nodes: number;
}

export interface Batch {
  tiles: Int32Array[];
  /** The modes of the tiles, and all the later ones that may interact with them at any time of a period. They rise. */
  needed: Int32Array;
}

/** A batch is made larger until its partners add no more than this share to it. */
const MOST_PARTNERS = 0.25;

/** The columns that some rows of a matrix have. */
function columnsOf({ start, index }: Sparse, rows: Int32Array): Int32Array {
  const columns = new Set<number>();
  for (const row of rows) for (let k = start[row]; k < start[row + 1]; k++) columns.add(index[k]);
  return Int32Array.from(columns);
}

/** The tiles, in their order, in batches of at least `count`. */
export function batchesOf(context: BatchContext, tiles: Int32Array[], count: number): Batch[] {
  const { vectors, onSite, interactions, body } = context;
  const supports = new Supports(body.oneBody.bonds);
  const hops = reachOf(body);
  const reached = (sites: Int32Array): Int32Array => supports.around(sites, hops).sites.slice();
  const batches: Batch[] = [];
  for (let first = 0; first < tiles.length;) {
    const own = tiles.slice(first, first + count);
    const modes = Int32Array.from(own.flatMap((tile) => [...tile])).sort();
    const felt = reached(columnsOf(interactions, reached(columnsOf(vectors, modes))));
    const needed = Int32Array.from(new Set([...modes, ...columnsOf(onSite, felt).filter((m) => m > modes[0])])).sort();
    if (needed.length > (1 + MOST_PARTNERS) * modes.length && first + count < tiles.length) {
      count *= 2;
      continue;
    }
    batches.push({ tiles: own, needed });
    first += own.length;
  }
  return batches;
}

/** The couplings of each tile's modes to the later ones. */
export function couplingsFrom(
  { envelopes, nodes, paths }: Motion,
  { interactions, floor }: Pick<CouplingContext, "interactions" | "floor">,
  tiles: Int32Array[],
  executor: Executor,
): Promise<Sparse[]> {
  const context = { vectors: envelopes, onSite: sortRows(transpose(envelopes)), interactions, floor, nodes, paths };
  return executor.map(drivenCouplingTask, context, tiles);
}

export const batchTask: Task<BatchContext, Batch, Sparse[]> = {
  name: "batched couplings",
  async run(context, { tiles, needed }): Promise<Sparse[]> {
    const { body, vectors, nodes } = context;
    const motion = await motionOf(body, vectors, nodes, serialExecutor(), needed);
    return await couplingsFrom(motion, context, tiles, serialExecutor());
  },
};
