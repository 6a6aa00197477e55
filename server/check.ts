/** What a job would be, told before it is submitted. */
import { v } from "../lib/doors/basics.ts";
import { expectedCount, type Views, viewsOf } from "../lib/doors/runs.ts";
import type { Study } from "../lib/doors/specs.ts";
import { type Fault, type Load, reviewSpec, runLoad, specWarnings } from "../lib/doors/work.ts";
import { checkLimit, RpcError } from "./errors.ts";
import type { Limits } from "./limits.ts";

export interface Check {
  /** The keys that the spec's choices read. Any other is passed over here, and must be left out of `job.submit`. */
  keys: string[];
  errors: Fault[];
  warnings: string[];
  /** The rest is there if the spec is valid. */
  spec?: Study["spec"];
  estimate?: { seconds: number; bytes: number; points: number; realizations: number };
  views?: Views;
}

export const checkSchema = v.looseObject({
  keys: v.array(v.string()),
  errors: v.array(v.object({ key: v.optional(v.string()), message: v.string() })),
  warnings: v.array(v.string()),
});

export function checkJobLimits(limits: Limits, load: Load): void {
  checkLimit(limits, "memoryBytes", load.bytes);
  checkLimit(limits, "jobSeconds", load.seconds);
  checkLimit(limits, "resultValues", load.values);
}

function limitFaults(limits: Limits, load: Load): Fault[] {
  try {
    checkJobLimits(limits, load);
    return [];
  } catch (error) {
    if (!(error instanceof RpcError)) throw error;
    return [{ message: error.message }];
  }
}

export function checkJob(spec: Record<string, unknown>, limits: Limits, workers: number): Check {
  const { keys, errors, study } = reviewSpec(spec);
  if (!study) return { keys, errors, warnings: [] };
  const { points } = study;
  const load = runLoad(points, workers);
  const counts = points.map(expectedCount);
  // The points run one after another, and a realisation runs on one thread.
  const seconds = points.map((point, k) => runLoad([point], 1).seconds / Math.min(workers, counts[k]));
  const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value);
  return {
    keys,
    errors: limitFaults(limits, load),
    warnings: [...new Set(points.flatMap((point) => specWarnings(point)))],
    spec: study.spec,
    estimate: { seconds: sumOf(seconds), bytes: load.bytes, points: points.length, realizations: sumOf(counts) },
    views: viewsOf(study),
  };
}
