/** What the panels share: the user's choices of axes and sites, and a curve from an observable's values. */
import { SITE_AXIS } from "../observables/sites.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { type Nested, valueAt } from "../output/cells.ts";
import type { Swept } from "../spec/keys.ts";
import { axesOf, isTime, placesOf, ticksOf, type ValueAxis, valueCount } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import { invalid } from "../support/errors.ts";
import { project } from "./axes.ts";
import type { Axis, Curve, Scale } from "./chart.ts";
import { factorOf, type Factors, withFactor } from "./factors.ts";
import { joinLabel } from "./labels.ts";

export interface View extends Factors {
  timeAxis?: Scale;
  valueAxis?: Scale;
  /** Draw these sites as curves, instead of all as a heat map. */
  sites?: number[];
  against?: Swept[];
  keyAxis?: Scale;
  at?: number[];
  over?: [number, number];
  lattice?: boolean;
  histogram?: boolean;
}

/** Unless sites are chosen, an observable is drawn as at most this many curves. */
export const MOST_CURVES = 4;

export function scaledTimes(spec: Spec, times: number[], view: View): number[] {
  const factor = factorOf(spec, view, "timeFactor");
  return times.map((time) => factor * time);
}

/** For times that are scaled already. */
export function timeAxis(times: number[], { timeAxis, timeFactor }: View): Axis {
  const positive = times.filter((time) => time > 0).sort((a, b) => a - b);
  const last = positive.at(-1) ?? 0;
  const scale = timeAxis ?? (positive.length > 1 && positive[(positive.length - 1) >> 1] < last / 4 ? "log" : "linear");
  if (!times.some((time) => Number.isFinite(project(scale)(time)))) {
    throw invalid("timeAxis", "a scale that can show some of the times", scale);
  }
  const label = withFactor("time t", timeFactor);
  return { label: scale === "loglog" ? `${label}, on a ln ln t scale` : label, scale };
}

export function valueAxis(name: ObservableName, view: View): Axis {
  return {
    label: withFactor(OBSERVABLES[name].label, view.valueFactor),
    scale: view.valueAxis ?? (OBSERVABLES[name].logarithmic ? "log" : "linear"),
  };
}

export function changeAxis(name: ObservableName, view: View): Axis {
  return { label: `windowChange, ${valueAxis(name, view).label}`, apart: true };
}

/** The places along some axes that get a curve each, with their part of its label. */
export function chosenPlaces(axes: ValueAxis[], sites: number[] | undefined): { places: number[]; label: string }[] {
  const first = Array.from({ length: Math.min(MOST_CURVES, valueCount(axes)) }, (_, index) => placesOf(axes, index));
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

/** Says so if `chosenPlaces` has left some out by itself. */
export function placesNote(axes: ValueAxis[], { sites }: View): string | undefined {
  const count = valueCount(axes);
  if (count <= MOST_CURVES) return undefined;
  if (!axes.some(({ name }) => name === SITE_AXIS.name)) return `only the first ${MOST_CURVES} of ${count} values`;
  return sites ? undefined : `only the first ${MOST_CURVES} of ${count} sites; choose others by "sites"`;
}

const scaledTicks = (spec: Spec, axis: ValueAxis, view: View): number[] =>
  isTime(axis) ? scaledTimes(spec, ticksOf(axis), view) : ticksOf(axis);

/** The values of an observable that one curve goes through. It runs along the first axis. */
export interface Trace {
  label: string;
  /** The place of each of its points along the axes other than time. */
  columns: number[][];
  curve(label: string, mean: Nested | undefined, error?: Nested): Curve;
}

/** An observable without any axis has one point for each run, at the `number` of that run. */
export function tracesOf(spec: Spec, name: ObservableName, number: number, view: View): Trace[] {
  const [along, ...others] = axesOf(spec, name);
  const x = along ? scaledTicks(spec, along, view) : [number];
  return chosenPlaces(others, view.sites).map(({ places, label }) => {
    const read = (series: Nested | undefined): (number | null)[] =>
      x.map((_, k) => valueAt(series, along ? [k, ...places] : []));
    const curve: Trace["curve"] = (label, mean, error) => ({
      label,
      x,
      y: read(mean),
      error: error === undefined || error === null ? error : read(error) as number[],
    });
    const columns = x.map((_, k) => along && !isTime(along) ? [k, ...places] : places);
    return { label, columns, curve };
  });
}

/** The horizontal axis of those curves. */
export function traceAxis(specs: Spec[], name: ObservableName, view: View): Axis {
  const firsts = specs.flatMap((spec) => axesOf(spec, name).slice(0, 1));
  if (firsts.length === 0) return { label: "run", whole: true, apart: true };
  const ticks = specs.flatMap((spec) => scaledTicks(spec, axesOf(spec, name)[0], view));
  return isTime(firsts[0])
    ? timeAxis(ticks, view)
    : { label: firsts[0].name, whole: ticks.every(Number.isInteger), apart: true };
}
