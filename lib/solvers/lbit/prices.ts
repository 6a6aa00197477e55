/** The estimates by which both a plan and a realisation choose between two ways to the same numbers. */
import { siteCount } from "../../lattice/box.ts";
import { besselOrders } from "../../linalg/bessel.ts";

/** Of the matrix products (55). It is fitted to measured runs, as the others are. `rows` is the number of sites in X, and 0 for the density. */
export function productSeconds(sites: number, times: number, rows: number): number {
  return times * (2e-5 + 1e-10 * sites ** 2 * (sites + 2 * rows + 100));
}

/** The same by terms, for orbitals with `support` sites that matter at all and `hops` that make a term. */
export function termSeconds(sites: number, times: number, rows: number, support: number, hops: number): number {
  const density = sites * (3e-9 * support ** 2 + hops * (5e-7 + 4e-10 * support * times));
  return rows === 0 ? density : Math.min(1, rows * hops / sites) * (density + 4e-7 * sites * hops ** 3);
}

/** The most times whose sums the series of free particles holds at once. */
const MOST_TIMES = 64;

/** Of that series. It is infinite where the sums would be too many. */
export function seriesSeconds(sites: number, particles: number, bonds: number, phases: number[]): number {
  if (phases.length > MOST_TIMES) return Infinity;
  const summed = phases.reduce((sum, phase) => sum + besselOrders(phase), 0);
  return particles * (besselOrders(phases.at(-1)!) * (6e-10 * sites + 1.5e-10 * bonds) + 2e-10 * sites * summed);
}

/** The depth that the search for a seam starts from. */
export const LEAST_DEPTH = 64;
/** A slab has at least this many sites, and is this many times as long as it reaches past a seam. */
export const SLAB_SITES = 8192;
export const LENGTH_PER_DEPTH = 12;
export const LEAST_SLABS = 4;

/** The number of slabs on a box whose seams have some depth, or 0 if it is too short for them to pay. */
export function slabCount(size: number[], depth: number, slabSites = SLAB_SITES): number {
  const count = Math.floor(Math.min(siteCount({ size }) / slabSites, Math.max(...size) / (LENGTH_PER_DEPTH * depth)));
  return count < LEAST_SLABS ? 0 : count;
}
