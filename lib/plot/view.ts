/** What the panels share: the user's choices of axes and sites, and a curve from an observable's values. */
import { SITE_AXIS } from "../observables/sites.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { type Nested, valueAt } from "../output/cells.ts";
import type { SweptKey } from "../spec/keys.ts";
import { axesOf, columnCount, placesOf, ticksOf } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import { invalid } from "../support/errors.ts";
import { project } from "./axes.ts";
import type { Axis, Curve, Scale } from "./chart.ts";
import { joinLabel } from "./labels.ts";

export interface View {
  timeAxis?: Scale;
  valueAxis?: Scale;
  /** Draw these sites as curves, instead of all as a heat map. */
  sites?: number[];
  against?: SweptKey[];
  keyAxis?: Scale;
  at?: number[];
  over?: [number, number];
  lattice?: boolean;
}

/** Unless sites are chosen, an observable is drawn as at most this many curves. */
export const MOST_CURVES = 4;

export function timeAxis(times: number[], { timeAxis }: View): Axis {
  const positive = times.filter((time) => time > 0).sort((a, b) => a - b);
  const last = positive.at(-1) ?? 0;
  const scale = timeAxis ?? (positive.length > 1 && positive[(positive.length - 1) >> 1] < last / 4 ? "log" : "linear");
  if (!times.some((time) => Number.isFinite(project(scale)(time)))) {
    throw invalid("timeAxis", "a scale that can show some of the times", scale);
  }
  return { label: scale === "loglog" ? "time t, on a ln ln t scale" : "time t", scale };
}

export function valueAxis(name: ObservableName, view: View): Axis {
  return {
    label: OBSERVABLES[name].label,
    scale: view.valueAxis ?? (OBSERVABLES[name].logarithmic ? "log" : "linear"),
  };
}

export function changeAxis(name: ObservableName): Axis {
  return { label: `windowChange, ${OBSERVABLES[name].label}`, apart: true };
}

/** The columns of an observable to draw as curves: the places of each along the axes, and its part of the label. */
export function chosenColumns(
  spec: Spec,
  name: ObservableName,
  sites: number[] | undefined,
): { places: number[]; label: string }[] {
  const axes = axesOf(spec, name);
  const first = Array.from({ length: Math.min(MOST_CURVES, columnCount(axes)) }, (_, column) => placesOf(axes, column));
  const along = axes.findIndex((axis) => axis.name === SITE_AXIS.name);
  const onSite = (site: number): number[] => {
    const place = ticksOf(axes[along]).indexOf(site);
    if (place < 0) throw invalid("sites", "among the sites of the run", site);
    return first[0].with(along, place);
  };
  return (sites && along >= 0 ? sites.map(onSite) : first).map((places) => ({
    places,
    label: joinLabel(...axes.map((axis, k) => `${axis.name} ${axis.tick(places[k])}`)),
  }));
}

export function curveOf(label: string, times: number[], places: number[], mean: Nested, error?: Nested | null): Curve {
  return {
    label,
    x: times,
    y: times.map((_, t) => valueAt(mean, t, places)),
    error: error && times.map((_, t) => valueAt(error, t, places)!),
  };
}
