import { AMPLITUDE_FLOOR } from "../kernel/truncation.ts";
import { shortest } from "../lattice/box.ts";
import { coordinateOf, type Graph } from "../lattice/graph.ts";
import type { Arena } from "../support/arena.ts";
import { sortByMagnitude } from "../support/sort.ts";
import { fromRows, type Row, rowOf, type Sparse } from "../support/sparse.ts";

/** One eigenvector, by falling magnitude, with its largest entry positive. */
export interface Orbital extends Row {
  energy: number;
}

/** All the orbitals, ordered as the sites are: by the rounded z and y of their centres, then by x. */
export interface Orbitals {
  energies: Float64Array;
  /** φ_l(i), a row for each orbital. */
  vectors: Sparse;
  /** Σ_i φ_l(i)² r_i, laid out orbital × axis. A periodic axis is unrolled about the peak, into [-1/2, L - 1/2). */
  centres: Float64Array;
  /** Whether two levels are so close that their orbitals are an arbitrary mixture. */
  degenerate: boolean;
}

/** Makes an orbital of the amplitudes `values` on `sites`, or on all sites in order. */
export function toOrbital(energy: number, values: Float64Array, sites?: Int32Array, arena?: Arena): Orbital {
  let count = 0;
  for (let k = 0; k < values.length; k++) if (Math.abs(values[k]) > AMPLITUDE_FLOOR) count++;
  const index = arena?.integers(count) ?? new Int32Array(count);
  const value = arena?.reals(count) ?? new Float64Array(count);
  for (let k = 0, at = 0; at < count; k++) {
    if (Math.abs(values[k]) > AMPLITUDE_FLOOR) {
      index[at] = sites ? sites[k] : k;
      value[at++] = values[k];
    }
  }
  sortByMagnitude({ index, value });
  if (value[0] < 0) { for (let k = 0; k < count; k++) value[k] = -value[k]; }
  return { energy, index, value };
}

export function orbitalList({ energies, vectors }: Orbitals): Orbital[] {
  return Array.from(energies, (energy, l) => {
    const { index, value } = rowOf(vectors, l);
    return { energy, index, value };
  });
}

function centreOf(graph: Graph, { index, value }: Row, axis: number): number {
  const { geometry } = graph;
  const peak = coordinateOf(graph, index[0], axis);
  const length = geometry.size[axis];
  let centre = peak;
  for (let k = 1; k < index.length && Math.abs(value[k]) > 1e-9; k++) {
    centre += value[k] ** 2 * shortest(geometry, axis, coordinateOf(graph, index[k], axis) - peak);
  }
  return centre - length * Math.floor((centre + 0.5) / length);
}

export function arrangeOrbitals(graph: Graph, found: Orbital[], degenerate: boolean): Orbitals {
  const { size } = graph.geometry;
  const centres = found.map((orbital) => size.map((_, axis) => centreOf(graph, orbital, axis)));
  const places = centres.map((centre) =>
    centre.reduceRight((sum, x, axis) => sum * size[axis] + (axis ? Math.round(x) : x), 0)
  );
  const order = [...found.keys()].sort((a, b) => places[a] - places[b] || found[a].energy - found[b].energy);
  return {
    energies: Float64Array.from(order, (l) => found[l].energy),
    vectors: fromRows(order.map((l) => found[l])),
    centres: Float64Array.from(order.flatMap((l) => centres[l])),
    degenerate,
  };
}

/** The orbitals whose peak lies in each of the given groups of sites. */
export function orbitalsByPeak({ start, index }: Sparse, groups: Int32Array[]): Int32Array[] {
  const groupOf = new Int32Array(start.length - 1);
  const members: number[][] = groups.map(() => []);
  groups.forEach((sites, group) => sites.forEach((site) => groupOf[site] = group));
  for (let l = 0; l < groupOf.length; l++) members[groupOf[index[start[l]]]].push(l);
  return members.map((list) => Int32Array.from(list));
}
