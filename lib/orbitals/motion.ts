/** The course of the Floquet modes through a period, over which J is averaged. */
import { AMPLITUDE_FLOOR } from "../kernel/truncation.ts";
import { nodesFor } from "../linalg/drive_steps.ts";
import { sortByMagnitude } from "../support/sort.ts";
import { fromRows, largestOf, type Row, rowCount, rowOf, type Sparse } from "../support/sparse.ts";
import type { Executor, Task } from "../support/tasks.ts";
import { type DrivenBody, Follower } from "./driven_row.ts";
import { inParts } from "./period.ts";

/** The modes at the nodes of the average (50). The second half of a period is the conjugate of the first. */
export interface Motion {
  nodes: number;
  /** The largest |φ_l(i, t)|, a row for each mode, by falling magnitude. */
  envelopes: Sparse;
  /** φ_l(i, t) times the fourth root of the weight of t, laid out entry of `envelopes` × node × real and imaginary. */
  paths: Float64Array;
}

export const motionTask: Task<{ body: DrivenBody; vectors: Sparse; nodes: number }, Int32Array, Motion> = {
  name: "motion",
  run({ body, vectors, nodes }, modes): Motion {
    const follower = new Follower(body, AMPLITUDE_FLOOR);
    const weights = Array.from({ length: nodes }, (_, k) => ((k % (nodes - 1) === 0 ? 0.5 : 1) / (nodes - 1)) ** 0.25);
    const rows: Row[] = [];
    const paths: Float64Array[] = [];
    for (const l of modes) {
      const { sites, states } = follower.follow(rowOf(vectors, l), 0.5, nodes - 1);
      const largest = new Float64Array(sites.length);
      for (const psi of states) {
        for (let k = 0; k < sites.length; k++) largest[k] = Math.max(largest[k], psi[2 * k] ** 2 + psi[2 * k + 1] ** 2);
      }
      const places = sites.map((_, k) => k).filter((k) => largest[k] > AMPLITUDE_FLOOR ** 2);
      const value = new Float64Array(places.length).map((_, k) => Math.sqrt(largest[places[k]]));
      const path = new Float64Array(2 * nodes * places.length);
      sortByMagnitude({ index: places, value });
      for (let k = 0, at = 0; k < places.length; k++) {
        for (let node = 0; node < nodes; node++) {
          path[at++] = weights[node] * states[node][2 * places[k]];
          path[at++] = weights[node] * states[node][2 * places[k] + 1];
        }
      }
      rows.push({ index: places.map((k) => sites[k]), value });
      paths.push(path);
    }
    return { nodes, envelopes: fromRows(rows), paths: joined(paths) };
  },
};

function joined(pieces: Float64Array[]): Float64Array {
  const all = new Float64Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) all.set(piece, (at += piece.length) - piece.length);
  return all;
}

/** The largest Σ_j |t_ij|. */
function largestHopping({ diagonal, bonds }: DrivenBody["oneBody"]): number {
  return largestOf(diagonal.map((_, site) => rowOf(bonds, site).value.reduce((sum, hop) => sum + Math.abs(hop), 0)));
}

/** The widest range of energies that one mode meets. */
function widthOf({ oneBody }: DrivenBody, vectors: Sparse): number {
  const { diagonal } = oneBody;
  let widest = 0;
  for (let l = 0; l < rowCount(vectors); l++) {
    const { index } = rowOf(vectors, l);
    const least = index.reduce((found, site) => Math.min(found, diagonal[site]), Infinity);
    widest = index.reduce((found, site) => Math.max(found, diagonal[site] - least), widest);
  }
  return widest + 2 * largestHopping(oneBody);
}

/** The nodes that the average over a period needs. */
export const nodesOf = (body: DrivenBody, vectors: Sparse): number => nodesFor(widthOf(body, vectors), body.drive);

/** Of some rising modes, by default all. The others have empty rows. */
export async function motionOf(
  body: DrivenBody,
  vectors: Sparse,
  nodes: number,
  executor: Executor,
  modes: Int32Array = new Int32Array(rowCount(vectors)).map((_, l) => l),
): Promise<Motion> {
  const places = inParts(modes.length);
  const parts = await executor.map(
    motionTask,
    { body, vectors, nodes },
    places.map((part) => part.map((k) => modes[k])),
  );
  const rows = Array<Row>(rowCount(vectors)).fill({ index: new Int32Array(0), value: new Float64Array(0) });
  parts.forEach(({ envelopes }, part) => places[part].forEach((k, row) => rows[modes[k]] = rowOf(envelopes, row)));
  return { nodes, envelopes: fromRows(rows), paths: joined(parts.map(({ paths }) => paths)) };
}

/**
 * The most hops that a particle makes in half a period τ, down to the floor of the amplitudes. Whatever the fields, r hops
 * have an amplitude under (τ Σ_j |t_ij|)^r / r!.
 */
export function reachOf({ oneBody, drive }: DrivenBody): number {
  const spread = largestHopping(oneBody) * Math.PI / drive.frequency;
  let hops = 0;
  for (let logSize = 0; logSize > Math.log(AMPLITUDE_FLOOR) && hops < oneBody.diagonal.length;) {
    logSize += Math.log(spread / ++hops);
  }
  return hops;
}
