/** The edge of a region. */
import { DisjointSets } from "../support/disjoint_sets.ts";
import { bondMatrix } from "./bonds.ts";
import { coordinate } from "./box.ts";
import type { Bond, Geometry, Lattice } from "./geometry.ts";
import { ballAround } from "./shape.ts";

/** Bonds of an edge that lie within about this many sites of each other belong to one stretch of it. */
const NEAR = 4;

/** For each bond that leaves a region, its end with the lower coordinate. */
function edgeBonds({ size, boundary }: Geometry, region: Uint8Array): number[] {
  const found: number[] = [];
  for (let axis = 0, stride = 1; axis < size.length; stride *= size[axis++]) {
    const wraps = boundary[axis] === "periodic" && size[axis] > 2;
    for (let site = 0; site < region.length; site++) {
      const isLast = Math.floor(site / stride) % size[axis] === size[axis] - 1;
      const next = isLast ? site - stride * (size[axis] - 1) : site + stride;
      if ((wraps || !isLast) && region[site] !== region[next]) found.push(site);
    }
  }
  return found;
}

/** The stretches of a list of bonds. Two that leave the region are in one stretch if the surroundings of their ends meet. */
function stretchesAmong(bonds: Bond[], region: Uint8Array): number[] {
  const neighbours = bondMatrix(region.length, bonds, () => 1);
  const leaving = bonds.filter(([i, j]) => region[i] !== region[j]);
  const joined = new DisjointSets(leaving.length);
  const firstOn = new Map<number, number>();
  leaving.forEach(([i, j], k) => {
    for (const site of [i, j].flatMap((end) => ballAround(neighbours, end, 1))) {
      if (!firstOn.has(site)) firstOn.set(site, k);
      joined.join(firstOn.get(site)!, k);
    }
  });
  return joined.sets().map(({ length }) => length);
}

/** The number of bonds in each stretch of a region's edge. The half of a ring has two stretches of one bond. */
export function edgeStretches(lattice: Lattice, region: Uint8Array): number[] {
  if (lattice.bonds) return stretchesAmong(lattice.bonds, region);
  const { size } = lattice;
  const bonds = edgeBonds(lattice, region);
  const joined = new DisjointSets(bonds.length);
  // Two grids of cells, shifted against each other by half a cell.
  for (const shift of [0, NEAR / 2]) {
    const firstIn = new Map<number, number>();
    bonds.forEach((site, k) => {
      const cell = size.reduce((all, length, axis) => {
        return all * length + Math.floor((coordinate(size, site, axis) + shift) % length / NEAR);
      }, 0);
      if (!firstIn.has(cell)) firstIn.set(cell, k);
      joined.join(firstIn.get(cell)!, k);
    });
  }
  return joined.sets().map(({ length }) => length);
}
