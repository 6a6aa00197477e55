/** The parts into which a region divides a system. Modes are sorted into these before the state is cut. */
import type { System } from "../../system/system.ts";

/** For each site, the number of its part. Parts of even and of odd number lie on opposite sides of the cut. */
export type Parts = Int32Array;

/**
 * Fermions have two parts, the region and the rest. Spins are their Jordan-Wigner fermions only in the order of the
 * sites, so each stretch of a chain is a part of its own, unless one side is a single stretch: that has the entropies of
 * the fermions.
 */
export function partsOf({ site: { statistics } }: System, region: Uint8Array): Parts {
  const stretches = new Int32Array(region.length);
  for (let i = 1; i < region.length; i++) stretches[i] = stretches[i - 1] + Number(region[i] !== region[i - 1]);
  return statistics === "spins" && stretches[region.length - 1] > 2 ? stretches : Int32Array.from(region);
}
