/** From outcomes and stored runs to the panels of one figure. */
import type { Comparison, SweepComparison } from "../analysis/compare.ts";
import type { Diagnosis } from "../analysis/diagnose.ts";
import { LAWS } from "../analysis/laws.ts";
import type { Result, SweepResult } from "../ensemble/result.ts";
import { type Realizations, StoredRun } from "../store/stored_run.ts";
import { InputError, invalid } from "../support/errors.ts";
import { comparisonPanels, diagnosisPanels } from "./analysis_panels.ts";
import { project } from "./axes.ts";
import type { Axis, Chart, Panel } from "./chart.ts";
import { labelsOf } from "./labels.ts";
import { hasImage } from "./lattice_image.ts";
import { type CheckedPlotOptions, checkPlotOptions } from "./options.ts";
import { resultPanels } from "./result_panels.ts";
import { type Run, storedRuns } from "./run.ts";
import type { Size } from "./size.ts";
import { toldApart } from "./styles.ts";
import { familyLabels } from "./swept_panels.ts";
import { unknownCommands } from "./text.ts";

/** Anything that can be drawn: an outcome of lbit, the directory of a stored run, or a chart of your own numbers. */
export type Plottable = Result | SweepResult | Comparison | SweepComparison | Diagnosis | Chart | string;

type Outcome = Run | Comparison | Diagnosis;
const isDiagnosis = (item: Outcome): item is Diagnosis => "verdict" in item;
const isComparison = (item: Outcome): item is Comparison =>
  !isDiagnosis(item) && Object.values(item.observables).some((found) => "exact" in found);
const isRun = (item: Outcome): item is Run => !isDiagnosis(item) && !isComparison(item);

async function outcomesOf(
  item: Plottable | Realizations,
  { fit, observables }: CheckedPlotOptions,
  isAmongOthers: boolean,
): Promise<{ runs: Outcome[]; warnings: string[] }> {
  if (typeof item !== "string" && !("study" in item)) {
    if ("curves" in item) return { runs: [], warnings: [] };
    return { runs: "points" in item ? item.points : [item], warnings: item.warnings };
  }
  const stored = typeof item === "string" ? await StoredRun.open(item) : item;
  const lawful = stored.study.spec.observables.filter((name) => LAWS[name] && (observables?.includes(name) ?? true));
  return await storedRuns(
    stored,
    fit && lawful.length > 0 ? { ...fit, observables: lawful, isAmongOthers } : undefined,
  );
}

/** Refuses an option that nothing in the data could answer to. */
function checkFitsData(outcomes: Outcome[], runs: Run[], view: CheckedPlotOptions): void {
  if (view.against && runs.length < outcomes.length) {
    throw invalid("against", "for runs, and not for comparisons or diagnoses", view.against);
  }
  if (view.histogram && (runs.length < outcomes.length || runs.some(({ samples }) => !samples))) {
    throw new InputError("histogram", "histogram needs stored runs, or a Dataset that has each realisation");
  }
  if (view.fit && !runs.some(({ fits }) => fits)) {
    const lawful = Object.keys(LAWS).join(", ");
    throw new InputError("fit", `fit needs a stored run, whose realisations give the errors, with one of ${lawful}`);
  }
  const isImage = ({ spec }: Run): boolean =>
    (view.observables ?? spec.observables).some((name) => hasImage(spec, name));
  if (view.lattice && !runs.some(isImage)) {
    throw new InputError("lattice", "lattice needs a run with a site-resolved observable, such as density");
  }
}

/** With the ranges and the labels that were asked for. */
function withOwnAxes(panel: Panel, view: CheckedPlotOptions): Panel {
  const ranged = (given: Axis, side: "x" | "y" | "colour"): Axis => {
    if (given.apart) return given;
    const axis = { ...given, label: view[`${side}Label`] ?? given.label };
    const name = `${side}Range` as const;
    const range = view[name];
    if (!range) return axis;
    if (range.map(project(axis.scale)).every(Number.isFinite)) return { ...axis, range };
    throw invalid(name, `above ${axis.scale === "log" ? 0 : 1} on the ${axis.scale} axis of ${axis.label}`, range);
  };
  const axes = { x: ranged(panel.x, "x"), y: ranged(panel.y, "y") };
  return "curves" in panel ? { ...panel, ...axes } : { ...panel, ...axes, colour: ranged(panel.colour, "colour") };
}

function panelsOf(outcomes: Outcome[], view: CheckedPlotOptions): Panel[] {
  const { against, labels } = view;
  if (labels && !against && labels.length !== outcomes.length) {
    throw invalid("labels", `one for each of the ${outcomes.length} runs`, labels);
  }
  const kind = <T extends Outcome>(is: (item: Outcome) => item is T): [T[], string[]] => {
    const found = outcomes.filter(is);
    return [found, labels?.filter((_, k) => is(outcomes[k])) ?? labelsOf(found.map(({ spec }) => spec))];
  };
  const present = [...new Set(outcomes.flatMap((item) => isDiagnosis(item) ? [] : item.spec.observables))];
  const absent = view.observables?.find((name) => !present.includes(name));
  if (absent) throw invalid("observables", `among those in the data (${present.join(", ")})`, absent);
  const [runs, ownLabels] = kind(isRun);
  const averaged = runs.find(({ over }) => over);
  if (averaged) {
    throw invalid("over", "given to plot with the stored run, and not to the report that is drawn", averaged.over);
  }
  checkFitsData(outcomes, runs, view);
  const runLabels = against ? familyLabels(runs, against, labels) : ownLabels;
  const [diagnoses, diagnosisLabels] = kind(isDiagnosis);
  return [
    ...(view.observables ?? present).flatMap((name) => [
      ...toldApart(runs, runLabels, { unnamed: against, mayDash: true }, (...own) => resultPanels(...own, name, view)),
      ...toldApart(...kind(isComparison), { mayDash: false }, (...own) => comparisonPanels(...own, name, view)),
    ]),
    ...(diagnoses.length > 0 ? diagnosisPanels(diagnoses, diagnosisLabels) : []),
  ];
}

function labelWarnings({ title, xLabel, yLabel, colourLabel, labels = [] }: CheckedPlotOptions): string[] {
  return [title, xLabel, yLabel, colourLabel, ...labels].flatMap((text = "") => unknownCommands(text)).map((command) =>
    `${command} is no Greek letter or sign that lbit knows, so it is drawn as it was written. Type the character itself.`
  );
}

export interface Figure {
  panels: Panel[];
  title?: string;
  size: Size;
  dpi?: number;
  /** Those of the data, of their fits, and of the labels. */
  warnings: string[];
}

export async function figureOf(items: (Plottable | Realizations)[], options: unknown): Promise<Figure> {
  const view = checkPlotOptions(options);
  const found = [];
  for (const item of items) found.push(await outcomesOf(item, view, items.length > 1));
  const charts = items.filter((item): item is Chart => typeof item !== "string" && "curves" in item);
  const panels = [...panelsOf(found.flatMap(({ runs }) => runs), view), ...charts];
  if (panels.length === 0) {
    throw new InputError("data", "there is nothing to plot: the data must hold at least one realisation");
  }
  return {
    panels: panels.map((panel) => withOwnAxes(panel, view)),
    title: view.title,
    size: view,
    dpi: view.dpi,
    warnings: [...new Set([...found.flatMap(({ warnings }) => warnings), ...labelWarnings(view)])],
  };
}
