/** Sites with coordinates, and the bonds between them. The solvers know a lattice only in this form. */
import { rowCount, rowOf, type Sparse } from "../support/sparse.ts";
import type { Geometry } from "./geometry.ts";

export interface Graph {
  /** The box in which the sites lie. They need not fill it. */
  geometry: Geometry;
  /** Laid out site × axis. */
  coordinates: Int32Array;
  /** Whether bonds join only sites with near coordinates. Those of a list may join any. */
  isBox: boolean;
  /** That of the box, or of one that the graph is like. */
  dimension: number;
  /** Row i lists the sites that a particle can hop to from site i, even if that hopping is 0. */
  neighbours: Sparse;
}

export function sitesIn({ geometry, coordinates }: Graph): number {
  return coordinates.length / geometry.size.length;
}

export function coordinateOf({ geometry, coordinates }: Graph, site: number, axis: number): number {
  return coordinates[site * geometry.size.length + axis];
}

/** The graph among some of the sites, which are numbered anew in the order given, with the `neighbours` among those. */
export function subgraph(graph: Graph, sites: Int32Array, neighbours: Sparse): Graph {
  const { geometry, isBox, dimension } = graph;
  const axes = geometry.size.length;
  const coordinates = new Int32Array(sites.length * axes).map((_, k) =>
    coordinateOf(graph, sites[Math.floor(k / axes)], k % axes)
  );
  return { geometry, coordinates, isBox, dimension, neighbours };
}

/** Groups the sites by boxes of about `volume` places, as near to cubes as the geometry allows. None is empty. */
function boxes(graph: Graph, volume: number): Int32Array[] {
  const { size } = graph.geometry;
  const counts = size.map(() => 1);
  const axes = [...size.keys()].sort((a, b) => size[a] - size[b]);
  axes.forEach((axis, rank) => {
    counts[axis] = Math.max(1, Math.round(size[axis] / Math.max(1, volume ** (1 / (axes.length - rank)))));
    volume /= size[axis] / counts[axis];
  });
  const groups = new Map<number, number[]>();
  for (let site = 0, sites = sitesIn(graph); site < sites; site++) {
    let box = 0;
    for (let axis = size.length - 1; axis >= 0; axis--) {
      box = box * counts[axis] + Math.floor(coordinateOf(graph, site, axis) * counts[axis] / size[axis]);
    }
    if (!groups.has(box)) groups.set(box, []);
    groups.get(box)!.push(site);
  }
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => Int32Array.from(group));
}

/** Groups of up to `volume` sites, each grown along the bonds from a site that borders the groups before it. */
function grownGroups({ neighbours }: Graph, volume: number): Int32Array[] {
  const isTaken = new Uint8Array(rowCount(neighbours));
  const groups: Int32Array[] = [];
  for (let first = 0; first < isTaken.length; first++) {
    for (const seeds = [first]; seeds.length > 0;) {
      for (const seed of seeds.splice(0)) {
        if (isTaken[seed]) continue;
        const reached = new Set([seed]);
        const group: number[] = [];
        for (const site of reached) {
          if (group.length === volume) {
            seeds.push(site);
            continue;
          }
          isTaken[site] = 1;
          group.push(site);
          for (const next of rowOf(neighbours, site).index) if (!isTaken[next]) reached.add(next);
        }
        groups.push(Int32Array.from(group));
      }
    }
  }
  return groups;
}

/** Compact groups of about `volume` sites, whatever their numbers. Each site is in one. */
export function compactGroups(graph: Graph, volume: number): Int32Array[] {
  return graph.isBox ? boxes(graph, volume) : grownGroups(graph, volume);
}
