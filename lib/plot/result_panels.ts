/** The panels of runs and sweeps. */
import type { Result, Series } from "../ensemble/result.ts";
import { shortest } from "../model/lattice.ts";
import { fermionScales } from "../model/parameters.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { columnSites, valueAt } from "../output/result_tables.ts";
import type { Spec } from "../spec/spec.ts";
import { invalid } from "../support/errors.ts";
import { project } from "./axes.ts";
import type { Axis, Chart, Curve, HeatMap, Panel, Scale } from "./chart.ts";
import { joinLabel } from "./labels.ts";

export interface View {
  timeAxis?: Scale;
  valueAxis?: Scale;
  /** Draw these sites as curves, instead of all as a heat map. */
  sites?: number[];
}

/** A heat map has at most this many columns and rows; neighbours are averaged to fit. */
const MOST_CELLS = 200;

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

/** The columns of an observable to draw as curves, each with its part of the label. */
export function chosenColumns(
  spec: Spec,
  name: ObservableName,
  sites: number[] | undefined,
): { column: number; label?: string }[] {
  if (!OBSERVABLES[name].perSite) return [{ column: 0 }];
  const stored = columnSites(spec, true);
  return (sites ?? stored.slice(0, 4)).map((site) => {
    if (!stored.includes(site)) throw invalid("sites", "among the sites of the run", site);
    return { column: stored.indexOf(site), label: `site ${site}` };
  });
}

export function curveOf(
  label: string,
  times: number[],
  column: number,
  mean: Series | (number | null)[] | (number | null)[][],
  error?: Series | null,
): Curve {
  return {
    label,
    x: times,
    y: times.map((_, t) => valueAt(mean, t, column)),
    error: error && times.map((_, t) => valueAt(error, t, column)!),
  };
}

function curves(runs: Result[], labels: string[], name: ObservableName, view: View): Chart {
  const drawn = runs.flatMap(({ spec, times, observables }, k) =>
    chosenColumns(spec, name, view.sites).map(({ column, label }) => ({
      ...curveOf(joinLabel(labels[k], label), times, column, observables[name]!.mean, observables[name]!.stderr),
      dashed: runs.length > 1 && fermionScales(spec).interaction === 0,
    }))
  );
  return { x: timeAxis(runs.flatMap(({ times }) => times), view), y: valueAxis(name, view), curves: drawn };
}

function grouped<T>(items: T[]): T[][] {
  const size = Math.ceil(items.length / MOST_CELLS);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, k) => items.slice(k * size, (k + 1) * size));
}

/** The row of the lattice that holds the origin. A two-point observable is centred on it, and cut to where it is not 0. */
function heatMap({ spec, times, observables }: Result, title: string, name: ObservableName, view: View): HeatMap {
  const mean = observables[name]!.mean as number[][];
  const [length] = spec.size;
  const twoPoint = OBSERVABLES[name].needs === "site covariance";
  const y = timeAxis(times, view);
  const colour = valueAxis(name, view);
  const floor = Math.max(spec.tolerance, 1e-12);
  const row = (columnSites(spec, true) as number[]).map((site, column) => ({ site, column }))
    .filter(({ site }) => Math.floor(site / length) === Math.floor(spec.origin / length))
    .map(({ site, column }) => ({ column, x: twoPoint ? shortest(spec, 0, site - spec.origin) : site % length })).sort((
      a,
      b,
    ) => a.x - b.x);
  if (row.length === 0) {
    throw invalid("sites", "given to the plot, since the run has none on the row of its origin", view.sites);
  }
  const reach = row.reduce(
    (most, { column, x }) =>
      mean.some((values) => Math.abs(values[column]) > floor) ? Math.max(most, Math.abs(x)) : most,
    0,
  );
  const columns = grouped(row.filter(({ x }) => !twoPoint || reach === 0 || Math.abs(x) <= 1.3 * reach + 2));
  const rows = grouped(
    [...times.keys()].filter((t) => Number.isFinite(project(y.scale)(times[t]))).sort((a, b) => times[a] - times[b]),
  );
  const average = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  const cell = (ts: number[], group: typeof row): number =>
    average(ts.flatMap((t) => group.map(({ column }) => mean[t][column])));
  return {
    title,
    x: { label: twoPoint ? "distance x from the origin" : "site x" },
    y,
    colour,
    xs: columns.map((group) => average(group.map(({ x }) => x))),
    ys: rows.map((ts) => average(ts.map((t) => times[t]))),
    values: rows.map((ts) =>
      columns.map((group) => colour.scale === "log" ? Math.max(floor, cell(ts, group)) : cell(ts, group))
    ),
  };
}

export function resultPanels(runs: Result[], labels: string[], name: ObservableName, view: View): Panel[] {
  const having = [...runs.keys()].filter((k) => runs[k].observables[name]);
  if (having.length === 0) return [];
  const few = having.every((k) => (runs[k].spec.sites?.length ?? Infinity) <= 4);
  if (OBSERVABLES[name].perSite && !view.sites && !few) {
    return having.map((k) => heatMap(runs[k], labels[k], name, view));
  }
  return [curves(having.map((k) => runs[k]), having.map((k) => labels[k]), name, view)];
}
