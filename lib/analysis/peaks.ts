/** The times at which the correlation peaks, and the light cone through them. */
import type { Spec } from "../spec/spec.ts";
import { significantAmong } from "../statistics/moments.ts";
import { peakOf } from "../statistics/regression.ts";
import { coneThrough, curvesByDistance } from "./light_cone.ts";
import type { Averaged, Quantity } from "./quantity.ts";

/**
 * Whether a peak is on the light cone. That of a neighbour is its first hop, at t ~ 1 / hopping whatever V is. C_x falls
 * only while the cone grows, so past half of the way to the farthest site it has a plateau, whose highest point is
 * noise. A short row keeps the two distances that a slope needs.
 */
function isOnCone(distance: number, { size: [length], boundary, origin }: Spec): boolean {
  const x = origin % length;
  const farthest = boundary[0] === "periodic" ? Math.floor(length / 2) : Math.max(x, length - 1 - x);
  return distance >= 2 && distance <= Math.max(3, farthest / 2);
}

/** Makes the fall of any curve, from the time at which this one is highest to the mean over the last third of the rest. */
function fallAfterPeak(curve: number[]): (other: number[]) => number {
  const top = curve.indexOf(Math.max(...curve));
  const tail = Math.max(1, Math.round((curve.length - 1 - top) / 3));
  return (other) => other[top] - other.slice(-tail).reduce((sum, value) => sum + value) / tail;
}

/** ln t*_x at each distance along the origin's row, and its slope against some of them. */
export async function peaks(data: Averaged, spec: Spec, chosen?: number[]): Promise<Quantity[]> {
  const { times, mean: whole, errorsOf } = data;
  const logs = times.map(Math.log);
  // On a curve that is still rising or flat, the highest point is noise.
  const hasFallen = (values: number[]): boolean =>
    Math.max(...values) > Math.max(10 * spec.tolerance, values.at(-1)! / 0.9);
  const fallen = curvesByDistance(data, spec).filter(({ curve }) => hasFallen(curve(whole)));
  // Noise can make that fall too, so it must also stand out from its own error.
  const falls = fallen.map(({ curve }) => {
    const fallOf = fallAfterPeak(curve(whole));
    return (mean: Float64Array): number => fallOf(curve(mean));
  });
  const errors = await errorsOf(falls);
  const found = fallen.filter((_, k) => falls[k](whole) > significantAmong(times.length) * (errors?.[k] ?? 0))
    .map(({ distance, curve }) => ({
      quantity: "ln t*",
      distance,
      of: (mean: Float64Array) => peakOf(logs, curve(mean)),
    }))
    .filter(({ of }) => Number.isFinite(of(whole)));
  const used = found.filter(({ distance }) => chosen?.includes(distance) ?? isOnCone(distance, spec));
  return [...found, coneThrough("d ln t* / dx", used)];
}
