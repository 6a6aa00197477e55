/** The panels of runs and sweeps. */
import { scalesOf } from "../model/scales.ts";
import { SITE_AXIS } from "../observables/sites.ts";
import { dependsOnTime, type ObservableName } from "../observables/table.ts";
import { columnAxesOf } from "../spec/layout.ts";
import type { Chart, Panel } from "./chart.ts";
import { factorOf } from "./factors.ts";
import { fittedLaw, peakPanels, runningPanels, slopeOf, slopeText } from "./fitted.ts";
import { heatMap } from "./heat_map.ts";
import { histogramPanels } from "./histogram.ts";
import { joinLabel } from "./labels.ts";
import { hasImage, latticeImages } from "./lattice_image.ts";
import { marked } from "./marks.ts";
import { changeOf, multiplied, type Run, withStatistic } from "./run.ts";
import { sweptPanels, sweptSlopePanels } from "./swept_panels.ts";
import { changeAxis, MOST_CURVES, traceAxis, tracesOf, valueAxis, type View } from "./view.ts";

function curves(runs: Run[], labels: string[], name: ObservableName, view: View): Chart {
  const isFree = ({ spec }: Run): boolean => scalesOf(spec).interaction === 0;
  const drawn = runs.flatMap((run, k) => {
    const { spec, observables: { [name]: found } } = run;
    const { mean, stderr, windowsHolding } = found!;
    return tracesOf(spec, name, k + 1, view).map((trace) => ({
      ...marked(
        trace.curve(joinLabel(labels[k], trace.label, slopeText(run, name)), mean, stderr),
        spec,
        windowsHolding,
        trace,
      ),
      dashed: isFree(run) && !runs.every(isFree),
    }));
  });
  const laws = runs.flatMap((run) => fittedLaw(run, name, view));
  return {
    ...(laws.length > 0 && { title: "dotted: the fitted law" }),
    x: traceAxis(runs.map(({ spec }) => spec), name, view),
    y: valueAxis(name, view),
    curves: [...drawn, ...laws],
  };
}

/** Whether an observable has the time and one more axis, with too many places on it to draw a curve for each. */
function needsMap({ spec }: Run, name: ObservableName, view: View): boolean {
  const [axis, ...others] = columnAxesOf(spec, name);
  if (!dependsOnTime(name) || !axis || others.length > 0) return false;
  if (axis.name !== SITE_AXIS.name) return axis.length > MOST_CURVES;
  return !view.sites && (!spec.sites || axis.length > MOST_CURVES);
}

function valuePanels(all: Run[], allLabels: string[], name: ObservableName, view: View): Panel[] {
  const runs = all.filter(({ observables }) => observables[name]);
  const labels = allLabels.filter((_, k) => all[k].observables[name]);
  if (runs.length === 0) return [];
  if (view.against) return sweptPanels(runs, labels, name, view);
  if (view.lattice && hasImage(runs[0].spec, name)) {
    return runs.flatMap((run, k) => latticeImages(run, labels[k], name, view));
  }
  if (runs.some((run) => needsMap(run, name, view))) return runs.map((run, k) => heatMap(run, labels[k], name, view));
  return [curves(runs, labels, name, view)];
}

/** The means with the `statistics` of the runs. Curves against time share a panel, and anything else gets its own. */
function statisticPanels(runs: Run[], labels: string[], name: ObservableName, view: View): Panel[] {
  const means = valuePanels(runs, labels, name, view);
  const names = [...new Set(runs.flatMap(({ observables }) => Object.keys(observables[name]?.statistics ?? {})))];
  const panelsOf = (statistic: string, labels: string[]): Panel[] =>
    valuePanels(runs.map((run) => withStatistic(run, name, statistic)), labels, name, view);
  if (names.length === 0) return means;
  if (view.against || !means.every((panel) => "curves" in panel)) {
    const titled = (statistic: string): Panel[] =>
      panelsOf(statistic, labels).map((panel) => ({ ...panel, title: joinLabel(statistic, panel.title) }));
    return [...means, ...names.flatMap(titled)];
  }
  const labelled = (statistic: string): string[] => labels.map((label) => joinLabel(label, statistic));
  const charts = [
    ...valuePanels(runs, labelled("mean"), name, view),
    ...names.flatMap((statistic) => panelsOf(statistic, labelled(statistic))),
  ] as Chart[];
  return [{ ...charts[0], curves: charts.flatMap(({ curves }) => curves) }];
}

/** The values, and beside them their change from the next smaller window and their fitted peaks or running exponent. */
export function resultPanels(given: Run[], labels: string[], name: ObservableName, view: View): Panel[] {
  const runs = given.map((run) => multiplied(run, name, factorOf(run.spec, view, "valueFactor")));
  if (view.histogram) return histogramPanels(runs, labels, name, view);
  const axis = changeAxis(name, view);
  const changes = valuePanels(runs.map((run) => changeOf(run, name)), labels, name, { ...view, valueAxis: "linear" })
    .map((panel) => "curves" in panel ? { ...panel, y: axis } : { ...panel, colour: { ...panel.colour, ...axis } });
  if (view.against && runs.some((run) => slopeOf(run, name))) return sweptSlopePanels(runs, labels, name, view);
  return [
    ...statisticPanels(runs, labels, name, view),
    ...changes,
    ...peakPanels(runs, labels, name),
    ...runningPanels(runs, labels, name, view),
  ];
}
