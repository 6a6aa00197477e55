import { extname } from "node:path";
import {
  commaList,
  ends,
  indices,
  InputError,
  invalid,
  number,
  text,
  writeAtomically,
} from "../../lib/doors/basics.ts";
import { drawPicture, freeLabel, freeReferences, type Outcome, type PictureFormat } from "../../lib/doors/formats.ts";
import { checkPlotOptions, type Realizations, StoredRun } from "../../lib/doors/runs.ts";
import { sweptKeyNamed } from "../../lib/doors/specs.ts";
import { type Result, simulate, type Spec } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { readOutcomeFile } from "../files/outcome_file.ts";
import { checkOutputPath, isDirectory } from "../files/output_path.ts";
import { warn, withProgress } from "../present.ts";
import { fitWindowOf } from "./fit.ts";

type Input = Outcome | Realizations;

function specsOf(input: Input): Spec[] {
  if ("study" in input) return input.study.points;
  if ("verdict" in input) return [];
  return "points" in input ? input.points.map(({ spec }) => spec) : [input.spec];
}

/** The last run again, on the same disorder, without interaction. A curve against a key needs each of its points. */
async function references(inputs: Input[], args: Arguments): Promise<Result[]> {
  const last = inputs.map(specsOf).findLast((specs) => specs.length > 0);
  if (!last) throw new InputError("reference", "--reference needs a run among the inputs");
  const found: Result[] = [];
  for (const spec of freeReferences(last, args.has("against") ? "each" : "last")) {
    found.push(await withProgress(args, (options) => simulate(spec, options)));
  }
  return found;
}

const centimetres = (given: string, key: string): number => number(given.replace(/\s*cm$/, ""), key);

function optionsOf(args: Arguments): { labels?: string[] } & Record<string, unknown> {
  const stray = ["from", "to", "distances"].find((flag) => args.has(flag) && !args.has("fit"));
  if (stray) {
    throw new InputError(stray, `--${stray} needs --fit; --x-range and --over choose the times that are drawn`);
  }
  return {
    observables: args.parsed("observe", commaList(text)),
    sites: args.parsed("sites", indices),
    against: args.parsed("against", commaList((name) => sweptKeyNamed(name) ?? name)),
    lattice: args.has("lattice"),
    histogram: args.has("histogram"),
    at: args.parsed("at", commaList(number)),
    over: args.parsed("over", ends),
    fit: args.has("fit") && fitWindowOf(args),
    timeAxis: args.text("time-axis"),
    valueAxis: args.text("value-axis"),
    keyAxis: args.text("key-axis"),
    xRange: args.parsed("x-range", ends),
    yRange: args.parsed("y-range", ends),
    colourRange: args.parsed("colour-range", ends),
    title: args.text("title"),
    labels: args.has("label") ? args.all("label") : undefined,
    xLabel: args.text("x-label"),
    yLabel: args.text("y-label"),
    colourLabel: args.text("colour-label"),
    timeFactor: args.text("time-factor"),
    valueFactor: args.text("value-factor"),
    width: args.parsed("width", (given, key) => /^[\d.]/.test(given) ? centimetres(given, key) : given),
    height: args.parsed("height", centimetres),
    columns: args.parsed("columns", number),
    dpi: args.parsed("dpi", number),
  };
}

export default async function plotCommand(args: Arguments): Promise<void> {
  const output = args.text("output") ?? "";
  if (args.operands.length === 0) throw invalid("inputs", "at least one stored run or result file", args.operands);
  checkOutputPath(output, "output", [".svg", ".pdf", ".png"]);
  const options = optionsOf(args);
  checkPlotOptions(options);
  const inputs: Input[] = [];
  for (const path of args.operands) {
    inputs.push(await (isDirectory(path) ? StoredRun.open(path) : readOutcomeFile(path)));
  }
  if (args.has("reference")) {
    const free = await references(inputs, args);
    inputs.push(...free);
    options.labels &&= [...options.labels, freeLabel(free[0].spec)];
  }
  const { bytes, warnings } = await drawPicture(
    inputs,
    options,
    extname(output).slice(1).toLowerCase() as PictureFormat,
  );
  warn(warnings);
  writeAtomically(output, (write) => write(bytes));
}
