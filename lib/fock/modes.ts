/** The order in which the sites serve as the modes of a many-body basis. */
import { coordinateOf } from "../lattice/graph.ts";
import type { System } from "../system/system.ts";

export interface ModeOrder {
  siteOf: number[];
  modeOf: number[];
}

/** The sites of a region in their own order, and then the others. */
export function regionFirst(region: Uint8Array): ModeOrder {
  const siteOf = [...region.keys()].sort((a, b) => region[b] - region[a]);
  const modeOf = siteOf.slice();
  siteOf.forEach((site, mode) => modeOf[site] = mode);
  return { siteOf, modeOf };
}

/**
 * The order for a state that may be cut anywhere: low x first, so that few bonds join its halves. Any order gives the
 * same physics, but this one fixes the rounding of the energies, and with it the stored values at very late times.
 */
export function usualOrder(system: System): ModeOrder {
  const middle = Math.floor(system.geometry.size[0] / 2);
  return regionFirst(Uint8Array.from(system.fields, (_, site) => Number(coordinateOf(system, site, 0) < middle)));
}

/** The rising modes of the particles of a configuration. */
export function occupiedModes({ siteOf }: ModeOrder, occupation: Uint8Array): number[] {
  return siteOf.flatMap((site, mode) => Array<number>(occupation[site]).fill(mode));
}
