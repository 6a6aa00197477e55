import { commaList, indices, InputError, invalid, text, writeAtomically } from "../../lib/doors/basics.ts";
import { freeReference, type Outcome, toPng } from "../../lib/doors/formats.ts";
import { plot, type PlotOptions, report, type Result, simulate } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { readOutcomeFile } from "../files/outcome_file.ts";
import { checkOutputPath, isDirectory } from "../files/output_path.ts";
import { warn, withProgress } from "../present.ts";

/** The last run again, on the same disorder, without interaction. */
function reference(outcomes: Outcome[], args: Arguments): Promise<Result> {
  const spec = freeReference(outcomes);
  if (!spec) throw new InputError("reference", "--reference needs a run among the inputs");
  return withProgress(args, (options) => simulate(spec, options));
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
    observables: args.parsed("observe", commaList(text)),
    sites: args.parsed("sites", indices),
    timeAxis: args.text("time-axis"),
    valueAxis: args.text("value-axis"),
    title: args.text("title"),
    labels: args.has("label") ? [...args.all("label"), ...(args.has("reference") ? ["V = 0"] : [])] : undefined,
  } as PlotOptions);
  const picture = output.toLowerCase().endsWith(".png") ? await toPng(svg) : svg;
  writeAtomically(output, (write) => write(picture));
}
