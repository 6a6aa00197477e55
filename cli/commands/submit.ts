import { resolve } from "node:path";
import { invalid, number } from "../../lib/doors/basics.ts";
import { planRun, prepareRun, unfinishedShards } from "../../lib/doors/runs.ts";
import type { Arguments } from "../arguments.ts";
import { readSpec } from "../read_spec.ts";
import { jobScript, sbatch } from "../slurm.ts";
import { print, tell } from "../terminal.ts";

export default async function submit(args: Arguments): Promise<void> {
  const out = args.text("out");
  const count = args.parsed("tasks", number);
  const dry = args.has("dry-run");
  if (!out) throw invalid("out", "given, as --out DIR", out);
  if (!Number.isInteger(count) || count! < 1 || count! > 1e5) {
    throw invalid("tasks", "a whole number from 1 to 100000, as --tasks N", count);
  }
  const plan = (dry ? planRun : prepareRun)(out, await readSpec(args));
  const shards = await unfinishedShards(plan, count!);
  if (shards.length === 0) return tell(`Nothing to submit: ${out} holds every realisation.`);
  const script = jobScript({ directory: resolve(out), spec: plan.study.spec, shards, count: count! });
  print([dry ? script : await sbatch(script, resolve(out), args.passedOn)]);
}
