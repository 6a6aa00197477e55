/** An observable with the time and one more axis, as a map over the two. */
import type { Result } from "../ensemble/result.ts";
import { shortest } from "../lattice/box.ts";
import { SITE_AXIS } from "../observables/sites.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { valueAt } from "../output/cells.ts";
import { columnAxesOf, ticksOf } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import { invalid } from "../support/errors.ts";
import { project } from "./axes.ts";
import type { HeatMap } from "./chart.ts";
import { factorOf } from "./factors.ts";
import { cellMark, markNote } from "./marks.ts";
import { scaledTimes, timeAxis, valueAxis, type View } from "./view.ts";

/** A heat map has at most this many columns and rows; neighbours are averaged to fit. */
const MOST_CELLS = 200;

/** A column of the values, and where it stands across the map. */
interface Column {
  column: number;
  x: number;
}

export function grouped<T>(items: T[]): T[][] {
  const size = Math.ceil(items.length / MOST_CELLS);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, k) => items.slice(k * size, (k + 1) * size));
}

/** The sites in the row of the origin. A two-point observable is centred on it, and cut to where it `shows`. */
function originRow(
  spec: Spec,
  all: Column[],
  twoPoint: boolean,
  shows: (column: number) => boolean,
): { label: string; columns: Column[] } {
  const [length] = spec.size;
  const row = all.filter(({ x: site }) => Math.floor(site / length) === Math.floor(spec.origin / length));
  if (row.length === 0) {
    throw invalid("sites", "given to the plot, since the run has none on the row of its origin", undefined);
  }
  if (!twoPoint) return { label: "site x", columns: row.map(({ column, x }) => ({ column, x: x % length })) };
  const centred = row.map(({ column, x }) => ({ column, x: shortest(spec, 0, x - spec.origin) }));
  const reach = centred.reduce((most, { column, x }) => shows(column) ? Math.max(most, Math.abs(x)) : most, 0);
  const columns = centred.filter(({ x }) => reach === 0 || Math.abs(x) <= 1.3 * reach + 2);
  return { label: "distance x from the origin", columns };
}

export function heatMap(
  { spec, times: unscaled, observables }: Result,
  title: string,
  name: ObservableName,
  view: View,
): HeatMap {
  const mean = observables[name]!.mean as number[][];
  const [axis] = columnAxesOf(spec, name);
  const times = scaledTimes(spec, unscaled, view);
  const y = timeAxis(times, view);
  const colour = valueAxis(name, view);
  const floor = Math.max(spec.tolerance, 1e-12) * Math.abs(factorOf(spec, view, "valueFactor"));
  const all = ticksOf(axis).map((x, column) => ({ column, x }));
  const markOf = (group: Pick<Column, "column">[]): ReturnType<typeof cellMark> =>
    cellMark(spec, group.map(({ column }) => valueAt(observables[name]!.windowsHolding, [column])));
  const shows = (column: number): boolean => mean.some((values) => Math.abs(values[column]) > floor);
  const across = axis.name === SITE_AXIS.name
    ? originRow(spec, all, "origin" in OBSERVABLES[name].keys, shows)
    : { label: axis.name, columns: all };
  const columns = grouped(across.columns.sort((a, b) => a.x - b.x));
  const marks = columns.map(markOf);
  // A drive may move several times to one period.
  const distinct = [...new Map(times.map((time, t) => [time, t])).values()];
  const rows = grouped(
    distinct.filter((t) => Number.isFinite(project(y.scale)(times[t]))).sort((a, b) => times[a] - times[b]),
  );
  const average = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  const cell = (ts: number[], group: Column[]): number => {
    const value = average(ts.flatMap((t) => group.map(({ column }) => mean[t][column])));
    return colour.scale === "log" ? Math.max(floor, value) : value;
  };
  return {
    title,
    note: markNote(marks),
    x: { label: across.label },
    y,
    colour,
    xs: columns.map((group) => average(group.map(({ x }) => x))),
    ys: rows.map((ts) => average(ts.map((t) => times[t]))),
    values: rows.map((ts) => columns.map((group, k) => marks[k] === "blank" ? NaN : cell(ts, group))),
    ...(marks.includes("faded") && { faded: rows.map(() => marks.map((mark) => mark === "faded")) }),
  };
}
