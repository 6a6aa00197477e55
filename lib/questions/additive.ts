/** Which questions add up over windows, and the part of each that lies in one. */
import { coordinate, pairsWithin } from "../lattice/box.ts";
import { covers } from "../lattice/windows.ts";
import type { Geometry } from "../model/parameters.ts";
import { byKind, type Question, type QuestionKind } from "./questions.ts";

/** An average over infinite time is not among them: the windows' fluctuations about it do not add up. */
export const ADDITIVE: QuestionKind[] = ["density", "spin", "siteCovariance", "covariance", "entropy", "numberEntropy"];

/** The question as a window sees it, or null where its answer is 0. The number of particles in a window is fixed. */
export function withinWindow(question: Question, sites: Int32Array): Question | null {
  const varies = (values: ArrayLike<number>): boolean => sites.some((site) => values[site] !== values[sites[0]]);
  const cutDown = <Asked extends { region: Uint8Array }>(asked: Asked): Asked | null =>
    varies(asked.region) ? { ...asked, region: Uint8Array.from(sites, (site) => asked.region[site]) } : null;
  return byKind<Question | null>(question, {
    density: (asked) => asked,
    spin: (asked) => asked,
    averageDensity: (asked) => asked,
    siteCovariance: (asked) => sites.includes(asked.origin) ? { ...asked, origin: sites.indexOf(asked.origin) } : null,
    covariance(asked) {
      if (!varies(asked.x) || !varies(asked.y)) return null;
      const x = Float64Array.from(sites, (site) => asked.x[site]);
      return { ...asked, x, y: asked.x === asked.y ? x : Float64Array.from(sites, (site) => asked.y[site]) };
    },
    entropy: cutDown,
    numberEntropy: cutDown,
  });
}

/**
 * Whether the number entropy of a region adds up. The counts of separate cuts convolve, and their entropies do not add,
 * so the region must end on one plane, which every window spans.
 */
export function hasOneCut(lattice: Geometry, lengths: number[], region: Uint8Array): boolean {
  if (covers(lattice, lengths)) return true;
  const { size } = lattice;
  const { start, index } = pairsWithin(lattice, 1, () => 1);
  const planes = new Set<string>();
  for (let site = 0; site < region.length; site++) {
    for (let k = start[site]; k < start[site + 1] && region[site]; k++) {
      if (region[index[k]]) continue;
      const axis = size.findIndex((_, axis) => coordinate(size, site, axis) !== coordinate(size, index[k], axis));
      if (!covers(lattice, lengths.with(axis, size[axis]))) return false;
      planes.add(`${axis} ${coordinate(size, site, axis)} ${coordinate(size, index[k], axis)}`);
    }
  }
  return planes.size <= 1;
}
