import { pointsOf, type Result, type SweepResult } from "../../lib/ensemble/result.ts";
import { simulate } from "../../lib/ensemble/simulate.ts";
import { plot, type PlotOptions } from "../../lib/plot/plot.ts";
import { report } from "../../lib/store/read.ts";
import { writeAtomically } from "../../lib/store/write.ts";
import { InputError, invalid } from "../../lib/support/errors.ts";
import type { Arguments } from "../arguments.ts";
import { checkOutputPath, isDirectory } from "../files/output_path.ts";
import { type Outcome, readOutcomeFile } from "../files/outcome_file.ts";
import { warn, withProgress } from "../present.ts";
import { listOf, number, text } from "../values.ts";

/** The last run again, on the same disorder, without interaction. */
function reference(outcomes: Outcome[], args: Arguments): Promise<Result> {
  const last = outcomes.findLast((outcome) => !("verdict" in outcome)) as Result | SweepResult | undefined;
  if (!last) throw new InputError("reference", "--reference needs a run among the inputs");
  const { spec } = pointsOf(last).at(-1)!;
  const free = spec.model === "xxz" ? { anisotropy: 0 } : { interaction: 0 };
  return withProgress(args, (options) => simulate({ ...spec, ...free }, options));
}

export default async function plotCommand(args: Arguments): Promise<void> {
  const output = args.text("output") ?? "";
  const outcomes: Outcome[] = [];
  if (args.operands.length === 0) throw invalid("inputs", "at least one stored run or result file", args.operands);
  checkOutputPath(output, "output", [".svg", ".png"]);
  for (const path of args.operands) outcomes.push(isDirectory(path) ? await report(path) : await readOutcomeFile(path));
  warn([...new Set(outcomes.flatMap(({ warnings }) => warnings))]);
  if (args.has("reference")) outcomes.push(await reference(outcomes, args));
  const svg = await plot(outcomes, {
    observables: args.parsed("observe", listOf(text)),
    sites: args.parsed("sites", listOf(number)),
    timeAxis: args.text("time-axis"),
    valueAxis: args.text("value-axis"),
    title: args.text("title"),
    labels: args.has("label") ? [...args.all("label"), ...(args.has("reference") ? ["V = 0"] : [])] : undefined,
  } as PlotOptions);
  const picture = output.toLowerCase().endsWith(".png")
    ? await (await import("../../lib/plot/png.ts")).toPng(svg)
    : svg;
  writeAtomically(output, (write) => write(picture));
}
