import { InputError } from "../../lib/doors/basics.ts";
import { type Printable, printableResult, simulate } from "../../lib/doors/plain_run.ts";
import type { dryRun } from "../../lib/doors/runs.ts";
import type { StudyInput } from "../../lib/doors/specs.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { durationText } from "../progress_bar.ts";
import { readSpec } from "../read_spec.ts";

function printableEstimate({ estimate, warnings }: Awaited<ReturnType<typeof dryRun>>): Printable {
  return {
    json: estimate,
    csv: { columns: Object.keys(estimate), rows: () => [Object.values(estimate)] },
    text: [
      `estimated time:   ${durationText(estimate.seconds)} on ${estimate.workers} worker${
        estimate.workers > 1 ? "s" : ""
      }`,
      `estimated memory: ${Math.round(estimate.bytes / 1e6)} MB`,
    ],
    warnings,
  };
}

export default async function run(args: Arguments): Promise<void> {
  await runSpec(args, await readSpec(args));
}

export async function runSpec(args: Arguments, spec: StudyInput): Promise<void> {
  const out = args.text("out");
  const needsOut = ["shard", "up-to", "npz", "hdf5"].find((flag) => args.has(flag));
  if (needsOut && out === undefined) {
    throw new InputError(needsOut, `--${needsOut} needs --out DIR, where the realisations are stored`);
  }
  await present(args, async (options) => {
    if (args.has("dry-run")) {
      const { dryRun } = await import("../../lib/doors/runs.ts");
      return printableEstimate(await dryRun(spec, out, options));
    }
    if (out === undefined) return printableResult(await simulate(spec, options));
    const { runInto } = await import("./run_stored.ts");
    return printableResult(await runInto(out, spec, args, options));
  });
}
