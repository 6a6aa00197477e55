/** Sites with coordinates, and the bonds between them. The solvers know a lattice only in this form. */
import { fromRows, rowOf, type Sparse } from "../support/sparse.ts";
import type { Geometry } from "./parameters.ts";

export interface Graph {
  /** The box in which the sites lie. They need not fill it. */
  geometry: Geometry;
  /** Laid out site × axis. */
  coordinates: Int32Array;
  /** t_ij and V_ij of (1), as symmetric matrices. Sites joined by a hopping are neighbours, even if it is 0. */
  hoppings: Sparse;
  interactions: Sparse;
}

export function sitesIn({ geometry, coordinates }: Graph): number {
  return coordinates.length / geometry.size.length;
}

export function coordinateOf({ geometry, coordinates }: Graph, site: number, axis: number): number {
  return coordinates[site * geometry.size.length + axis];
}

/** The graph among some of the sites, which are numbered anew in the order given. It costs only as much as they hold. */
export function subgraph(graph: Graph, sites: Int32Array): Graph {
  const { geometry } = graph;
  const axes = geometry.size.length;
  const place = new Map(Array.from(sites, (site, k) => [site, k]));
  const among = (matrix: Sparse): Sparse =>
    fromRows(Array.from(sites, (site) => {
      const { index, value } = rowOf(matrix, site);
      return {
        index: index.filter((other) => place.has(other)).map((other) => place.get(other)!),
        value: value.filter((_, k) => place.has(index[k])),
      };
    }));
  const coordinates = new Int32Array(sites.length * axes).map((_, k) =>
    coordinateOf(graph, sites[Math.floor(k / axes)], k % axes)
  );
  return { geometry, coordinates, hoppings: among(graph.hoppings), interactions: among(graph.interactions) };
}

/** Groups the sites by boxes of about `volume` places, as near to cubes as the geometry allows. None is empty. */
export function boxes(graph: Graph, volume: number): Int32Array[] {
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
