/** What to hand to shards that run by themselves, as those of a Slurm array do. */
import { pilotCount, pilotSeconds } from "../spec/target.ts";
import { checkFrom } from "../statistics/stopping.ts";
import { Catalogue } from "./catalogue.ts";
import { readDirectory } from "./directory.ts";
import { fillUpTo } from "./fill.ts";
import { type Counts, shardsWithWork } from "./pending.ts";
import type { StoredPlan } from "./prepare.ts";
import type { Records } from "./records.ts";
import { WHOLE } from "./shards.ts";
import { expectedCounts, goalsOf } from "./target.ts";

/** A pilot that is estimated to take longer than this many seconds is not run here, but left to the shards. */
const LOCAL_PILOT_SECONDS = 60;
/** A second submission costs a wait in the queue, so the first asks for this many deviations more than it expects. */
const DEVIATIONS = 1;

export interface ShardPlan {
  /** Those that have something left to compute. */
  unfinished: number[];
  /** Under a target: how many realisations each point is to have. */
  upTo?: Counts;
  /** Whether that is only a pilot, for lack of realisations to estimate the count from. */
  isPilot: boolean;
}

const lacksPilot = (records: Records): boolean =>
  Array(pilotCount(records.spec)).keys().some((index) => !records.has(index));

/** Plans `count` shards. Under a target it first computes and stores a pilot, if it may and if that is quick. */
export async function planShards(plan: StoredPlan, count: number, mayCompute: boolean): Promise<ShardPlan> {
  const { spec, points } = plan.study;
  let stored = await Catalogue.scan(plan.study, [plan.contents]);
  if (spec.targetError === undefined) {
    return { unfinished: shardsWithWork(stored, count, expectedCounts(stored, [])), isPilot: false };
  }
  const unknown = points.filter((_, point) => lacksPilot(stored.points[point]));
  if (mayCompute && unknown.length > 0 && pilotSeconds(unknown) <= LOCAL_PILOT_SECONDS) {
    await fillUpTo(plan, points.map(pilotCount), WHOLE, {});
    stored = await Catalogue.scan(plan.study, [readDirectory(plan.contents.path)]);
  }
  const isPilot = stored.points.map(lacksPilot);
  const pilot = Math.min(spec.realizations, checkFrom(count / points.length));
  const upTo = expectedCounts(stored, await goalsOf(stored), DEVIATIONS).map((expected, point) =>
    isPilot[point] ? pilot : expected
  );
  return { unfinished: shardsWithWork(stored, count, upTo), upTo, isPilot: isPilot.includes(true) };
}

/** The realisations that are stored whole, over all the points. */
export async function storedCount(plan: StoredPlan): Promise<number> {
  const { points } = await Catalogue.scan(plan.study, [plan.contents]);
  return points.reduce((sum, records) => sum + records.begun().filter((index) => records.has(index)).length, 0);
}
