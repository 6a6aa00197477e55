import type { Drive } from "../linalg/drive_steps.ts";
import { periodOf } from "../system/protocol.ts";

export interface TimeRange {
  from: number;
  to: number;
  count: number;
  spacing: "log" | "linear";
}

export const USUAL_TIMES: TimeRange = { from: 0.1, to: 1e12, count: 27, spacing: "log" };

/** The times of a list, as given, or of a range, with its ends exact and the rest rounded to 15 digits. */
export function listTimes(times: number[] | TimeRange): number[] {
  if (Array.isArray(times)) return times;
  const { from, to, count, spacing } = times;
  const [first, last] = spacing === "log" ? [from, to].map(Math.log10) : [from, to];
  return Array.from({ length: count }, (_, k) => {
    if (k === 0 || k === count - 1) return k === 0 ? from : to;
    const x = first + (last - first) * k / (count - 1);
    return Number((spacing === "log" ? 10 ** x : x).toPrecision(15));
  });
}

/** Each time once, rising. */
export function risingTimes(times: number[] | TimeRange): number[] {
  return [...new Set(listTimes(times))].sort((a, b) => a - b);
}

export function latestTime(times: number[] | TimeRange): number {
  return (Array.isArray(times) ? times : [times.from, times.to]).reduce((a, b) => Math.max(a, b));
}

export function timeCount(times: number[] | TimeRange): number {
  return Array.isArray(times) ? times.length : times.count;
}

/** The times of a result: those asked for, each moved to the nearest whole period of a drive or a circuit. */
export function usedTimes(
  { times, drive, steps }: { times: number[] | TimeRange; drive?: Drive; steps?: unknown },
): number[] {
  if (!drive && !steps) return listTimes(times);
  const period = drive ? periodOf(drive) : 1;
  return listTimes(times).map((time) => Math.round(time / period) * period);
}
