/** Runs that are planned, stored and completed in steps, as a dry run, a Slurm array and a server's job need. */
import type { RunOptions } from "../ensemble/engine.ts";
import { estimateRun, type RunEstimate } from "../ensemble/estimate.ts";
import { neededBytes } from "../ensemble/memory.ts";
import { memoryLimit } from "../ensemble/memory_limit.ts";
import { planOf } from "../spec/plan.ts";
import type { StudyInput } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { resolveStudy } from "../spec/study.ts";
import { specWarnings } from "../spec/warnings.ts";
import { planRun } from "../store/prepare.ts";
import { rough } from "../support/errors.ts";

export { fitCost, fitRun, fitSchema } from "../analysis/fit.ts";
export { exportedBytes } from "../output/arrays.ts";
export { checkPlotOptions, plotSchema } from "../plot/options.ts";
export { isSmall } from "../store/directory.ts";
export { prepareRun } from "../store/prepare.ts";
export { completeRun, unfinishedShards } from "../store/run.ts";
export { StoredRun } from "../store/stored_run.ts";
export { neededBytes, planRun };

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

/** What a run would take, and what is known to be wrong with it. `directory` is where it would be stored. */
export async function dryRun(
  input: StudyInput,
  directory: string | undefined,
  options: RunOptions,
): Promise<{ estimate: RunEstimate; warnings: string[] }> {
  const { points } = directory === undefined ? resolveStudy(input) : planRun(directory, input).study;
  await rehearse(points);
  return {
    estimate: estimateRun(points, options),
    warnings: [...new Set(points.flatMap((point) => specWarnings(point))), ...memoryWarnings(points)],
  };
}
