import { siteCount } from "../model/lattice.ts";
import type { Geometry } from "../model/parameters.ts";

/** The sites with x < floor(Lx/2): the region of the entropies and of the number variance. */
export function leftHalf(lattice: Geometry): Uint8Array {
  const [length] = lattice.size;
  return new Uint8Array(siteCount(lattice)).map((_, site) => Number(site % length < Math.floor(length / 2)));
}

export function leftHalfInWords({ size: [length] }: Geometry): string {
  return `the left half, the sites with x < ${Math.floor(length / 2)}`;
}
