import { Engine, type RunOptions, workerCount } from "../ensemble/engine.ts";
import { type Sample, sampleJob } from "../ensemble/measure.ts";
import { workersInMemory } from "../ensemble/memory.ts";
import type { Result, SweepResult } from "../ensemble/result.ts";
import type { WrittenStudy } from "../spec/schema.ts";
import { resolveStudy } from "../spec/study.ts";
import { invalid, messageOf } from "../support/errors.ts";
import { Catalogue } from "./catalogue.ts";
import { DataWriter } from "./data_file.ts";
import { readDirectory } from "./directory.ts";
import { encodeFrame, MANIFEST_POINT, omissionFlags } from "./frame.ts";
import { pointIdentity } from "./growth.ts";
import { encodeManifest, GROWN_FORMAT, type Manifest } from "./manifest.ts";
import { pendingWork, shardsWithWork } from "./pending.ts";
import { planRun, prepareRun, type StoredPlan } from "./prepare.ts";
import { mayHoldShard, type Shard, shardLabel, WHOLE } from "./shards.ts";
import { StoredRun } from "./stored_run.ts";

export type { Shard };

export interface StoreOptions extends RunOptions {
  shard?: Shard;
  /** What a shard's result averages: all that the directory holds (the default), or its own part, which reads far less. */
  averages?: "study" | "shard";
}

/** Which of `count` shards have something left to compute. */
export async function unfinishedShards({ study, contents }: StoredPlan, count: number): Promise<number[]> {
  return shardsWithWork(await Catalogue.scan(study, [contents]), count);
}

function openingFrame(manifest: Manifest): Uint8Array {
  const header = { run: manifest.id, point: MANIFEST_POINT, realization: 0, flags: 0 };
  return encodeFrame(header, new TextEncoder().encode(encodeManifest(manifest)));
}

/** Computes and stores what a shard lacks. */
export async function completeRun({ study, contents }: StoredPlan, options: StoreOptions): Promise<void> {
  const { shard = WHOLE } = options;
  const { manifest, path } = contents;
  const { observables } = manifest.spec;
  const identities = resolveStudy(manifest.spec).points.map(pointIdentity);
  const workloads = pendingWork(await Catalogue.scan(study, [contents], shard), shard, observables);
  const omits = workloads.some(({ spec }) => spec.observables.length < observables.length);
  using writer = new DataWriter(
    path,
    openingFrame(omits ? { ...manifest, format: GROWN_FORMAT } : manifest),
    shardLabel(study, shard),
  );
  using engine = new Engine(options, workloads);
  for (const workload of workloads) {
    const point = identities.indexOf(pointIdentity(workload.spec));
    const omissions = omissionFlags(observables, workload.spec.observables);
    const store = (realization: number, { values, flags }: Sample): void => {
      const header = { run: manifest.id, point, realization, flags: flags + omissions };
      try {
        writer.append(encodeFrame(header, new Uint8Array(values.buffer)));
      } catch (cause) {
        throw new Error(
          `cannot write to ${path}: ${messageOf(cause)}. What is stored is safe, and the same command resumes.`,
          { cause },
        );
      }
    };
    for await (const _ of engine.each(sampleJob, workload, workload.indices, store)) continue;
  }
}

/**
 * Runs a spec or a sweep and stores each realisation in a directory, skipping what is there already. Returns the result
 * of what the directory then holds of it. The spec may differ from the stored one in its realisations, its observables
 * and the values of its sweep; any other difference rejects with an `InputError`.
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
  spec: WrittenStudy,
  options: StoreOptions = {},
): Promise<Result | SweepResult> {
  const { shard = WHOLE, averages = "study" } = options;
  const { index, count } = shard;
  if (!["study", "shard"].includes(averages)) throw invalid("averages", '"study" or "shard"', averages);
  if (![index, count].every(Number.isSafeInteger) || index < 0 || index >= count) {
    throw invalid("shard", "K/N with K from 0 to N - 1", `${index}/${count}`);
  }
  workerCount(options);
  const proposed = planRun(directory, spec, shard);
  // A run that cannot fit in memory is refused before anything is written.
  for (const point of proposed.study.points) workersInMemory(point);
  const plan = prepareRun(directory, spec, proposed);
  await completeRun(plan, options);
  const averaged = averages === "shard" ? shard : WHOLE;
  const contents = readDirectory(directory, mayHoldShard(plan.study, averaged));
  return await (await StoredRun.scan(plan.study, [contents], averaged)).result();
}
