import { InputError } from "../../lib/doors/basics.ts";
import { type Printable, printableResult } from "../../lib/doors/formats.ts";
import { dryRun } from "../../lib/doors/runs.ts";
import { simulate } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { durationText } from "../progress_bar.ts";
import { readSpec } from "../read_spec.ts";
import { runInto } from "./run_stored.ts";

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
  const spec = await readSpec(args);
  const out = args.text("out");
  const needsOut = ["shard", "npz", "hdf5"].find((flag) => args.has(flag));
  if (needsOut && out === undefined) {
    throw new InputError(needsOut, `--${needsOut} needs --out DIR, where the realisations are stored`);
  }
  await present(args, async (options) => {
    if (args.has("dry-run")) return printableEstimate(await dryRun(spec, out, options));
    if (out === undefined) return printableResult(await simulate(spec, options));
    return printableResult(await runInto(out, spec, args, options));
  });
}
