import type { Result, SweepResult } from "../ensemble/result.ts";
import { type Series, seriesOf } from "../ensemble/series.ts";
import type { OrTyped } from "../input/typed_arrays.ts";
import { v, validate } from "../input/validate.ts";
import type { ObservableName } from "../observables/table.ts";
import { intervalSchema } from "../spec/interval.ts";
import type { Slot } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import { specSchema } from "../spec/schema.ts";
import { invalid } from "../support/errors.ts";
import { StoredRun } from "./stored_run.ts";
import { meanOverTimes } from "./time_mean.ts";

/** What to make of the stored realisations. */
export interface ReportOptions {
  /** In place of those of the stored spec. */
  statistics?: string[] | string;
  /** Two times. The result is then the mean over the stored times from the one to the other. */
  over?: OrTyped<number[]>;
}

export const reportSchema = v.strictObject({
  statistics: specSchema.entries.statistics,
  over: v.optional(intervalSchema),
});
type CheckedReportOptions = v.InferOutput<typeof reportSchema>;

export function checkReportOptions(options: unknown): CheckedReportOptions {
  const checked = validate(reportSchema, options, "options");
  const { over } = checked;
  if (over && over[0] >= over[1]) throw invalid("over", "two times, the earlier first", over);
  return checked;
}

export function reportOn(stored: StoredRun, { statistics, over }: CheckedReportOptions): Promise<Result | SweepResult> {
  const run = statistics ? stored.withStatistics(statistics) : stored;
  return over ? meanOverTimes(run, over) : run.result();
}

/**
 * The result of whatever is stored in some directories, pooled if they differ in their seed. It may be called while a
 * run is writing to them.
 *
 * @example
 * ```ts
 * import { report } from "./read.ts";
 * import { runStored } from "./run.ts";
 *
 * const directory = await Deno.makeTempDir();
 * await runStored(directory, { size: [8], disorder: 6, realizations: 4 }, { shard: { index: 0, count: 2 } });
 * console.log((await report([directory])).warnings);
 * await Deno.remove(directory, { recursive: true });
 * ```
 */
export function report(directories: string | readonly string[], options: ReportOptions): Promise<Result | SweepResult>;
export function report(directories: string | readonly string[]): Promise<Result | SweepResult>;
export async function report(
  directories: string | readonly string[],
  options: ReportOptions = {},
): Promise<Result | SweepResult> {
  // `directories.map(report)` passes an index.
  const checked = checkReportOptions(typeof options === "number" ? {} : options);
  return await reportOn(await StoredRun.open(directories), checked);
}

/** The values of one stored realisation. */
export interface StoredRealization {
  /** Its point in a sweep, counted as in `SweepResult.points`; otherwise 0. */
  point: number;
  /** Its number among the realisations of its seed. */
  index: number;
  /** Only where the directories have several seeds. */
  seed?: number;
  observables: Partial<Record<ObservableName, Series>>;
  /** Under a method that sums over windows: each value less that with the next smaller window. */
  windowChange?: Partial<Record<ObservableName, Series>>;
  /** Of each truncated entropy: the weight of the state that was left out. */
  lostWeight?: Partial<Record<ObservableName, Series>>;
}

/**
 * Each stored realisation once, in order, without holding them all.
 *
 * @example
 * ```ts
 * import { readRealizations } from "./read.ts";
 * import { runStored } from "./run.ts";
 *
 * const directory = await Deno.makeTempDir();
 * await runStored(directory, { size: [8], disorder: 6, times: [10], realizations: 2 });
 * for await (const { index, observables } of readRealizations(directory)) console.log(index, observables.imbalance);
 * await Deno.remove(directory, { recursive: true });
 * ```
 */
export async function* readRealizations(directories: string | readonly string[]): AsyncGenerator<StoredRealization> {
  const run = await StoredRun.open(directories);
  for (const [point, spec] of run.study.points.entries()) {
    const { slots, changes, truncations } = layoutOf(spec);
    for (const index of run.indices(point)) {
      const { values } = run.sample(point, index);
      const byName = (some: Slot[]): StoredRealization["observables"] =>
        Object.fromEntries(some.map((slot) => [slot.name, seriesOf(values, slot)]));
      const draw = run.seeds ? run.drawOf(point, index) : { index };
      yield {
        point,
        ...draw,
        observables: byName(slots),
        ...(changes.length > 0 && { windowChange: byName(changes) }),
        ...(truncations.length > 0 && { lostWeight: byName(truncations.map(({ lostWeight }) => lostWeight)) }),
      };
    }
  }
}
