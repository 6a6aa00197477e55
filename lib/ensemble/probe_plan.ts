/** The small pieces of a realisation on which `diagnose` measures the error of H_eff. */
import { boxShape, dimensionOf, siteCount } from "../lattice/box.ts";
import { isExact, localizingStrength } from "../methods/lbit/validity.ts";
import { protocolOf } from "../model/build.ts";
import { siteTypeOf } from "../model/models/table.ts";
import { POTENTIALS } from "../model/potentials/table.ts";
import { initialStateOf } from "../model/states/table.ts";
import { risingTimes, usedTimes } from "../model/times.ts";
import { OBSERVABLES } from "../observables/table.ts";
import { typicalExtent } from "../solvers/exact/algorithms/extent.ts";
import { cheapestAlgorithm } from "../solvers/exact/algorithms/table.ts";
import type { Spec } from "../spec/spec.ts";
import { dephasingOf } from "../system/protocol.ts";

export const PROBED = ["imbalance", "qfi", "entropy"] as const;
/** Every diagnosis has the imbalance, which then comes from the `STAND_IN`. */
const PROBED_AT_INFINITE_TEMPERATURE = ["imbalance", "autocorrelation", "otoc"] as const;
export type ProbedName = typeof PROBED[number] | typeof PROBED_AT_INFINITE_TEMPERATURE[number];

/** The sites of a window. A lattice of a few more is taken whole, and so is one of 12 if it has few realisations. */
const WINDOW_SITES = 8;
const WHOLE_SITES = 10;
const FEW = { sites: 12, realizations: 50 };
/**
 * The ends of an open window keep particles from spreading, as strong disorder does. At weak disorder such a window shows
 * only a third of the error of a long chain. So below this many times the least disorder of the method, the windows of a
 * random chain are longer, and are closed into rings.
 */
const WEAK = { disorder: 1.5, sites: 10 };
/** The most probes in all, and the most times in each. */
const MOST_PROBES = 1000;
const MOST_TIMES = 64;
/**
 * The Lindblad equation is far costlier, so in a bath the windows are smaller and fewer. Past a γt of `decay` little is
 * left of the imbalance, and its relative error says nothing.
 */
const IN_BATH = { sites: 6, probes: 100, decay: 100 };

/** A trace is costlier than one state, and scatters less. */
const TRACED = { sites: 8, probes: 200, seconds: 0.12 };

const isTraced = (spec: Spec): boolean => initialStateOf(spec).kind === "infinite-temperature";

/** Where the initial state is no configuration, this one stands in for it. */
export const STAND_IN = "cdw";

export interface ProbePlan {
  names: ProbedName[];
  size: number[];
  isWhole: boolean;
  areRings: boolean;
  times: number[];
  /** How many of the first realisations are probed, and the most probes in each. None are where H_eff is exact. */
  realizations: number;
  each: number;
}

/** Whether the disorder is so weak that the error on a small piece is well under that on the whole lattice. */
export function isWeaklyLocalized(spec: Spec): boolean {
  const strength = localizingStrength(spec);
  return strength !== null && strength.disorder < WEAK.disorder * strength.least;
}

/** Whether any stretch of a lattice, closed into a ring, is a fair sample of it: a chain with independent fields. */
function isRandomChain(spec: Spec): boolean {
  const { potential, tilt, background, bonds, size } = spec;
  const isIndependent = potential !== undefined && POTENTIALS[potential].deviation !== undefined;
  return isIndependent && !tilt && !background && !bonds && dimensionOf(spec) === 1 && size[0] > 1;
}

/** Workers call this with only their own rows of explicit fields, so it must not look at the fields. */
export function planProbes(spec: Spec): ProbePlan {
  const sites = siteCount(spec);
  const areRings = isRandomChain(spec) && isWeaklyLocalized(spec);
  const protocol = protocolOf(spec);
  const isInBath = protocol.kind === "bath";
  const length = areRings && protocol.kind === "isolated" ? WEAK.sites : WINDOW_SITES;
  const window = isInBath ? IN_BATH : isTraced(spec) ? TRACED : { sites: length, probes: MOST_PROBES };
  const whole = spec.realizations <= FEW.realizations ? FEW.sites : WHOLE_SITES;
  const isWhole = sites <= (isInBath || isTraced(spec) ? window.sites : whole);
  const all = risingTimes(usedTimes(spec).map((time) => Math.min(time, IN_BATH.decay / dephasingOf(protocol))));
  const stride = Math.ceil(all.length / MOST_TIMES);
  const realizations = isExact(spec) ? 0 : Math.min(spec.realizations, window.probes);
  return {
    names: isTraced(spec)
      ? [...PROBED_AT_INFINITE_TEMPERATURE]
      : PROBED.filter((name) => !(isInBath && OBSERVABLES[name].needsPureState)),
    size: isWhole ? spec.size : spec.bonds ? [window.sites] : boxShape(spec, window.sites),
    isWhole,
    areRings,
    times: all.filter((_, t) => (all.length - 1 - t) % stride === 0),
    realizations,
    each: Math.min(Math.ceil(window.probes / realizations), Math.max(1, Math.floor(sites / window.sites))),
  };
}

/** On one core. */
export function probeSeconds(spec: Spec): number {
  const { size, times, realizations, each } = planProbes(spec);
  const sites = siteCount({ size });
  const halfFilled = { site: siteTypeOf(spec), counts: [sites >> 1] };
  const extent = typicalExtent({ ...spec, initial: STAND_IN }, size, halfFilled);
  const open = extent.protocol.kind === "isolated" ? 0 : cheapestAlgorithm(extent, times, {}).price.seconds;
  const traces = isTraced(spec) ? TRACED.seconds * (times.length / 27) * 4 ** (sites - TRACED.sites) : 0;
  return realizations * each * (open + traces + (1 + times.length / 9) * 1e-3 * 2 ** (sites - WINDOW_SITES));
}
