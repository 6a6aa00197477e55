/** Which pairs of sites lie together in some window. A sum over windows cannot see how any others are correlated. */
import { coordinate } from "../model/lattice.ts";
import type { Geometry } from "../model/parameters.ts";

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

/** 1 on each site that a window of some lengths holds together with a site of a region. */
export function heldWith(lattice: Geometry, lengths: number[], region: Uint8Array): Uint8Array {
  return lengths.reduce((marked, length, axis) => spreadAlong(lattice, axis, length, marked), region);
}
