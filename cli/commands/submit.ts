import { resolve } from "node:path";
import { planRun, prepareRun } from "../../lib/store/prepare.ts";
import { pending } from "../../lib/store/run.ts";
import { StoredRun } from "../../lib/store/stored_run.ts";
import { invalid } from "../../lib/support/errors.ts";
import type { Arguments } from "../arguments.ts";
import { readSpec } from "../read_spec.ts";
import { jobScript, sbatch } from "../slurm.ts";
import { print, tell } from "../terminal.ts";
import { number } from "../values.ts";

export default async function submit(args: Arguments): Promise<void> {
  const out = args.text("out");
  const count = args.parsed("tasks", number);
  const dry = args.has("dry-run");
  if (!out) throw invalid("out", "given, as --out DIR", out);
  if (!Number.isInteger(count) || count! < 1 || count! > 1e5) {
    throw invalid("tasks", "a whole number from 1 to 100000, as --tasks N", count);
  }
  const { study, contents } = (dry ? planRun : prepareRun)(out, await readSpec(args));
  const stored = await StoredRun.scan(study, [contents]);
  const unfinished = (index: number): boolean =>
    study.points.some((_, point) => !pending(stored, point, { index, count: count! }).next().done);
  const shards = [...Array(count).keys()].filter(unfinished);
  if (shards.length === 0) return tell(`Nothing to submit: ${out} holds every realisation.`);
  const script = jobScript({ directory: resolve(out), spec: study.spec, shards, count: count! });
  print([dry ? script : await sbatch(script, resolve(out), args.passedOn)]);
}
