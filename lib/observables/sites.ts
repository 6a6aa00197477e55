/** What the observables that look at single sites share: their keys, and their axis. */
import { key } from "../input/key.ts";
import { isMask, looksLikeMask, type Mask, sitesOfMask } from "../input/masks.ts";
import { shortSites } from "../input/shorthands.ts";
import { listOf, must, v, wholeBetween } from "../input/validate.ts";
import { indicesOrMask, number } from "../input/values.ts";
import { MOST_SITES, siteCount } from "../lattice/box.ts";
import type { Geometry } from "../lattice/geometry.ts";
import { invalid, show } from "../support/errors.ts";
import type { Axis, Ends, Scene } from "./observable.ts";

const siteIndex = wholeBetween(0, MOST_SITES);

export const siteList = must(
  'a list of site indices, counted from 0, or ranges such as "0:4,7"',
  listOf(siteIndex, MOST_SITES),
);

export const sites = key(
  must(
    'a list of site indices, counted from 0, ranges such as "0:4,7", or true or false for each site',
    v.union([siteList, listOf(v.boolean(), MOST_SITES)]),
  ),
  {
    value: "LIST",
    parse: indicesOrMask,
    adds: true,
    help: "the sites at which to measure, such as 0:4,7 for the sites 0, 1, 2, 3 and 7 (default all)",
  },
  {
    shorthand: shortSites,
    mistakenFor: ["region"],
    shown: "never",
    resolve(chosen: number[] | Mask, lattice: Geometry): number[] {
      const count = siteCount(lattice);
      if (isMask(chosen)) return sitesOfMask("sites", chosen, count);
      const outside = chosen.find((site) => site >= count);
      if (outside !== undefined) throw invalid("sites", `indices from 0 to ${count - 1}`, outside);
      return chosen;
    },
  },
);

/** A site may be listed twice, and stored runs hold such lists, so one of 0s and 1s cannot be taken for a mask. */
export function siteWarnings({ sites }: { sites?: number[] }): string[] {
  if (!sites || !looksLikeMask(sites)) return [];
  return [
    `sites = ${
      show(sites)
    } is read as a list of the sites 0 and 1. For a mask, write true and false in place of 1 and 0.`,
  ];
}

export const origin = key(
  must("a site index, counted from 0", siteIndex),
  { value: "SITE", parse: number, help: "the site o that a two-point observable joins to each other site (default 0)" },
  {
    default: 0,
    alwaysRecorded: true,
    mistakenFor: ["sites", "region"],
    shown: "changed",
    resolve(site: number, lattice: Geometry): number {
      if (site >= siteCount(lattice)) throw invalid("origin", `a site from 0 to ${siteCount(lattice) - 1}`, site);
      return site;
    },
  },
);

type Chosen = { sites: number[] | undefined };

export const SITE_AXIS: Axis<Chosen> = {
  name: "site",
  plural: "sites",
  ticks: (lattice, { sites }) => sites ?? siteCount(lattice),
};

/** The ends of an observable that joins the origin with each of the chosen sites. */
export function originAndSites(lattice: Geometry, { sites, origin }: Chosen & { origin: number }): Ends {
  return {
    first: new Uint8Array(siteCount(lattice)).fill(1, origin, origin + 1),
    isSecondAmong: (marked) => sites?.map((site) => marked[site] === 1) ?? Array.from(marked, Boolean),
  };
}

/** Values whose last axis is the site, cut down to the sites that the spec chose. */
export function atChosenSites(values: Float64Array, { system, keys: { sites } }: Scene<Chosen>): Float64Array {
  if (!sites) return values;
  const width = system.fields.length;
  return new Float64Array(values.length / width * sites.length).map((_, k) =>
    values[Math.floor(k / sites.length) * width + sites[k % sites.length]]
  );
}

/** Reduces values laid out time × site to one for each time. */
export function sumOverSites(
  values: Float64Array,
  timeCount: number,
  term: (value: number, site: number) => number,
): Float64Array {
  const width = values.length / timeCount;
  return new Float64Array(timeCount).map((_, t) => {
    let sum = 0;
    for (let site = 0; site < width; site++) sum += term(values[t * width + site], site);
    return sum;
  });
}
