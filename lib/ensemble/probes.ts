/** H against H_eff on small pieces of a realisation, each solved as a lattice of its own. */
import { boxShape, coordinate, coordinatesOf, dimensionOf, siteCount } from "../lattice/box.ts";
import { compactGroups } from "../lattice/graph.ts";
import { isExact, localizingStrength } from "../methods/lbit/validity.ts";
import { buildSystem, restrict, type System } from "../model/build.ts";
import { environmentOf, isIsolated, usedTimes } from "../model/environment.ts";
import type { Geometry } from "../model/parameters.ts";
import { POTENTIALS } from "../model/potentials/table.ts";
import { cdw } from "../model/states/cdw.ts";
import { risingTimes } from "../model/times.ts";
import { OBSERVABLES } from "../observables/table.ts";
import { typicalExtent } from "../solvers/exact/routes/extent.ts";
import { openRoute } from "../solvers/exact/routes/open_routes.ts";
import { effectiveAnswers, exactAnswers } from "../solvers/windows/sum.ts";
import type { Spec } from "../spec/spec.ts";

export const PROBED = ["imbalance", "qfi", "entropy"] as const;
export type ProbedName = typeof PROBED[number];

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
  const length = areRings && isIsolated(environmentOf(spec)) ? WEAK.sites : WINDOW_SITES;
  const window = spec.dephasing ? IN_BATH : { sites: length, probes: MOST_PROBES };
  const whole = spec.realizations <= FEW.realizations ? FEW.sites : WHOLE_SITES;
  const isWhole = sites <= (spec.dephasing ? IN_BATH.sites : whole);
  const all = risingTimes(usedTimes(spec).map((time) => Math.min(time, IN_BATH.decay / (spec.dephasing ?? 0))));
  const stride = Math.ceil(all.length / MOST_TIMES);
  const realizations = isExact(spec) ? 0 : Math.min(spec.realizations, window.probes);
  return {
    names: PROBED.filter((name) => !(spec.dephasing && OBSERVABLES[name].needsPureState)),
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
  const halfFilled = { statistics: "fermions" as const, mostInMode: 1, counts: [sites >> 1] };
  const open = openRoute(typicalExtent(spec, size, halfFilled), times)?.price.seconds ?? 0;
  return realizations * each * (open + (1 + times.length / 9) * 1e-3 * 2 ** (sites - WINDOW_SITES));
}

/** The boxes of some size that tile a lattice, or on a list of bonds, groups of as many sites that hang together. */
function tilesOf(system: System, size: number[]): Int32Array[] {
  const volume = siteCount({ size });
  if (!system.isBox) {
    const groups = compactGroups(system, volume).filter(({ length }) => length === volume);
    return system.statistics === "spins" ? groups.map((sites) => sites.sort()) : groups;
  }
  const lattice = system.geometry.size;
  const counts = lattice.map((length, axis) => Math.floor(length / size[axis]));
  return Array.from(
    { length: siteCount({ size: counts }) },
    (_, tile) =>
      new Int32Array(volume).map((_, place) =>
        size.reduceRight((site, length, axis) => {
          return site * lattice[axis] + coordinate(counts, tile, axis) * length + coordinate(size, place, axis);
        }, 0)
      ),
  );
}

/** Windows that share no site, spread over those in which a particle can move. Each counts as an open box. */
function windowsOf(system: System, { size, each }: ProbePlan): System[] {
  const occupation = system.occupation!;
  const live = tilesOf(system, size).filter((sites) => sites.some((i) => occupation[i] !== occupation[sites[0]]));
  const count = Math.min(each, live.length);
  const geometry: Geometry = { size, boundary: size.map(() => "open") };
  return Array.from({ length: count }, (_, k) => {
    const sites = live[Math.floor((k + 0.5) * live.length / count)];
    return { ...restrict(system, sites), geometry, coordinates: coordinatesOf(geometry) };
  });
}

/** A window as a ring of its own, with the same fields and initial state. Any `bondDisorder` is that of `index`. */
function closed(spec: Spec, index: number, { geometry: { size }, fields, occupation }: System): System {
  const boundary = size.map(() => "periodic" as const);
  return buildSystem({ ...spec, size, boundary, fields: [...fields], initial: occupation!.join("") }, index);
}

/** The values of one probe, laid out observable × time. */
export interface Probe {
  exact: Float64Array;
  effective: Float64Array;
}

export async function probesOf(spec: Spec, index: number, realization: System): Promise<Probe[]> {
  const plan = planProbes(spec);
  if (index >= plan.realizations) return [];
  // The superposition of l-bits has no exact counterpart, so the charge-density wave stands in for it.
  const whole = { ...realization, occupation: realization.occupation ?? cdw.fill(spec, () => 0) };
  const probes: Probe[] = [];
  const pieces = (): System[] =>
    windowsOf(whole, plan).map((window, k) => plan.areRings ? closed(spec, index * plan.each + k, window) : window);
  for (const system of plan.isWhole ? [whole] : pieces()) {
    const questions = plan.names.map((name) => OBSERVABLES[name].questions(system.geometry, {})[0]);
    const scene = { system, timeCount: plan.times.length, keys: {} };
    const valuesOf = (answers: Float64Array[]): Float64Array =>
      Float64Array.from(plan.names.flatMap((name, k) => [...OBSERVABLES[name].measure([answers[k]], scene)]));
    probes.push({
      exact: valuesOf(exactAnswers(system, questions, plan.times)),
      effective: valuesOf((await effectiveAnswers(system, questions, plan.times, spec.basis)).values),
    });
  }
  return probes;
}
