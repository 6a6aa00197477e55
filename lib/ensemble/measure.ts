/** One realisation, from the spec to the values of its observables. */
import { Workspace } from "../methods/method.ts";
import { METHODS } from "../methods/table.ts";
import { buildSystem } from "../model/build.ts";
import { usedTimes } from "../model/environment.ts";
import { risingTimes } from "../model/times.ts";
import { OBSERVABLES } from "../observables/table.ts";
import { layoutOf, type Slot } from "../spec/layout.ts";
import { keysFor, questionsOf, type Spec } from "../spec/spec.ts";
import { type Executor, serialExecutor, type Task } from "../support/tasks.ts";

/** The values of one realisation, laid out as `layoutOf` says, and its `FLAG` bits. */
export interface Sample {
  values: Float64Array;
  flags: number;
}

export function workspaceOf(spec: Spec, index: number, executor: Executor): Workspace {
  return new Workspace(buildSystem(spec, index), executor);
}

/** `spec` may differ from the one that made the workspace only in what is measured, and how. */
export async function measure(workspace: Workspace, spec: Spec): Promise<Sample> {
  // The methods take each time once and in rising order; the values go back in the order asked for.
  const asked = usedTimes(spec);
  const times = risingTimes(asked);
  const rank = new Map(times.map((time, t) => [time, t]));
  const { questions, places } = questionsOf(spec);
  const answers = await METHODS[spec.method].dynamics(workspace, spec, times).answer(questions);
  const { slots, changes, truncations, length } = layoutOf(spec);
  const values = new Float64Array(length);
  const write = ({ name, offset, columns }: Slot, found: Float64Array): void => {
    if (found.length !== times.length * columns) throw new Error(`the values of ${name} do not fit its axes`);
    if (!found.every(Number.isFinite)) throw new Error(`${name} is not finite in a realisation of seed ${spec.seed}`);
    asked.forEach((time, t) => {
      const row = rank.get(time)! * columns;
      // Adding 0 turns -0, which JSON cannot carry, into 0.
      for (let column = 0; column < columns; column++) values[offset + t * columns + column] = found[row + column] + 0;
    });
  };
  spec.observables.forEach((name, k) => {
    const scene = { system: workspace.system, timeCount: times.length, keys: keysFor(spec, name) };
    const from = (all: Float64Array[]): Float64Array =>
      OBSERVABLES[name].measure(places[k].map((place) => all[place]), scene);
    const found = from(answers.values);
    write(slots[k], found);
    if (answers.smaller) write(changes[k], from(answers.smaller).map((before, n) => found[n] - before));
  });
  for (const { lostWeight, excess } of truncations) {
    const own = places[spec.observables.indexOf(lostWeight.name)];
    const joined = (all: (Float64Array | undefined)[], join: (a: number, b: number) => number): Float64Array =>
      own.map((place) => all[place]!).reduce((a, b) => a.map((value, t) => join(value, b[t])));
    write(lostWeight, joined(answers.truncation!.lostWeight, Math.max));
    write(excess, joined(answers.truncation!.excess, (a, b) => a + b));
  }
  return { values, flags: answers.flags };
}

/** Something computed for each realisation of a spec. */
export interface RealizationJob<Output> extends Task<Spec, number[], Output[]> {
  one(spec: Spec, index: number, executor: Executor): Promise<Output>;
}

/** As a task, a job takes a batch of realisations and runs each whole on one thread. */
export function realizationJob<Output>(name: string, one: RealizationJob<Output>["one"]): RealizationJob<Output> {
  return {
    name,
    one,
    async run(spec, indices, advance): Promise<Output[]> {
      const outputs: Output[] = [];
      for (const index of indices) outputs.push(await one(spec, index, serialExecutor(advance)));
      return outputs;
    },
  };
}

export const sampleJob: RealizationJob<Sample> = realizationJob(
  "sample",
  (spec, index, executor) => measure(workspaceOf(spec, index, executor), spec),
);
