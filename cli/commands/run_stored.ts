import { invalid } from "../../lib/doors/basics.ts";
import type { StudyInput } from "../../lib/doors/specs.ts";
import { type Result, type RunOptions, runStored, type Shard, type SweepResult } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { checkArchives, writeArchives } from "../files/archives.ts";
import { onStop } from "../signals.ts";
import { tell } from "../terminal.ts";

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (index === undefined) throw invalid("shard", "K/N with K from 0 to N - 1", text);
  return { index: Number(index), count: Number(count) };
}

/** `run --out`. */
export async function runInto(
  out: string,
  spec: StudyInput,
  args: Arguments,
  options: RunOptions,
): Promise<Result | SweepResult> {
  const shard = args.parsed("shard", parseShard);
  checkArchives(args, out);
  // Records are written whole between turns of this thread, so leaving at once loses only the work in flight.
  using _signals = onStop((status) => {
    tell(`\nlbit: stopped. What was finished is stored in ${out}; the same command resumes.`);
    Deno.exit(status);
  });
  const result = await runStored(out, spec, { ...options, shard });
  await writeArchives(args, [out]);
  return result;
}
