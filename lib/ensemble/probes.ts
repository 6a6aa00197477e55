/** H against H_eff on small pieces of a realisation, each solved as a lattice of its own. */
import { coordinate, coordinatesOf, siteCount } from "../lattice/box.ts";
import type { Geometry } from "../lattice/geometry.ts";
import { compactGroups } from "../lattice/graph.ts";
import { buildSystem } from "../model/build.ts";
import { patternOf } from "../model/states/pattern.ts";
import { drawState } from "../model/states/table.ts";
import { sumOverSites } from "../observables/sites.ts";
import { OBSERVABLES } from "../observables/table.ts";
import { answersUnderH } from "../solvers/exact/solve.ts";
import { answersUnderHeff } from "../solvers/lbit/small.ts";
import type { Spec } from "../spec/spec.ts";
import { asConfiguration } from "../system/state.ts";
import { occupationOf, restrict, type System } from "../system/system.ts";
import { planProbes, type ProbedName, type ProbePlan, STAND_IN } from "./probe_plan.ts";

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

/** The values of some observables under H and under H_eff. One that has sites is summed over them, from the middle site. */
async function probe(spec: Spec, system: System, names: ProbedName[], times: number[]): Promise<number[][]> {
  const keys = { origin: system.fields.length >> 1 };
  const questions = names.map((name) => OBSERVABLES[name].questions(system.geometry, keys, system.state.kind)[0]);
  const scene = { system, timeCount: times.length, keys };
  const valuesOf = (answers: Float64Array[]): number[] =>
    names.flatMap((name, k) => [...sumOverSites(OBSERVABLES[name].measure([answers[k]], scene), times.length, Number)]);
  const exact = await answersUnderH(system, questions, times);
  return [exact, (await answersUnderHeff(system, questions, times, spec.basis)).values].map(valuesOf);
}

export async function probesOf(spec: Spec, index: number, realization: System): Promise<Probe[]> {
  const plan = planProbes(spec);
  if (index >= plan.realizations) return [];
  const { state } = realization;
  const whole = state.kind === "configuration"
    ? realization
    : { ...realization, state: drawState({ ...spec, initial: STAND_IN }, index) };
  const pieces = (): System[] =>
    windowsOf(whole, plan).map((window, k) => plan.areRings ? closed(spec, index * plan.each + k, window) : window);
  const isTraced = state.kind === "infinite-temperature";
  const [own, traced] = isTraced ? [plan.names.slice(0, 1), plan.names.slice(1)] : [plan.names, []];
  const probes: Probe[] = [];
  for (const system of plan.isWhole ? [whole] : pieces()) {
    const found = [await probe(spec, system, own, plan.times)];
    if (isTraced) found.push(await probe(spec, { ...system, state }, traced, plan.times));
    const [exact, effective] = [0, 1].map((side) => Float64Array.from(found.flatMap((both) => both[side])));
    probes.push({ exact, effective });
  }
  return probes;
}
