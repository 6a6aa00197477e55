import { commaList, invalid, number } from "../../lib/doors/basics.ts";
import { isSmall, planRun, type ShardOptions, StoredRun, UP_TO } from "../../lib/doors/runs.ts";
import type { StudyInput } from "../../lib/doors/specs.ts";
import { type Result, type RunOptions, runStored, type Shard, type SweepResult } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { checkArchives, checkPlannedArchives, wantsArchives, writeArchives } from "../files/archives.ts";
import { onStop } from "../signals.ts";
import { tell } from "../terminal.ts";

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (index === undefined) throw invalid("shard", "K/N with K from 0 to N - 1", text);
  return { index: Number(index), count: Number(count) };
}

/** With up to this many shards, the whole study is not much more than one shard's part. */
const FEW_SHARDS = 4;

/** `run --out`. */
export async function runInto(
  out: string,
  spec: StudyInput,
  args: Arguments,
  options: RunOptions,
): Promise<Result | SweepResult> {
  const shard = args.parsed("shard", parseShard);
  checkArchives(args, out);
  if (wantsArchives(args) && !shard) checkPlannedArchives(args, planRun(out, spec).study);
  // Records are written whole between turns of this thread, so leaving at once loses only the work in flight.
  using _signals = onStop((status) => {
    tell(`\nlbit: stopped. What was finished is stored in ${out}; the same command resumes.`);
    Deno.exit(status);
  });
  const readsAll = !shard || shard.count <= FEW_SHARDS || wantsArchives(args) || isSmall(out);
  const own: ShardOptions = {
    shard,
    averages: readsAll ? "study" : "shard",
    [UP_TO]: args.parsed("up-to", commaList(number)),
  };
  const result = await runStored(out, spec, { ...options, ...own });
  if (!wantsArchives(args)) return result;
  // The archives hold all that is stored, which may be more than this run asked for, or has seen.
  const stored = await StoredRun.open(out);
  const isAll = !shard && JSON.stringify(stored.study.spec) === JSON.stringify(result.spec);
  await writeArchives(args, stored, isAll ? result : undefined);
  return result;
}
