/** What the observables that look at a region share: their keys, and the region that those name. */
import { key, type KeyFlag } from "../input/key.ts";
import { isMask, looksLikeMask, type Mask, sitesOfMask } from "../input/masks.ts";
import { between, must } from "../input/validate.ts";
import { number } from "../input/values.ts";
import { siteCount } from "../lattice/box.ts";
import type { Geometry } from "../lattice/geometry.ts";
import { invalid } from "../support/errors.ts";
import { sites } from "./sites.ts";

/** Up to this many 0s and 1s may be ranges that overlap, as in `0:2,1`. More are a mask of the wrong length. */
const MOST_REPEATED = 3;

/** A key that lists sites as `sites` does. A region has each site once, so its mask may also be written in 0s and 1s. */
function regionKey(name: string, help: KeyFlag["help"]): Omit<typeof sites, "shown"> {
  const resolve = (chosen: number[] | Mask, lattice: Geometry): number[] => {
    const count = siteCount(lattice);
    if (isMask(chosen) || (looksLikeMask(chosen) && (chosen.length === count || chosen.length > MOST_REPEATED))) {
      return sitesOfMask(name, chosen, count);
    }
    const outside = chosen.find((site) => site >= count);
    if (outside !== undefined) throw invalid(name, `sites from 0 to ${count - 1}`, outside);
    return [...new Set(chosen)].sort((a, b) => a - b);
  };
  const { schema, flag, shorthand } = sites;
  return key(schema, { ...flag, help }, { shorthand, resolve, mistakenFor: ["sites"] });
}

export const region = regionKey(
  "region",
  "the sites of the region A whose entropy or number of particles is measured (default: x < Lx/2)",
);
export const otherRegion = regionKey("otherRegion", "the sites of the second region B of the mutual information");

export const entropyTolerance = key(
  must("a number from 1e-8 to 1", between(1e-8, 1)),
  {
    value: "EPS",
    parse: number,
    help: "the error aimed at in each entropy under H_eff (default: none up to 22 sites, and 0.01 beyond)",
  },
);

/** 1 on each of the chosen sites; by default, on those with x < floor(Lx/2). */
export function regionOf(lattice: Geometry, chosen: number[] | undefined): Uint8Array {
  const [length] = lattice.size;
  const inside = new Uint8Array(siteCount(lattice));
  if (!chosen) return inside.map((_, site) => Number(site % length < Math.floor(length / 2)));
  for (const site of chosen) inside[site] = 1;
  return inside;
}
