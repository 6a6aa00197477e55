/** An observable at one of its times, or averaged over a span of them. */
import { flattened, type Series } from "../ensemble/series.ts";
import { latestTime } from "../model/times.ts";
import { dependsOnTime, type ObservableName } from "../observables/table.ts";
import { type Interval, placesOfTimes } from "../spec/interval.ts";
import { Moments } from "../statistics/moments.ts";
import { timeText } from "./axes.ts";
import type { Run } from "./run.ts";
import type { View } from "./view.ts";

export interface Span extends Interval {
  label: string;
}

/** Under a drive it names the times that were used, which differ from one frequency to the next. */
function labelOf(runs: Run[], range: Interval): string {
  const isMoved = runs.some(({ spec }) => spec.drive || spec.steps);
  const used = isMoved
    ? runs.flatMap((run) => placesOfTimes(run.spec, range).map((t) => run.times[t]))
    : [range.from, range.to];
  const ends = [...new Set([Math.min, Math.max].map((end) => timeText(used.reduce((a, b) => end(a, b)))))];
  if (range.from < range.to) return `mean over t = ${ends.join(" to ")}`;
  return ends.length > 1 ? `t = ${ends.join(" to ")}, the periods nearest ${timeText(range.from)}` : `t = ${ends[0]}`;
}

/** What a view asks for; by default the latest time that all the runs reach. An observable without time has one value for all. */
export function spansOf(runs: Run[], name: ObservableName, { at, over }: View): Span[] {
  if (!dependsOnTime(name)) return [{ from: 0, to: Infinity, label: "" }];
  const latest = Math.min(...runs.map(({ spec }) => latestTime(spec.times)));
  const singles = (at ?? (over ? [] : [latest])).map((time) => [time, time]);
  return [...singles, ...over ? [over] : []].map(([from, to]) => ({ from, to, label: labelOf(runs, { from, to }) }));
}

export interface Reading {
  /** For each column. */
  mean: number[];
  stderr: number[] | null;
  /** Whether `stderr` is only an upper bound. */
  isBound: boolean;
}

/**
 * The times of one realisation are correlated, so the error of their mean comes from each realisation's own mean.
 * Where only averages are at hand, the mean of their errors bounds it from above.
 */
export function readingOf(run: Run, name: ObservableName, span: Span): Reading {
  const { mean, stderr } = run.observables[name]!;
  if (!dependsOnTime(name)) {
    return { mean: flattened(mean), stderr: stderr === null ? null : flattened(stderr), isBound: false };
  }
  const places = placesOfTimes(run.spec, span);
  const averaged = (rowAt: (t: number) => ArrayLike<number>): number[] => {
    const rows = places.map(rowAt);
    return Array.from(rows[0], (_, column) => rows.reduce((sum, row) => sum + row[column], 0) / rows.length);
  };
  const ofSeries = (series: Series): number[] => averaged((t) => [series[t]].flat(8) as number[]);
  const means = ofSeries(mean);
  if (!stderr || places.length === 1 || !run.samples) {
    return { mean: means, stderr: stderr && ofSeries(stderr), isBound: stderr !== null && places.length > 1 };
  }
  const columns = means.length;
  const moments = new Moments(columns);
  for (const values of run.samples(name)) {
    moments.add(Float64Array.from(averaged((t) => values.subarray(t * columns, (t + 1) * columns))));
  }
  return { mean: means, stderr: Array.from(moments.stderr()!), isBound: false };
}
