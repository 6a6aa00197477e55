import { usedTimes } from "../model/environment.ts";
import type { ObservableName } from "../observables/table.ts";
import { windowsHolding } from "../spec/holding.ts";
import { type SweptKey, valueOf, valueText } from "../spec/keys.ts";
import { layoutOf, type Slot, ticksOf } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import type { Study, SweepSpec } from "../spec/study.ts";
import { FlagCounts, specWarnings } from "../spec/warnings.ts";
import { Moments } from "../statistics/moments.ts";
import { VERSION } from "../version.ts";
import { convergenceWarnings } from "./convergence.ts";
import type { Sample } from "./measure.ts";
import { Overruns } from "./overruns.ts";

export const RESULT_FORMAT = 1;

/** A value for each time, or a list along each of the observable's axes for each time. */
export type Series = number[] | number[][];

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
}

/** The outcome of one spec. */
export interface Result {
  format: number;
  version: string;
  spec: Spec;
  times: number[];
  /** How many went into the averages. */
  realizations: number;
  /** Only for a stored run that is not complete: the realisations that it lacks, as ranges [first, last]. */
  missing?: [number, number][];
  /** Only for stored runs of several seeds: how many realisations each asks for. `missing` numbers them in this order. */
  seeds?: { seed: number; realizations: number }[];
  observables: Partial<Record<ObservableName, Estimate>>;
  /** Of each observable that has axes after that of time: their names, in order, and the ticks along each. */
  axes?: Partial<Record<ObservableName, Record<string, number[]>>>;
  warnings: string[];
}

/** The outcome of a sweep: a result for each point. */
export interface SweepResult extends Sweep<Result> {}

export function seriesOf(values: Float64Array, { offset, length, axes, columns }: Slot): Series {
  const nest = (part: Float64Array, [count, ...inner]: number[]): unknown[] => {
    if (inner.length === 0) return Array.from(part);
    const size = part.length / count;
    return Array.from({ length: count }, (_, k) => nest(part.subarray(k * size, (k + 1) * size), inner));
  };
  return nest(values.subarray(offset, offset + length), [
    length / columns,
    ...axes.map((axis) => axis.length),
  ]) as Series;
}

function namedAxes(slots: Slot[]): Pick<Result, "axes"> {
  const entries = slots.filter(({ axes }) => axes.length > 0).map((
    { name, axes },
  ) => [name, Object.fromEntries(axes.map((axis) => [axis.name, ticksOf(axis)]))]);
  return entries.length > 0 ? { axes: Object.fromEntries(entries) } : {};
}

/** Averages the samples of one spec. They must come in the order of their realisations. */
export class Tally {
  readonly moments: Moments;
  readonly counts = new FlagCounts();
  readonly #overruns: Overruns;

  constructor(readonly spec: Spec) {
    this.moments = new Moments(layoutOf(spec).length);
    this.#overruns = new Overruns(spec);
  }

  add({ values, flags }: Sample): void {
    this.#overruns.add(values);
    this.moments.add(values);
    this.counts.add(flags);
  }

  result(): Result {
    const { spec, moments } = this;
    const errors = moments.stderr();
    const { slots, changes, truncations } = layoutOf(spec);
    const estimate = (slot: Slot): Estimate => ({
      mean: seriesOf(moments.mean, slot),
      stderr: errors && seriesOf(errors, slot),
    });
    const withErrors = (slot: Slot, k: number): Estimate => {
      const lost = truncations.find(({ lostWeight }) => lostWeight.name === slot.name)?.lostWeight;
      const holding = windowsHolding(spec, slot.name);
      return {
        ...estimate(slot),
        ...(changes[k] && { windowChange: estimate(changes[k]) }),
        ...(holding && { windowsHolding: slot.axes.length > 0 ? holding : holding[0] }),
        ...(lost && { lostWeight: estimate(lost).mean as number[] }),
      };
    };
    return {
      format: RESULT_FORMAT,
      version: VERSION,
      spec,
      times: usedTimes(spec),
      realizations: moments.count,
      observables: Object.fromEntries(
        moments.count > 0 ? slots.map((slot, k) => [slot.name, withErrors(slot, k)]) : [],
      ),
      ...namedAxes(slots),
      warnings: [
        ...specWarnings(spec, this.counts),
        ...convergenceWarnings(spec, moments),
        ...this.#overruns.warnings(moments),
      ],
    };
  }
}

export function pointLabel(spec: Spec, swept: readonly SweptKey[]): string {
  return swept.filter((key) => valueOf(spec, key) !== undefined).map((key) =>
    `${key}=${valueText(key, valueOf(spec, key))}`
  ).join(" ");
}

/** Where a point lies in its sweep. A size or a window is a number on a chain, and otherwise a text such as "20x10". */
export function coordinatesOf(spec: Spec, swept: readonly SweptKey[]): Record<string, number | string> {
  return Object.fromEntries(swept.flatMap((key) => {
    const values = [valueOf(spec, key) ?? []].flat() as (number | string)[];
    return values.length === 0 ? [] : [[key, values.length === 1 ? values[0] : valueText(key, values)]];
  }));
}

/** The outcome of a sweep, from those of its points. */
export interface Sweep<Point> {
  format: number;
  version: string;
  spec: SweepSpec;
  points: Point[];
  /** For each point, the values of the swept keys that it reads. */
  coordinates?: Record<string, number | string>[];
  /** Those of the points, each led by the point that it concerns. */
  warnings: string[];
}

/** The outcome of a study from those of its points. */
export function joinResults<Point extends { spec: Spec; warnings: string[] }>(
  { spec, swept }: Study,
  points: Point[],
): Point | Sweep<Point> {
  if (!("sweep" in spec)) return points[0];
  const everywhere = (warning: string): boolean => points.every(({ warnings }) => warnings.includes(warning));
  const warnings = points.flatMap((point) =>
    point.warnings.map((text) => everywhere(text) ? text : `${pointLabel(point.spec, swept)}: ${text}`)
  );
  const coordinates = points.map((point) => coordinatesOf(point.spec, swept));
  return { format: RESULT_FORMAT, version: VERSION, spec, points, coordinates, warnings: [...new Set(warnings)] };
}

export function pointsOf<Point extends object>(result: Point | Sweep<Point>): Point[] {
  return "points" in result ? result.points : [result];
}

export function sweptKeysOf(spec: Spec | SweepSpec): SweptKey[] {
  return "sweep" in spec ? Object.keys(spec.sweep) as SweptKey[] : [];
}
