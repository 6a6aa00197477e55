/** The box lattice, which is one way to build a graph. */
import { InputError } from "../support/errors.ts";
import { fromEntries, type Sparse } from "../support/sparse.ts";
import type { Geometry, Lattice } from "./geometry.ts";

export const MOST_SITES = 2_000_000;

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

/** The size of a box of at most `volume` sites in a lattice: as near to a cube as fits, and longer in x if need be. */
export function boxShape({ size }: Pick<Geometry, "size">, volume: number): number[] {
  const shape = size.slice();
  const axes = [...size.keys()].sort((a, b) => size[a] - size[b] || b - a);
  axes.forEach((axis, rank) => {
    shape[axis] = Math.min(size[axis], Math.floor(volume ** (1 / (axes.length - rank)) + 1e-9));
    volume /= shape[axis];
  });
  return shape;
}

/** A difference of coordinates along an axis, the short way round if it is periodic. */
export function shortest({ size, boundary }: Geometry, axis: number, difference: number): number {
  return boundary[axis] === "periodic" ? difference - size[axis] * Math.round(difference / size[axis]) : difference;
}

/** The least and greatest step along each axis that stay within `range` and reach each site once. */
function stepLimits({ size, boundary }: Geometry, range: number): [number, number][] {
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

/** How far the hopping or the interaction of a box reaches. */
export function rangeOf(lattice: Lattice, term: "hopping" | "interaction"): number {
  return lattice[`${term}Exponent`] === undefined ? 1 : lattice[`${term}Cutoff`] ?? Infinity;
}

/** About how many sites interact with one, or hop to it. */
export function partnerCount(lattice: Lattice, term: "hopping" | "interaction" = "interaction"): number {
  const { size, bonds } = lattice;
  if (bonds) return Math.ceil(2 * bonds.length / siteCount(lattice));
  const range = rangeOf(lattice, term);
  if (range === 1) return 2 * size.length;
  return stepLimits(lattice, range).reduce(
    (all, [back, forth], axis) => all * Math.min(size[axis], forth - back + 1),
    1,
  );
}

/** Those of every site, laid out site × axis. */
export function coordinatesOf({ size }: Geometry): Int32Array {
  const axes = size.length;
  return new Int32Array(siteCount({ size }) * axes).map((_, k) => coordinate(size, Math.floor(k / axes), k % axes));
}

/** The value of a key, which must have one number for each site. */
export function oneForEachSite(key: string, values: number[], lattice: Pick<Geometry, "size">): number[] {
  const sites = siteCount(lattice);
  if (values.length === sites) return values;
  throw new InputError(key, `${key} must have one number for each of the ${sites} sites; got ${values.length} numbers`);
}
