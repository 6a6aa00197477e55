/** An observable at one of its times, or averaged over a span of them. */
import { flattened, type Series } from "../ensemble/series.ts";
import { latestTime, listTimes } from "../model/times.ts";
import { dependsOnTime, type ObservableName } from "../observables/table.ts";
import { Moments } from "../statistics/moments.ts";
import { invalid } from "../support/errors.ts";
import { timeText } from "./axes.ts";
import type { Run } from "./run.ts";
import type { View } from "./view.ts";

/** A time may be asked for by its first three digits. */
const SLACK = 0.005;

/** The times from `from` to `to`; one time if they are equal. */
export interface Span {
  from: number;
  to: number;
  label: string;
}

type Range = Pick<Span, "from" | "to">;

/** The places of a range among the times that were asked for or, failing that, among those that a drive moved them to. */
function placesIn({ spec, times: used }: Run, { from, to }: Range): number[] {
  const asked = listTimes(spec.times);
  const byNearness = (times: number[]) => (a: number, b: number): number =>
    Math.abs(times[a] - from) - Math.abs(times[b] - from);
  for (const times of [asked, used]) {
    const inside = [...times.keys()].filter((t) => times[t] >= from * (1 - SLACK) && times[t] <= to * (1 + SLACK));
    if (inside.length === 0) continue;
    // A period that several times moved to counts once.
    return from === to
      ? inside.sort(byNearness(times)).slice(0, 1)
      : [...new Map(inside.map((t) => [used[t], t])).values()];
  }
  const nearest = [...asked.keys()].sort(byNearness(asked)).slice(0, 2).map((t) => Number(asked[t].toPrecision(3)));
  const example = `such as ${nearest.map((time) => time < 1e4 ? time : time.toExponential()).join(" or ")}`;
  if (from === to) throw invalid("at", `among the times of each run, ${example}`, from);
  throw invalid("over", `a span that holds a time of each run, ${example}`, [from, to]);
}

/** Under a drive it names the times that were used, which differ from one frequency to the next. */
function labelOf(runs: Run[], range: Range): string {
  const isMoved = runs.some(({ spec }) => spec.drive);
  const used = isMoved ? runs.flatMap((run) => placesIn(run, range).map((t) => run.times[t])) : [range.from, range.to];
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
  const places = placesIn(run, span);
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
