/** What the fits of a light cone share: a curve in time for each distance, and the line through a time on each. */
import { shortest } from "../lattice/box.ts";
import type { Spec } from "../spec/spec.ts";
import { type Averaged, type Points, type Quantity, slopeThrough } from "./quantity.ts";

export interface DistantCurve {
  distance: number;
  /** Its value at each time, from the mean of all values. */
  curve(mean: Float64Array): number[];
}

/** By rising distance along the origin's row, with both directions averaged. */
export function curvesByDistance({ times, mean: whole }: Averaged, spec: Spec): DistantCurve[] {
  const columns = whole.length / times.length;
  const [length] = spec.size;
  const atDistance = new Map<number, number[]>();
  for (let k = 0; k < columns; k++) {
    const site = spec.sites?.[k] ?? k;
    const distance = Math.abs(shortest(spec, 0, site - spec.origin));
    if (Math.floor(site / length) !== Math.floor(spec.origin / length) || distance === 0) continue;
    atDistance.set(distance, [...atDistance.get(distance) ?? [], k]);
  }
  return [...atDistance].sort(([a], [b]) => a - b).map(([distance, own]) => ({
    distance,
    curve: (mean) => times.map((_, t) => own.reduce((sum, k) => sum + mean[t * columns + k], 0) / own.length),
  }));
}

/** The slope of some values of ln t against their distances. */
export function coneThrough(quantity: string, used: (Quantity & { distance: number })[]): Quantity {
  const points = (mean: Float64Array): Points => {
    const defined = used.map(({ distance, of }) => [distance, of(mean)]).filter(([, time]) => Number.isFinite(time));
    return { xs: defined.map(([distance]) => distance), ys: defined.map(([, time]) => time) };
  };
  return { quantity, distances: used.map(({ distance }) => distance), ...slopeThrough(points) };
}
