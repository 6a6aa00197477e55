import { type RunOptions, workerCount } from "../ensemble/engine.ts";
import { workersInMemory } from "../ensemble/memory.ts";
import type { Result, SweepResult } from "../ensemble/result.ts";
import type { WrittenStudy } from "../spec/schema.ts";
import type { Study } from "../spec/study.ts";
import { InputError, invalid } from "../support/errors.ts";
import { readDirectory } from "./directory.ts";
import { fillUpTo } from "./fill.ts";
import type { Counts } from "./pending.ts";
import { planRun, prepareRun, type StoredPlan } from "./prepare.ts";
import { mayHoldShard, type Shard, WHOLE } from "./shards.ts";
import { StoredRun } from "./stored_run.ts";
import { reachTarget } from "./target.ts";

export type { Shard };

export interface StoreOptions extends RunOptions {
  shard?: Shard;
  /** What a shard's result averages: all that the directory holds (the default), or its own part, which reads far less. */
  averages?: "study" | "shard";
}

/** The command's way to tell a shard how many realisations each point is to have. It is not public. */
export const UP_TO: unique symbol = Symbol("up to");
export type ShardOptions = StoreOptions & { [UP_TO]?: Counts };

/** Computes and stores what a shard lacks. With a target and no counts, it goes on until each point has met it. */
export async function completeRun(plan: StoredPlan, options: ShardOptions): Promise<void> {
  const { shard = WHOLE, [UP_TO]: upTo } = options;
  if (plan.study.spec.targetError !== undefined && !upTo) return await reachTarget(plan, options);
  await fillUpTo(plan, upTo ?? plan.study.points.map(({ realizations }) => realizations), shard, options);
}

/** A shard sees only its own realisations, so under a target it must be told where to stop. */
function checkShardCounts({ spec, points }: Study, shard: Shard, upTo: Counts | undefined): void {
  if (!upTo && spec.targetError !== undefined && shard.count > 1) {
    throw new InputError(
      "shard",
      "a shard cannot tell when the whole study has met its targetError. Use lbit submit, or give the number of " +
        `realisations of each point with --up-to; got shard ${shard.index}/${shard.count}`,
    );
  }
  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 0 && count <= spec.realizations;
  if (upTo && (upTo.length !== points.length || !upTo.every(isCount))) {
    throw invalid("up-to", `a whole number up to ${spec.realizations} for each of the ${points.length} points`, upTo);
  }
}

/**
 * Runs a spec or a sweep and stores each realisation in a directory, skipping what is there already. Returns the result
 * of what the directory then holds of it. The spec may differ from the stored one in its realisations, its target, its observables,
 * its times and the values of its sweep; any other difference rejects with an `InputError`.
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
  checkShardCounts(proposed.study, shard, (options as ShardOptions)[UP_TO]);
  // A run that cannot fit in memory is refused before anything is written.
  for (const point of proposed.study.points) workersInMemory(point);
  const plan = prepareRun(directory, spec, proposed);
  await completeRun(plan, options);
  const averaged = averages === "shard" ? shard : WHOLE;
  const contents = readDirectory(directory, mayHoldShard(plan.study, averaged));
  return await (await StoredRun.scan(plan.study, [contents], averaged)).result();
}
