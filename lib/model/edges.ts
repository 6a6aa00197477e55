/** The edge of a region of a box lattice. */
import { Joined } from "../support/joined.ts";
import { coordinate } from "./lattice.ts";
import type { Geometry } from "./parameters.ts";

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

/** The number of bonds in each stretch of a region's edge. The half of a ring has two stretches of one bond. */
export function edgeStretches(lattice: Geometry, region: Uint8Array): number[] {
  const { size } = lattice;
  const bonds = edgeBonds(lattice, region);
  const joined = new Joined(bonds.length);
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
