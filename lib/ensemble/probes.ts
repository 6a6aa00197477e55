/** H against H_eff on small pieces of a realisation, each solved as a lattice of its own. */
import { coordinate, coordinatesOf, siteCount } from "../lattice/box.ts";
import type { Geometry } from "../lattice/geometry.ts";
import { compactGroups } from "../lattice/graph.ts";
import { buildSystem } from "../model/build.ts";
import { patternOf } from "../model/states/pattern.ts";
import { drawState } from "../model/states/table.ts";
import { OBSERVABLES } from "../observables/table.ts";
import { answersUnderH } from "../solvers/exact/solve.ts";
import { answersUnderHeff } from "../solvers/lbit/small.ts";
import type { Spec } from "../spec/spec.ts";
import { asConfiguration } from "../system/state.ts";
import { occupationOf, restrict, type System } from "../system/system.ts";
import { planProbes, type ProbePlan, STAND_IN } from "./probe_plan.ts";

/** The boxes of some size that tile a lattice, or on a list of bonds, groups of as many sites that hang together. */
function tilesOf(system: System, size: number[]): Int32Array[] {
  const volume = siteCount({ size });
  if (!system.isBox) {
    const groups = compactGroups(system, volume).filter(({ length }) => length === volume);
    return system.site.statistics === "spins" ? groups.map((sites) => sites.sort()) : groups;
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
  const occupation = occupationOf(system);
  const live = tilesOf(system, size).filter((sites) => sites.some((i) => occupation[i] !== occupation[sites[0]]));
  const count = Math.min(each, live.length);
  const geometry: Geometry = { size, boundary: size.map(() => "open") };
  return Array.from({ length: count }, (_, k) => {
    const sites = live[Math.floor((k + 0.5) * live.length / count)];
    return { ...restrict(system, sites), geometry, coordinates: coordinatesOf(geometry) };
  });
}

/** A window as a ring of its own, with the same fields and initial state. Any `bondDisorder` is that of `index`. */
function closed(spec: Spec, index: number, { geometry: { size }, fields, state }: System): System {
  const boundary = size.map(() => "periodic" as const);
  return buildSystem(
    { ...spec, size, boundary, fields: [...fields], initial: patternOf(asConfiguration(state)) },
    index,
  );
}

/** The values of one probe, laid out observable × time. */
export interface Probe {
  exact: Float64Array;
  effective: Float64Array;
}

export async function probesOf(spec: Spec, index: number, realization: System): Promise<Probe[]> {
  const plan = planProbes(spec);
  if (index >= plan.realizations) return [];
  const hasCounterpart = realization.state.kind === "configuration";
  const whole = hasCounterpart
    ? realization
    : { ...realization, state: drawState({ ...spec, initial: STAND_IN }, index) };
  const probes: Probe[] = [];
  const pieces = (): System[] =>
    windowsOf(whole, plan).map((window, k) => plan.areRings ? closed(spec, index * plan.each + k, window) : window);
  for (const system of plan.isWhole ? [whole] : pieces()) {
    const questions = plan.names.map((name) => OBSERVABLES[name].questions(system.geometry, {})[0]);
    const scene = { system, timeCount: plan.times.length, keys: {} };
    const valuesOf = (answers: Float64Array[]): Float64Array =>
      Float64Array.from(plan.names.flatMap((name, k) => [...OBSERVABLES[name].measure([answers[k]], scene)]));
    probes.push({
      exact: valuesOf(await answersUnderH(system, questions, plan.times)),
      effective: valuesOf((await answersUnderHeff(system, questions, plan.times, spec.basis)).values),
    });
  }
  return probes;
}
