import { Engine, type RunOptions, workerCount } from "../ensemble/engine.ts";
import { type Sample, sampleJob } from "../ensemble/measure.ts";
import { workersInMemory } from "../ensemble/memory.ts";
import type { Result, SweepResult } from "../ensemble/result.ts";
import type { StudyInput } from "../spec/schema.ts";
import { invalid, messageOf } from "../support/errors.ts";
import { DataWriter } from "./data_file.ts";
import { encodeFrame, MANIFEST_POINT } from "./frame.ts";
import { encodeManifest, readDirectory } from "./manifest.ts";
import { type Plan, planRun, prepareRun } from "./prepare.ts";
import { StoredRun } from "./stored_run.ts";

/** Part `index` of `count`, from 0. Realisation r of sweep point p belongs to shard (p × realizations + r) mod count. */
export interface Shard {
  index: number;
  count: number;
}

export interface StoreOptions extends RunOptions {
  shard?: Shard;
}

function firstOf(stored: StoredRun, point: number, { index, count }: Shard): number {
  return (index + count - point * stored.study.spec.realizations % count) % count;
}

/** The realisations of a point that a shard has still to compute. */
function* pending(stored: StoredRun, point: number, shard: Shard): Generator<number> {
  for (let r = firstOf(stored, point, shard); r < stored.study.spec.realizations; r += shard.count) {
    if (!stored.has(point, r)) yield r;
  }
}

function countPending(stored: StoredRun, point: number, shard: Shard): number {
  const first = firstOf(stored, point, shard);
  const own = (r: number): boolean => r % shard.count === first;
  return Math.max(0, Math.ceil((stored.study.spec.realizations - first) / shard.count)) -
    stored.indices(point).filter(own).length;
}

/** Which of `count` shards have something left to compute. */
export async function unfinishedShards({ study, contents }: Plan, count: number): Promise<number[]> {
  const stored = await StoredRun.scan(study, [contents]);
  const isUnfinished = (index: number): boolean =>
    study.points.some((_, point) => !pending(stored, point, { index, count }).next().done);
  return [...Array(count).keys()].filter(isUnfinished);
}

/** Computes and stores what a shard lacks. */
export async function completeRun({ study, contents }: Plan, options: StoreOptions): Promise<void> {
  const { shard = { index: 0, count: 1 } } = options;
  const { manifest, path } = contents;
  const run = manifest.id;
  const stored = await StoredRun.scan(study, [contents]);
  const workloads = study.points.map((spec, point) => ({ spec, count: countPending(stored, point, shard) }));
  const copy = new TextEncoder().encode(encodeManifest(manifest));
  using writer = new DataWriter(path, encodeFrame({ run, point: MANIFEST_POINT, realization: 0, flags: 0 }, copy));
  using engine = new Engine(options, workloads);
  for (const [point, workload] of workloads.entries()) {
    const store = (realization: number, { values, flags }: Sample): void => {
      try {
        writer.append(encodeFrame({ run, point, realization, flags }, new Uint8Array(values.buffer)));
      } catch (cause) {
        throw new Error(
          `cannot write to ${path}: ${messageOf(cause)}. What is stored is safe, and the same command resumes.`,
          { cause },
        );
      }
    };
    for await (const _ of engine.each(sampleJob, workload, pending(stored, point, shard), store)) continue;
  }
}

/**
 * Runs a spec or a sweep and stores each realisation in a directory, skipping those that are there already. Returns
 * the result of what the directory then holds. A spec that differs from the stored one rejects with an `InputError`.
 *
 * @example
 * ```ts
 * import { runStored } from "./run.ts";
 *
 * const directory = await Deno.makeTempDir();
 * await runStored(directory, { size: [8], disorder: 6, realizations: 2 });
 * const extended = await runStored(directory, { realizations: 4 });
 * console.log(extended.spec.seed);
 * await Deno.remove(directory, { recursive: true });
 * ```
 */
export async function runStored(
  directory: string,
  spec: StudyInput,
  options: StoreOptions = {},
): Promise<Result | SweepResult> {
  const { index, count } = options.shard ?? { index: 0, count: 1 };
  if (![index, count].every(Number.isSafeInteger) || index < 0 || index >= count) {
    throw invalid("shard", "K/N with K from 0 to N - 1", `${index}/${count}`);
  }
  workerCount(options);
  const proposed = planRun(directory, spec);
  // A run that cannot fit in memory is refused before anything is written.
  for (const point of proposed.study.points) workersInMemory(point);
  const plan = prepareRun(directory, spec, proposed);
  await completeRun(plan, options);
  return await (await StoredRun.scan(plan.study, [readDirectory(directory)])).result();
}
