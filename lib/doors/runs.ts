/** Runs that are planned, stored and completed in steps, as a dry run, a Slurm array and a server's job need. */

export { fitCost, fitRun, fitSchema } from "../analysis/fit.ts";
export { exportedBytes } from "../output/arrays.ts";
export { checkPlotOptions, plotSchema } from "../plot/options.ts";
export { type Views, viewsOf } from "../plot/views.ts";
export { titleOf } from "../spec/symbols.ts";
export { isSmall } from "../store/directory.ts";
export { planRun, prepareRun } from "../store/prepare.ts";
export { completeRun, type ShardOptions, UP_TO } from "../store/run.ts";
export { planShards, storedCount } from "../store/submission.ts";
export { expectedCount } from "../spec/target.ts";
export { type Realizations, StoredRun } from "../store/stored_run.ts";
export { neededBytes } from "../ensemble/memory.ts";
export { dryRun, rehearse } from "../store/dry_run.ts";
export { checkReportOptions, reportOn, reportSchema } from "../store/read.ts";
