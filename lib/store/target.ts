/** A stored run that has a `targetError`. Its points go on from whatever they hold. */
import { Engine, type RunOptions } from "../ensemble/engine.ts";
import { Goal } from "../ensemble/goal.ts";
import { roundsOf, workFor } from "../ensemble/rounds.ts";
import { layoutOf } from "../spec/plan.ts";
import { Catalogue, FRAMES_PER_TURN, yieldTurn } from "./catalogue.ts";
import { readDirectory } from "./directory.ts";
import { fillUpTo, Recorder } from "./fill.ts";
import { type Counts, shardsWithWork } from "./pending.ts";
import type { StoredPlan } from "./prepare.ts";
import type { Records } from "./records.ts";
import { WHOLE } from "./shards.ts";

/** The number of the first realisation past all that have any frame. */
const endOf = (records: Records): number => (records.begun().at(-1) ?? -1) + 1;

/** The goal of a point, after the realisations that it holds up to its first gap. */
async function goalOf(records: Records): Promise<Goal> {
  const goal = new Goal(records.spec);
  const values = new Float64Array(layoutOf(records.spec).length);
  while (records.has(goal.count)) {
    goal.add(records.sample(goal.count, values));
    if (goal.count % FRAMES_PER_TURN === 0) await yieldTurn();
  }
  return goal;
}

/** The realisations that a point must have before its target can be judged again. A gap is always to be filled. */
export async function dueCount(records: Records): Promise<number> {
  return Math.max(endOf(records), (await goalOf(records)).due);
}

/** The goal of each point. A study without a target has none. */
export async function goalsOf({ study, points }: Catalogue): Promise<Goal[]> {
  return study.spec.targetError === undefined ? [] : await Array.fromAsync(points, goalOf);
}

/**
 * For each point, the realisations that it is likely to end with. From n samples the variance is known to a share of
 * about √(2 / n), and `deviations` is how many of those to add.
 */
export function expectedCounts({ points }: Catalogue, goals: Goal[], deviations = 0): Counts {
  return points.map((records, point) => {
    const goal = goals[point];
    if (!goal) return records.spec.realizations;
    return Math.max(endOf(records), goal.expected(1 + deviations * Math.sqrt(2 / Math.max(1, goal.count))));
  });
}

/** Fills the gaps of each point, and then adds realisations until it meets the target. */
export async function reachTarget(plan: StoredPlan, options: RunOptions): Promise<void> {
  const { study, contents: { manifest, path } } = plan;
  // New samples list their observables as the manifest does, so the stored ones are read in that order too.
  const observables = manifest.spec.observables.filter((name) => study.spec.observables.includes(name));
  const ordered = { ...study, points: study.points.map((spec) => ({ ...spec, observables })) };
  let stored = await Catalogue.scan(ordered, [plan.contents]);
  const ends = stored.points.map(endOf);
  if (shardsWithWork(stored, 1, ends).length > 0) {
    await fillUpTo(plan, ends, WHOLE, options);
    stored = await Catalogue.scan(ordered, [readDirectory(path)]);
  }
  const goals = await goalsOf(stored);
  using recorder = new Recorder(plan, WHOLE, ordered.points);
  using engine = new Engine(options, goals.map(workFor));
  for (const goal of goals) {
    for (const round of roundsOf([goal], engine)) {
      const work = { spec: goal.spec, count: round.length, indices: round.values() };
      for await (const sample of recorder.record(engine, work)) goal.add(sample);
    }
  }
}
