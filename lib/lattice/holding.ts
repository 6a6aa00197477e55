/** Which pairs of sites lie together in some window. A sum over windows cannot see how any others are correlated. */
import { rowOf } from "../support/sparse.ts";
import { bondMatrix } from "./bonds.ts";
import { coordinate } from "./box.ts";
import type { Geometry, Lattice } from "./geometry.ts";

/** 1 on each site that is fewer than `length` steps along an axis from a marked one. */
function spreadAlong({ size, boundary }: Geometry, axis: number, length: number, marked: Uint8Array): Uint8Array {
  const stride = size.slice(0, axis).reduce((product, along) => product * along, 1);
  const reach = Math.min(length, size[axis]) - 1;
  const spread = new Uint8Array(marked.length);
  marked.forEach((isMarked, site) => {
    if (!isMarked) return;
    const own = coordinate(size, site, axis);
    for (let x = own - reach; x <= own + reach; x++) {
      const wrapped = (x + size[axis]) % size[axis];
      if (wrapped === x || boundary[axis] === "periodic") spread[site + stride * (wrapped - own)] = 1;
    }
  });
  return spread;
}

/** Along one axis: the first coordinate of each stretch of some length that holds a coordinate. */
function stretchesAround({ size, boundary }: Geometry, axis: number, length: number, x: number): number[] {
  if (length >= size[axis]) return [0];
  const firsts = Array.from({ length }, (_, k) => x - k);
  return boundary[axis] === "periodic"
    ? firsts.map((first) => (first + size[axis]) % size[axis])
    : firsts.filter((first) => first >= 0 && first + length <= size[axis]);
}

/** On a list of bonds, two sites of a window are correlated only if bonds inside it lead from one to the other. */
function joinedWith(lattice: Lattice, lengths: number[], region: Uint8Array): Uint8Array {
  const { size, bonds } = lattice;
  const neighbours = bondMatrix(region.length, bonds!.filter(([, , a, b]) => a !== 0 || b !== 0), () => 1);
  // The sites of the region in each window, by the window's first corner.
  const byCorner = new Map<number, number[]>();
  region.forEach((isInside, site) => {
    if (!isInside || rowOf(neighbours, site).index.every((other) => region[other])) return;
    const corners = size.reduceRight((partial, length, axis) => {
      const firsts = stretchesAround(lattice, axis, lengths[axis], coordinate(size, site, axis));
      return partial.flatMap((corner) => firsts.map((first) => corner * length + first));
    }, [0]);
    for (const corner of corners) (byCorner.get(corner) ?? byCorner.set(corner, []).get(corner)!).push(site);
  });
  const joined = region.slice();
  for (const [corner, sites] of byCorner) {
    const isInWindow = (site: number): boolean =>
      size.every((length, axis) =>
        (coordinate(size, site, axis) - coordinate(size, corner, axis) + length) % length < lengths[axis]
      );
    const reached = new Set(sites);
    for (const site of reached) {
      joined[site] = 1;
      for (const next of rowOf(neighbours, site).index) if (isInWindow(next)) reached.add(next);
    }
  }
  return joined;
}

/** 1 on each site that a window of some lengths holds together with a site of a region. */
export function heldWith(lattice: Lattice, lengths: number[], region: Uint8Array): Uint8Array {
  if (lattice.bonds) return joinedWith(lattice, lengths, region);
  return lengths.reduce((marked, length, axis) => spreadAlong(lattice, axis, length, marked), region);
}
