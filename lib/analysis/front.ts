/** The front of the OTOC: the time at which it reaches half of its late value, at each distance. */
import type { Spec } from "../spec/spec.ts";
import { coneThrough, curvesByDistance } from "./light_cone.ts";
import type { Averaged, Quantity } from "./quantity.ts";

/** The late value is the mean over this share of the times, the last ones. */
const LATE_SHARE = 0.2;
/** A curve has reached it if it is no more than this share above the mean over as many times before. */
const MOST_RISE = 0.1;

/** The mean over the last stretch of times, or with `back` = 1 over the stretch before that. */
function lateValue(curve: number[], back = 0): number {
  const count = Math.max(1, Math.round(LATE_SHARE * curve.length));
  const end = curve.length - back * count;
  return curve.slice(end - count, end).reduce((sum, value) => sum + value) / count;
}

/** The ln t of the first crossing, between two times. It is not a number if the curve starts above half. */
function halfWay(logs: number[], curve: number[]): number {
  const half = lateValue(curve) / 2;
  const after = curve.findIndex((value) => value >= half);
  if (after < 1) return NaN;
  return logs[after - 1] +
    (logs[after] - logs[after - 1]) * (half - curve[after - 1]) / (curve[after] - curve[after - 1]);
}

/** ln t½ at each distance where the OTOC has stopped rising, and its slope against some of them. */
export function front(data: Averaged, spec: Spec, chosen?: number[]): Quantity[] {
  const logs = data.times.map(Math.log);
  const hasSettled = (curve: number[]): boolean =>
    lateValue(curve) > Math.max(spec.tolerance, 1e-12) && lateValue(curve, 1) >= (1 - MOST_RISE) * lateValue(curve);
  const found = curvesByDistance(data, spec).filter(({ curve }) => hasSettled(curve(data.mean)))
    .map(({ distance, curve }) => ({
      quantity: "ln t_half",
      distance,
      of: (mean: Float64Array) => halfWay(logs, curve(mean)),
    }))
    .filter(({ of }) => Number.isFinite(of(data.mean)));
  // A neighbour feels the origin by its first hop, at t ~ 1 / hopping whatever V is.
  const used = found.filter(({ distance }) => chosen?.includes(distance) ?? distance >= 2);
  return [...found, coneThrough("d ln t_half / dx", used)];
}
