/** Runs that are planned, stored and completed in steps, as a dry run, a Slurm array and a server's job need. */
import type { RunOptions } from "../ensemble/engine.ts";
import { estimateRun, type RunEstimate } from "../ensemble/estimate.ts";
import type { StudyInput } from "../spec/schema.ts";
import { resolveStudy } from "../spec/study.ts";
import { specWarnings } from "../spec/warnings.ts";
import { planRun } from "../store/prepare.ts";

export { fitCost, fitRun, fitSchema } from "../analysis/fit.ts";
export { neededBytes } from "../ensemble/memory.ts";
export { exportedBytes } from "../output/arrays.ts";
export { checkPlotOptions, plotSchema } from "../plot/options.ts";
export { isSmall } from "../store/directory.ts";
export { prepareRun } from "../store/prepare.ts";
export { completeRun, unfinishedShards } from "../store/run.ts";
export { StoredRun } from "../store/stored_run.ts";
export { planRun };

/** What a run would take, and what is known to be wrong with it. `directory` is where it would be stored. */
export function dryRun(
  input: StudyInput,
  directory: string | undefined,
  options: RunOptions,
): { estimate: RunEstimate; warnings: string[] } {
  const { points } = directory === undefined ? resolveStudy(input) : planRun(directory, input).study;
  return {
    estimate: estimateRun(points, options),
    warnings: [...new Set(points.flatMap((point) => specWarnings(point)))],
  };
}
