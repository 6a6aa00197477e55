import type { Comparison, SweepComparison } from "../analysis/compare.ts";
import type { Diagnosis } from "../analysis/diagnose.ts";
import type { Result, SweepResult } from "../ensemble/result.ts";
import { must, v, validate } from "../input/validate.ts";
import { specSchema } from "../spec/schema.ts";
import { InputError, invalid } from "../support/errors.ts";
import { comparisonPanels, diagnosisPanels } from "./analysis_panels.ts";
import type { Chart, Panel } from "./chart.ts";
import { labelsOf } from "./labels.ts";
import { resultPanels } from "./result_panels.ts";

/** Anything that can be drawn: an outcome of lbit, or a chart of your own numbers. */
export type Plottable = Result | SweepResult | Comparison | SweepComparison | Diagnosis | Chart;

const optionsSchema = v.partial(v.strictObject({
  observables: specSchema.entries.observables.wrapped,
  sites: specSchema.entries.sites.wrapped,
  timeAxis: must('"log", "linear" or "loglog"', v.picklist(["log", "linear", "loglog"])),
  valueAxis: must('"log" or "linear"', v.picklist(["log", "linear"])),
  title: must("a string", v.string()),
  labels: must("a list of strings", v.array(v.string())),
}));

/** Which observables and sites to draw, the axes, a title, and a label for each run or sweep point. */
export type PlotOptions = v.InferInput<typeof optionsSchema>;

type Outcome = Result | Comparison | Diagnosis;
const isDiagnosis = (item: Outcome): item is Diagnosis => "verdict" in item;
const isComparison = (item: Outcome): item is Comparison =>
  !isDiagnosis(item) && Object.values(item.observables).some((found) => "exact" in found);
const isResult = (item: Outcome): item is Result => !isDiagnosis(item) && !isComparison(item);

export function panelsOf(items: Plottable[], options: PlotOptions): Panel[] {
  const view = validate(optionsSchema, options, "options");
  const outcomes = items.flatMap((item): Outcome[] => "curves" in item ? [] : "points" in item ? item.points : [item]);
  if (view.labels && view.labels.length !== outcomes.length) {
    throw invalid("labels", `one for each of the ${outcomes.length} runs`, view.labels);
  }
  const kind = <T extends Outcome>(is: (item: Outcome) => item is T): [T[], string[]] => {
    const found = outcomes.filter(is);
    return [found, view.labels?.filter((_, k) => is(outcomes[k])) ?? labelsOf(found.map(({ spec }) => spec))];
  };
  const present = [...new Set(outcomes.flatMap((item) => isDiagnosis(item) ? [] : item.spec.observables))];
  const absent = view.observables?.find((name) => !present.includes(name));
  const [diagnoses, diagnosisLabels] = kind(isDiagnosis);
  if (absent) throw invalid("observables", `among those in the data (${present.join(", ")})`, absent);
  const panels = [
    ...(view.observables ?? present).flatMap((
      name,
    ) => [...resultPanels(...kind(isResult), name, view), ...comparisonPanels(...kind(isComparison), name, view)]),
    ...(diagnoses.length > 0 ? diagnosisPanels(diagnoses, diagnosisLabels) : []),
    ...items.filter((item) => "curves" in item),
  ];
  if (panels.length === 0) {
    throw new InputError("data", "there is nothing to plot: the data must hold at least one realisation");
  }
  return panels;
}

/**
 * Draws results as an SVG figure: a panel for each observable, with a curve and an error band for each run, or a heat
 * map for each run if the observable is site-resolved. Runs at V = 0 are dashed. The plotting library loads on first use.
 *
 * @example
 * ```ts
 * import { simulate } from "../ensemble/simulate.ts";
 * import { plot } from "./plot.ts";
 *
 * const sweep = await simulate({ size: [12], disorder: 6, realizations: 4, sweep: { interaction: [0.1, 0] } });
 * console.log((await plot(sweep, { title: "Imbalance" })).length);
 * ```
 */
export async function plot(data: Plottable | Plottable[], options: PlotOptions = {}): Promise<string> {
  const panels = panelsOf([data].flat(), options);
  return await (await import("./draw.ts")).drawSvg(panels, options.title);
}
