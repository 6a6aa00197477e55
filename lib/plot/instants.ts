/** An observable at one of its times, or averaged over a span of them. */
import { Moments } from "../ensemble/moments.ts";
import { listTimes } from "../model/times.ts";
import type { ObservableName } from "../observables/table.ts";
import type { Nested } from "../output/cells.ts";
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

/** What a view asks for; by default the latest time that all the runs reach. */
export function spansOf(runs: Run[], { at, over }: View): Span[] {
  const latest = Math.min(...runs.map(({ spec }) => listTimes(spec.times).reduce((a, b) => Math.max(a, b))));
  const single = (time: number): Span => ({ from: time, to: time, label: `t = ${timeText(time)}` });
  const spans = (at ?? (over ? [] : [latest])).map(single);
  if (!over) return spans;
  return [...spans, { from: over[0], to: over[1], label: `mean over t = ${over.map(timeText).join(" to ")}` }];
}

/** The places of a span among the times of the spec. A drive then moves each of those to a whole period. */
function placesIn({ spec }: Run, { from, to }: Span): number[] {
  const times = listTimes(spec.times);
  const inside = [...times.keys()].filter((t) => times[t] >= from * (1 - SLACK) && times[t] <= to * (1 + SLACK));
  const byNearness = (a: number, b: number): number => Math.abs(times[a] - from) - Math.abs(times[b] - from);
  if (inside.length > 0) return from === to ? inside.sort(byNearness).slice(0, 1) : inside;
  const nearest = [...times.keys()].sort(byNearness).slice(0, 2).map((t) => Number(times[t].toPrecision(3)));
  const example = `such as ${nearest.map((time) => time < 1e4 ? time : time.toExponential()).join(" or ")}`;
  if (from === to) throw invalid("at", `among the times of each run, ${example}`, from);
  throw invalid("over", `a span that holds a time of each run, ${example}`, [from, to]);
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
  const places = placesIn(run, span);
  const { mean, stderr } = run.observables[name]!;
  const averaged = (rowAt: (t: number) => ArrayLike<number>): number[] => {
    const rows = places.map(rowAt);
    return Array.from(rows[0], (_, column) => rows.reduce((sum, row) => sum + row[column], 0) / rows.length);
  };
  const ofSeries = (series: Nested): number[] => averaged((t) => [series[t]].flat(8) as number[]);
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
