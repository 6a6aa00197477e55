/** What a run would take, without making it. */
import { Engine, type RunOptions, type Workload } from "../ensemble/engine.ts";
import { estimateRun, type RunEstimate } from "../ensemble/estimate.ts";
import { Goal } from "../ensemble/goal.ts";
import { sampleJob } from "../ensemble/measure.ts";
import { neededBytes } from "../ensemble/memory.ts";
import { memoryLimit } from "../ensemble/memory_limit.ts";
import { plannedWork } from "../ensemble/rounds.ts";
import { planOf } from "../spec/plan.ts";
import type { StudyInput } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { resolveStudy } from "../spec/study.ts";
import { pilotCount, pilotSeconds } from "../spec/target.ts";
import { specWarnings } from "../spec/warnings.ts";
import { FIRST_CHECK } from "../statistics/stopping.ts";
import { rough } from "../support/errors.ts";
import { Catalogue } from "./catalogue.ts";
import { pendingWork } from "./pending.ts";
import { planRun, type StoredPlan } from "./prepare.ts";
import { WHOLE } from "./shards.ts";
import { expectedCounts, goalsOf } from "./target.ts";

/** Refuses what a run would refuse only at its first realisation. */
export async function rehearse(points: Spec[]): Promise<void> {
  for (const point of points) await planOf(point).rehearse?.();
}

function memoryWarnings(points: Spec[]): string[] {
  const { bytes } = memoryLimit();
  if (neededBytes(points).least <= bytes) return [];
  return [
    `This needs more than the ${rough(bytes / 1e9)} GB of memory that there are here, so a run here would be refused.`,
  ];
}

/** What is still to be computed, and under a target what is known of each point. */
interface Outstanding {
  work: Workload[];
  goals: Goal[];
}

async function unstoredWork({ study, contents }: StoredPlan): Promise<Outstanding> {
  const stored = await Catalogue.scan(study, [contents]);
  const goals = await goalsOf(stored);
  return { work: pendingWork(stored, WHOLE, study.spec.observables, expectedCounts(stored, goals)), goals };
}

/** A dry run computes the first realisations for a target if that takes at most this long, in estimated seconds. */
const DRY_PILOT_SECONDS = 3;

/** Of some points of which nothing is stored. */
async function freshWork(points: Spec[], options: RunOptions): Promise<Outstanding> {
  const hasPilot = points[0].targetError !== undefined && pilotSeconds(points) <= DRY_PILOT_SECONDS;
  if (!hasPilot) return { work: points.map(plannedWork), goals: [] };
  using engine = new Engine(options, points.map((spec) => ({ spec, count: pilotCount(spec) })));
  const goals = points.map((spec) => new Goal(spec));
  for (const goal of goals) {
    const pilot = [...Array(pilotCount(goal.spec)).keys()];
    for await (const sample of engine.some(sampleJob, goal.spec, pilot)) goal.add(sample);
  }
  return { work: goals.map((goal) => ({ spec: goal.spec, count: goal.expected() })), goals };
}

function targetWarnings([{ targetError }]: Spec[], goals: Goal[]): string[] {
  if (targetError === undefined) return [];
  if (goals.length > 0 && goals.every((goal) => goal.count >= pilotCount(goal.spec))) {
    return goals.flatMap((goal) => goal.earlyWarning() ?? []);
  }
  return [
    "The realisations that targetError needs are only guessed here, so the time may be off by a factor of several. " +
    `A stored run of ${FIRST_CHECK} realisations, in the folder that --out names, gives a better estimate.`,
  ];
}

/** What a run would take, and what is known to be wrong with it. `directory` is where it would be stored. */
export async function dryRun(
  input: StudyInput,
  directory: string | undefined,
  options: RunOptions,
): Promise<{ estimate: RunEstimate; warnings: string[] }> {
  const plan = directory === undefined ? undefined : planRun(directory, input);
  const { points } = plan?.study ?? resolveStudy(input);
  await rehearse(points);
  const { work, goals } = plan?.contents.files.length ? await unstoredWork(plan) : await freshWork(points, options);
  return {
    estimate: estimateRun(points, work, options),
    warnings: [
      ...new Set([...points.flatMap((point) => specWarnings(point)), ...targetWarnings(points, goals)]),
      ...memoryWarnings(points),
    ],
  };
}
