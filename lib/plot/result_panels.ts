/** The panels of runs and sweeps. */
import type { Result } from "../ensemble/result.ts";
import { scalesOf } from "../model/scales.ts";
import { SITE_AXIS } from "../observables/sites.ts";
import type { ObservableName } from "../observables/table.ts";
import { axesOf } from "../spec/layout.ts";
import type { Chart, Panel } from "./chart.ts";
import { heatMap } from "./heat_map.ts";
import { joinLabel } from "./labels.ts";
import { changeAxis, chosenColumns, curveOf, MOST_CURVES, timeAxis, valueAxis, type View } from "./view.ts";

function curves(runs: Result[], labels: string[], name: ObservableName, view: View): Chart {
  const drawn = runs.flatMap(({ spec, times, observables }, k) =>
    chosenColumns(spec, name, view.sites).map(({ places, label }) => ({
      ...curveOf(joinLabel(labels[k], label), times, places, observables[name]!.mean, observables[name]!.stderr),
      dashed: runs.length > 1 && scalesOf(spec).interaction === 0,
    }))
  );
  return { x: timeAxis(runs.flatMap(({ times }) => times), view), y: valueAxis(name, view), curves: drawn };
}

/** Whether an observable has one axis, with too many places on it to draw a curve for each. */
function needsMap({ spec }: Result, name: ObservableName, view: View): boolean {
  const [axis, ...others] = axesOf(spec, name);
  if (!axis || others.length > 0) return false;
  if (axis.name !== SITE_AXIS.name) return axis.length > MOST_CURVES;
  return !view.sites && (!spec.sites || axis.length > MOST_CURVES);
}

function valuePanels(runs: Result[], labels: string[], name: ObservableName, view: View): Panel[] {
  const having = [...runs.keys()].filter((k) => runs[k].observables[name]);
  if (having.length === 0) return [];
  if (having.some((k) => needsMap(runs[k], name, view))) {
    return having.map((k) => heatMap(runs[k], labels[k], name, view));
  }
  return [curves(having.map((k) => runs[k]), having.map((k) => labels[k]), name, view)];
}

/** A run's `windowChange` in the place of its values. */
function changeOf(run: Result, name: ObservableName): Result {
  const change = run.observables[name]?.windowChange;
  return { ...run, observables: change ? { [name]: change } : {} };
}

/** The values, and beside them their change from the next smaller window where they have one. */
export function resultPanels(runs: Result[], labels: string[], name: ObservableName, view: View): Panel[] {
  const axis = changeAxis(name);
  const changes = valuePanels(runs.map((run) => changeOf(run, name)), labels, name, { ...view, valueAxis: "linear" })
    .map((panel) => "curves" in panel ? { ...panel, y: axis } : { ...panel, colour: axis });
  return [...valuePanels(runs, labels, name, view), ...changes];
}
