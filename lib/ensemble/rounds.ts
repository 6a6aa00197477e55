/** Computes the realisations of a spec: all of them, or in rounds until its `targetError` is met. */
import type { Spec } from "../spec/spec.ts";
import { type Engine, whole, type Workload } from "./engine.ts";
import { Goal } from "./goal.ts";
import { type Sample, sampleJob } from "./measure.ts";

/** The work that a goal is expected to need yet. The engine that pursues it must be made with this. */
export function workFor(goal: Goal): Workload {
  return { spec: goal.spec, count: goal.expected() - goal.count, isGuess: true };
}

/** The same for a spec of which nothing is known yet, with or without a target. */
export function plannedWork(spec: Spec): Workload {
  return spec.targetError === undefined ? whole(spec) : workFor(new Goal(spec));
}

/**
 * The realisations of each round, until all of some goals are met. They are for specs that share their realisations, and
 * the caller adds each round to all of them before it asks for the next.
 */
export function* roundsOf(goals: Goal[], engine: Engine): Generator<number[]> {
  const most = (of: (goal: Goal) => number): number => Math.max(...goals.map(of));
  let expected = goals.map((goal) => goal.expected());
  for (let due = most((goal) => goal.due); due > goals[0].count; due = most((goal) => goal.due)) {
    const first = goals[0].count;
    yield Array.from({ length: due - first }, (_, k) => first + k);
    const end = most((goal) => goal.expected());
    engine.revise(goals.map(({ spec }, k) => ({ spec, count: end - expected[k] })), {
      error: most((goal) => goal.outlook!.error),
      // At the end of a run, its result tells.
      warning: end > due ? goals[0].earlyWarning() : undefined,
    });
    expected = goals.map(() => end);
  }
}

async function* together<Item>([first, ...others]: AsyncGenerator<Item>[]): AsyncGenerator<Item[]> {
  for await (const item of first) {
    const row = [item];
    for (const other of others) row.push((await other.next()).value);
    yield row;
  }
}

/** For each realisation in turn, the sample of each of some specs that have the same count and the same target. */
export async function* samplesOf(engine: Engine, specs: Spec[]): AsyncGenerator<Sample[]> {
  if (specs[0].targetError === undefined) return yield* together(specs.map((spec) => engine.all(sampleJob, spec)));
  const goals = specs.map((spec) => new Goal(spec));
  for (const round of roundsOf(goals, engine)) {
    for await (const samples of together(specs.map((spec) => engine.some(sampleJob, spec, round)))) {
      samples.forEach((sample, k) => goals[k].add(sample));
      yield samples;
    }
  }
}
