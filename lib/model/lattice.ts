import { fromEntries, type Sparse } from "../support/sparse.ts";
import type { Geometry } from "./parameters.ts";

export function siteCount({ size }: Pick<Geometry, "size">): number {
  return size.reduce((product, length) => product * length, 1);
}

/** The number of axes longer than one site. */
export function dimensionOf({ size }: Pick<Geometry, "size">): number {
  return Math.max(1, size.filter((length) => length > 1).length);
}

export function coordinate(size: readonly number[], site: number, axis: number): number {
  for (let before = 0; before < axis; before++) site = Math.floor(site / size[before]);
  return site % size[axis];
}

/** A difference of coordinates along an axis, the short way round if it is periodic. */
export function shortest({ size, boundary }: Geometry, axis: number, difference: number): number {
  return boundary[axis] === "periodic" ? difference - size[axis] * Math.round(difference / size[axis]) : difference;
}

/** Whether a site is in the left half, x < floor(Lx/2): the region of the entropies and the number variance. */
export function isLeft({ size }: Geometry, site: number): boolean {
  return site % size[0] < Math.floor(size[0] / 2);
}

/** The least and greatest step along each axis that stay within `range` and reach each site once. */
export function stepLimits({ size, boundary }: Geometry, range: number): [number, number][] {
  return size.map((length, axis) => {
    const [back, forth] = boundary[axis] === "periodic" ? [(length - 1) >> 1, length >> 1] : [length - 1, length - 1];
    return [-Math.min(back, Math.floor(range)), Math.min(forth, Math.floor(range))];
  });
}

/** The symmetric matrix of `weight(r)` over pairs of sites at a shortest distance r ≤ range. Each pair counts once. */
export function pairsWithin(geometry: Geometry, range: number, weight: (distance: number) => number): Sparse {
  const { size, boundary } = geometry;
  const sites = siteCount(geometry);
  let steps: number[][] = [[]];
  for (const [least, most] of stepLimits(geometry, range)) {
    steps = steps.flatMap((step) => Array.from({ length: most - least + 1 }, (_, k) => [...step, least + k]));
  }
  return fromEntries(sites, (emit) => {
    for (const step of steps) {
      const distance = Math.sqrt(step.reduce((sum, x) => sum + x * x, 0));
      if (distance === 0 || distance > range * (1 + 1e-12)) continue;
      const value = weight(distance);
      for (let site = 0; site < sites; site++) {
        let other = 0;
        let inside = true;
        for (let axis = size.length - 1; axis >= 0; axis--) {
          const x = coordinate(size, site, axis) + step[axis];
          inside &&= boundary[axis] === "periodic" || (x >= 0 && x < size[axis]);
          other = other * size[axis] + (x + size[axis]) % size[axis];
        }
        if (inside) emit(site, other, value);
      }
    }
  });
}

/** Groups the indices of sites by boxes of about `volume` sites, as near to cubes as the lattice allows. */
export function boxes({ size }: Geometry, volume: number): Int32Array[] {
  const counts = size.map(() => 1);
  const axes = [...size.keys()].sort((a, b) => size[a] - size[b]);
  axes.forEach((axis, rank) => {
    counts[axis] = Math.max(1, Math.round(size[axis] / Math.max(1, volume ** (1 / (axes.length - rank)))));
    volume /= size[axis] / counts[axis];
  });
  const groups: number[][] = Array.from({ length: siteCount({ size: counts }) }, () => []);
  for (let site = 0, sites = siteCount({ size }); site < sites; site++) {
    let box = 0;
    for (let axis = size.length - 1; axis >= 0; axis--) {
      box = box * counts[axis] + Math.floor(coordinate(size, site, axis) * counts[axis] / size[axis]);
    }
    groups[box].push(site);
  }
  return groups.map((group) => Int32Array.from(group));
}
