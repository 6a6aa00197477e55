/** Which questions add up over windows, and the part of each that lies in one. */
import { coordinate, pairsWithin } from "../lattice/box.ts";
import type { Geometry } from "../lattice/geometry.ts";
import { covers } from "../lattice/windows.ts";
import { restrictOperator } from "../system/operator.ts";
import { byKind, type Question, type QuestionKind, type RegionQuestion } from "./questions.ts";

/** An average over infinite time is not additive: the windows' fluctuations about it do not add up. */
export const IS_ADDITIVE: Record<QuestionKind, boolean> = {
  density: true,
  spin: true,
  doublons: true,
  coherence: true,
  transverse: true,
  averageDensity: false,
  siteCovariance: true,
  covariance: true,
  expectation: true,
  entropy: true,
  numberEntropy: true,
  numberDistribution: true,
  autocorrelation: true,
  twoTime: true,
  otoc: true,
  gapRatio: false,
  eigenstateEntropy: false,
};

/**
 * The question as a window on some sites sees it, or null where its answer is 0. `isNumberFixed` tells whether the window
 * has a fixed number of particles. Only then does a sum of densities with equal weights have no fluctuations.
 */
export function withinWindow(question: Question, sites: Int32Array, isNumberFixed: boolean): Question | null {
  const varies = (values: ArrayLike<number>): boolean => sites.some((site) => values[site] !== values[sites[0]]);
  const fluctuates = (weights: ArrayLike<number>): boolean =>
    varies(weights) || (!isNumberFixed && weights[sites[0]] !== 0);
  const cutDown = (asked: RegionQuestion): Question => ({
    ...asked,
    region: Uint8Array.from(sites, (site) => asked.region[site]),
  });
  const fromOrigin = <Asked extends { origin: number }>(asked: Asked): Asked | null =>
    sites.includes(asked.origin) ? { ...asked, origin: sites.indexOf(asked.origin) } : null;
  return byKind<Question | null>(question, {
    density: (asked) => asked,
    spin: (asked) => asked,
    averageDensity: (asked) => asked,
    doublons: (asked) => asked,
    coherence: fromOrigin,
    transverse: (asked) => asked,
    siteCovariance: fromOrigin,
    covariance(asked) {
      if (!fluctuates(asked.x) || !fluctuates(asked.y)) return null;
      const x = Float64Array.from(sites, (site) => asked.x[site]);
      return { ...asked, x, y: asked.x === asked.y ? x : Float64Array.from(sites, (site) => asked.y[site]) };
    },
    expectation(asked) {
      // Only the windows that hold a whole term count it, and their signs add up to 1.
      const whole = asked.operator.filter(({ factors }) => factors.every(({ site }) => sites.includes(site)));
      const operator = restrictOperator(whole, sites, () => 0);
      return operator.length > 0 ? { ...asked, operator } : null;
    },
    entropy: (asked) => varies(asked.region) ? cutDown(asked) : null,
    numberEntropy: (asked) => fluctuates(asked.region) ? cutDown(asked) : null,
    numberDistribution: (asked) => fluctuates(asked.region) ? cutDown(asked) : null,
    autocorrelation: (asked) => asked,
    twoTime: fromOrigin,
    otoc(asked) {
      const wanted = Uint8Array.from(sites, (site) => asked.wanted[site]);
      return wanted.includes(1) ? fromOrigin({ ...asked, wanted }) : null;
    },
    gapRatio: (asked) => asked,
    eigenstateEntropy: (asked) => asked,
  });
}

/** A plane across an axis, between two neighbouring coordinates along it. */
export interface Cut {
  axis: number;
  inside: number;
  outside: number;
}

/** The planes on which a region ends. */
export function cutsAround(lattice: Geometry, region: Uint8Array): Cut[] {
  const { size } = lattice;
  const { start, index } = pairsWithin(lattice, 1, () => 1);
  const cuts = new Map<string, Cut>();
  for (let site = 0; site < region.length; site++) {
    for (let k = start[site]; k < start[site + 1] && region[site]; k++) {
      if (region[index[k]]) continue;
      const axis = size.findIndex((_, axis) => coordinate(size, site, axis) !== coordinate(size, index[k], axis));
      const [inside, outside] = [site, index[k]].map((end) => coordinate(size, end, axis));
      cuts.set(`${axis} ${inside} ${outside}`, { axis, inside, outside });
    }
  }
  return [...cuts.values()];
}

/**
 * Whether the distribution of a region's number of particles, or its entropy, adds up. The counts of separate cuts
 * convolve instead, so the region must end on one plane, which every window spans.
 */
export function hasOneCut(lattice: Geometry, lengths: number[], region: Uint8Array): boolean {
  if (covers(lattice, lengths)) return true;
  const cuts = cutsAround(lattice, region);
  return cuts.length <= 1 && cuts.every(({ axis }) => covers(lattice, lengths.with(axis, lattice.size[axis])));
}
