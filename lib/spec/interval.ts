/** Which of the times of a spec lie between two. */
import { between, must, v } from "../input/validate.ts";
import { listTimes, usedTimes } from "../model/times.ts";
import { invalid } from "../support/errors.ts";
import type { Spec } from "./spec.ts";

/** A time may be asked for by its first three digits. */
const SLACK = 0.005;

/** One time if the two are equal. */
export interface Interval {
  from: number;
  to: number;
}

/** The places of a range among the times that were asked for or, failing that, among those that a drive moved them to. */
export function placesOfTimes(spec: Spec, { from, to }: Interval): number[] {
  const used = usedTimes(spec);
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

/** The two ends of an interval, as an option gives them. */
export const intervalSchema = must("two times, the earlier first", v.pipe(v.array(between(0, 1e30)), v.length(2)));
