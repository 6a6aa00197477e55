/** One realisation, from the spec to the values of its observables. */
import { buildSystem } from "../model/build.ts";
import { risingTimes } from "../model/times.ts";
import { dependsOnTime, OBSERVABLES } from "../observables/table.ts";
import { joinFlags } from "../questions/flags.ts";
import type { Route } from "../solvers/route.ts";
import { solve, Workspace } from "../solvers/solve.ts";
import { type Layout, layoutFor, type Slot } from "../spec/layout.ts";
import { routeOf } from "../spec/plan.ts";
import { keysFor, questionsOf, type Spec } from "../spec/spec.ts";
import { type Executor, serialExecutor, type Task } from "../support/tasks.ts";
import { type Group, groupsOf } from "./groups.ts";

/** The values of one realisation, laid out as `layoutOf` says, and its `FLAG` bits. */
export interface Sample {
  values: Float64Array;
  flags: number;
}

export function workspaceOf(spec: Spec, index: number, executor: Executor): Workspace {
  return new Workspace(buildSystem(spec, index), index, executor);
}

/** Writes the values of a group into those of a realisation, and returns its flags. */
async function measureGroup(
  workspace: Workspace,
  spec: Spec,
  route: Route,
  { observables, asked, average, halfSpans: spans }: Group,
  layout: Layout,
  values: Float64Array,
): Promise<number> {
  // The solvers take each time once and in rising order; the values go back in the order asked for.
  const times = risingTimes(asked);
  const rank = new Map(times.map((time, t) => [time, t]));
  const { questions, places } = questionsOf({ ...spec, observables });
  const halfSpans = spans && risingTimes(spans);
  const answers = await solve(route, { workspace, lattice: spec, times, questions, average, halfSpans });
  const write = ({ name, offset, columns }: Slot, found: Float64Array): void => {
    const [rows, wanted] = dependsOnTime(name) ? [times.length, asked.map((time) => rank.get(time)!)] : [1, [0]];
    if (found.length !== rows * columns) throw new Error(`the values of ${name} do not fit its axes`);
    if (!found.every(Number.isFinite)) throw new Error(`${name} is not finite in a realisation of seed ${spec.seed}`);
    wanted.forEach((row, t) => {
      // Adding 0 turns -0, which JSON cannot carry, into 0.
      for (let column = 0; column < columns; column++) {
        values[offset + t * columns + column] = found[row * columns + column] + 0;
      }
    });
  };
  observables.forEach((name, k) => {
    const scene = { system: workspace.system, timeCount: times.length, keys: keysFor(spec, name) };
    const from = (all: Float64Array[]): Float64Array =>
      OBSERVABLES[name].measure(places[k].map((place) => all[place]), scene);
    const joined = (all: (Float64Array | undefined)[], join: (a: number, b: number) => number): Float64Array =>
      places[k].map((place) => all[place]!).reduce((a, b) => a.map((value, t) => join(value, b[t])));
    const slot = spec.observables.indexOf(name);
    const found = from(answers.values);
    write(layout.slots[slot], found);
    if (answers.smaller) write(layout.changes[slot], from(answers.smaller).map((before, n) => found[n] - before));
    const truncation = layout.truncations.find(({ lostWeight }) => lostWeight.name === name);
    if (!truncation) return;
    write(truncation.lostWeight, joined(answers.truncation!.lostWeight, Math.max));
    write(truncation.excess, joined(answers.truncation!.excess, (a, b) => a + b));
  });
  return answers.flags;
}

/** `spec` may differ from the one that made the workspace only in what is measured, and how. */
export async function measure(workspace: Workspace, spec: Spec, route: Route = routeOf(spec)): Promise<Sample> {
  const layout = layoutFor(spec, route);
  const sample = { values: new Float64Array(layout.length), flags: 0 };
  for (const group of groupsOf(spec, route, workspace.index)) {
    sample.flags = joinFlags(sample.flags, await measureGroup(workspace, spec, route, group, layout, sample.values));
  }
  return sample;
}

/** A spec, and the route of its plan. A worker may have only some of the spec's fields, so it makes no plan itself. */
export interface Assignment {
  spec: Spec;
  route: Route;
}

/** Something computed for each realisation of a spec. */
export interface RealizationJob<Output> extends Task<Assignment, number[], Output[]> {
  one(assignment: Assignment, index: number, executor: Executor): Promise<Output>;
}

/** As a task, a job takes a batch of realisations and runs each whole on one thread. */
export function realizationJob<Output>(name: string, one: RealizationJob<Output>["one"]): RealizationJob<Output> {
  return {
    name,
    one,
    async run(assignment, indices, advance): Promise<Output[]> {
      const outputs: Output[] = [];
      for (const index of indices) outputs.push(await one(assignment, index, serialExecutor(advance)));
      return outputs;
    },
  };
}

export const sampleJob: RealizationJob<Sample> = realizationJob(
  "sample",
  ({ spec, route }, index, executor) => measure(workspaceOf(spec, index, executor), spec, route),
);
