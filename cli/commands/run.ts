import { estimateRun } from "../../lib/ensemble/estimate.ts";
import { simulate } from "../../lib/ensemble/simulate.ts";
import { printableResult } from "../../lib/output/result_tables.ts";
import type { Printable } from "../../lib/output/table.ts";
import type { StudyInput } from "../../lib/spec/schema.ts";
import { resolveStudy } from "../../lib/spec/study.ts";
import { warningsFor } from "../../lib/spec/warnings.ts";
import { InputError } from "../../lib/support/errors.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { durationText } from "../progress_bar.ts";
import { readSpec } from "../read_spec.ts";

async function dryRun(spec: StudyInput, out: string | undefined, workers: number | undefined): Promise<Printable> {
  const { points } = out === undefined
    ? resolveStudy(spec)
    : (await import("../../lib/store/prepare.ts")).planRun(out, spec).study;
  const estimate = estimateRun(points, { workers });
  const warnings = points.flatMap((point) => warningsFor(point, { total: 0, degenerate: 0, fellBack: 0 }));
  return {
    json: estimate,
    csv: { columns: Object.keys(estimate), rows: () => [Object.values(estimate)] },
    text: [
      `estimated time:   ${durationText(estimate.seconds)} on ${estimate.workers} worker${
        estimate.workers > 1 ? "s" : ""
      }`,
      `estimated memory: ${Math.round(estimate.bytes / 1e6)} MB`,
    ],
    warnings: [...new Set(warnings)],
  };
}

export default async function run(args: Arguments): Promise<void> {
  const spec = await readSpec(args);
  const out = args.text("out");
  const needsOut = ["shard", "npz"].find((flag) => args.has(flag));
  if (needsOut && out === undefined) {
    throw new InputError(needsOut, `--${needsOut} needs --out DIR, where the realisations are stored`);
  }
  await present(args, async (options) => {
    if (args.has("dry-run")) return dryRun(spec, out, options.workers);
    if (out === undefined) return printableResult(await simulate(spec, options));
    return printableResult(await (await import("./run_stored.ts")).runInto(out, spec, args, options));
  });
}
