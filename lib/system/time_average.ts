/**
 * The average of an observable around a time t, with the weight cos²(π (t' - t) / (2 s t)) from t (1 - s) to t (1 + s).
 * Under a drive or a circuit t' runs over the periods that are an even number away from t, so that a doubled period survives.
 */
import type { Random } from "../support/random.ts";
import { isPeriodic, type Periodic, periodOf, type Protocol } from "./protocol.ts";

/** What a solver needs to give averages over time in place of values at one time. */
export interface TimeAverage {
  /** s, above 0 and at most 1. */
  share: number;
  /** The error that the average of a density may have. */
  tolerance: number;
}

/** The weight of t' = t (1 + s u), for u from -1 to 1. Its integral over u is 1. */
export const weightAt = (u: number): number => Math.cos(Math.PI * u / 2) ** 2;

/** The average multiplies exp(i ω t) by K(ω s t) of (56). From x = 2π on, |K(x)| < 4π² / 3x³: this is where that is `size`. */
export function phaseThatDampsTo(size: number): number {
  return Math.max(2 * Math.PI, Math.cbrt(4 * Math.PI ** 2 / 3 / size));
}

/** The periods of an average under a drive are t' = t + j × `step`, for j from -`last` to `last`. They have u = j / `reach`. */
export function evenPeriods(
  drive: Periodic,
  share: number,
  time: number,
): { step: number; reach: number; last: number } {
  const reach = share * Math.round(time / periodOf(drive)) / 2;
  return { step: 2 * periodOf(drive), reach, last: Math.floor(reach) };
}

/** A time t' that is drawn with the weight of the average, by rejection. */
export function drawTime(protocol: Protocol, share: number, time: number, random: Random): number {
  const periods = isPeriodic(protocol) ? evenPeriods(protocol, share, time) : null;
  if (periods?.last === 0) return time;
  for (;;) {
    const j = periods ? Math.floor(random() * (2 * periods.last + 1)) - periods.last : NaN;
    const u = periods ? j / periods.reach : 2 * random() - 1;
    if (random() < weightAt(u)) return periods ? Math.max(0, time + j * periods.step) : time * (1 + share * u);
  }
}
