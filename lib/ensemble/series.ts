/** What a result says of one observable. */
import { type Slot, type ValueAxis, valuesIn } from "../spec/layout.ts";

/** Lists within lists, one for each of an observable's axes: a value for each time, or for each time a list over the sites. */
export type Series = number[] | number[][];

/** The same, with null for a value that is not defined. */
export type GappedSeries = (number | null)[] | (number | null)[][];

/** A mean over realisations with its standard error, which is null for one realisation. */
export interface Estimate {
  mean: Series;
  stderr: Series | null;
  /** Under a method that sums over windows: the value less that with the next smaller window. */
  windowChange?: { mean: Series; stderr: Series | null };
  /**
   * Of a two-point observable under such a method: how many of those two windows hold both ends, for each site or as one
   * number. Under 2, `windowChange` cannot show convergence. At 0, a value of method `cluster` is 0 whatever the true one
   * is. It is absent where it would be 2 throughout.
   */
  windowsHolding?: number | number[];
  /** Of a truncated entropy, at each time: the mean weight of the state that was left out. */
  lostWeight?: number[];
  /** Those that the spec's `statistics` name, such as the median. An error is null with too few realisations. */
  statistics?: Record<string, { value: GappedSeries; stderr: GappedSeries | null }>;
}

/** The values in a slot as lists within lists. With no axis at all, they are one number. */
export function seriesOf(values: Float64Array, slot: Slot): Series {
  const nest = (part: Float64Array, [axis, ...inner]: ValueAxis[]): unknown => {
    if (!axis) return part[0];
    if (inner.length === 0) return Array.from(part);
    const size = part.length / axis.length;
    return Array.from({ length: axis.length }, (_, k) => nest(part.subarray(k * size, (k + 1) * size), inner));
  };
  return nest(valuesIn(values, slot), slot.axes) as Series;
}

/** The values of such lists, in the order of a slot. */
export const flattened = (series: Series): number[] => [series].flat(8) as number[];

/** `seriesOf`, with null for each NaN. */
export function gappedSeriesOf(values: Float64Array, slot: Slot): GappedSeries {
  const defined = (item: unknown): unknown =>
    Array.isArray(item) ? item.map(defined) : Number.isNaN(item) ? null : item;
  return defined(seriesOf(values, slot)) as GappedSeries;
}
