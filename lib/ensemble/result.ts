import type { ObservableName } from "../observables/table.ts";
import type { Swept } from "../spec/keys.ts";
import { valueOf, valueText } from "../spec/named.ts";
import type { Spec } from "../spec/spec.ts";
import type { Study, SweepSpec } from "../spec/study.ts";
import { VERSION } from "../version.ts";
import type { Estimate } from "./series.ts";

export const RESULT_FORMAT = 1;

/** The outcome of one spec. */
export interface Result {
  format: number;
  version: string;
  spec: Spec;
  times: number[];
  /** Only for a mean over times: the range that was asked for. `times` lists those in it, and no value has that axis. */
  over?: [number, number];
  /** How many went into the averages. */
  realizations: number;
  /** Only for a stored run that is not complete: the realisations that it lacks, as ranges [first, last]. */
  missing?: [number, number][];
  /** Only for stored runs of several seeds: how many realisations each asks for. `missing` numbers them in this order. */
  seeds?: { seed: number; realizations: number }[];
  observables: Partial<Record<ObservableName, Estimate>>;
  /** Of each observable that has axes other than time: their names, in order, and the ticks along each. */
  axes?: Partial<Record<ObservableName, Record<string, number[]>>>;
  /** The observables that have no axis of time, if there are any. For all others it is the first. */
  withoutTime?: ObservableName[];
  warnings: string[];
}

/** The outcome of a sweep: a result for each point. */
export interface SweepResult extends Sweep<Result> {}

export function pointLabel(spec: Spec, swept: readonly Swept[]): string {
  return swept.filter((key) => valueOf(spec, key) !== undefined).map((key) =>
    `${key}=${valueText(key, valueOf(spec, key))}`
  ).join(" ");
}

/** Where a point lies in its sweep. A size or a window is a number on a chain, and otherwise a text such as "20x10". */
export function sweepCoordinates(spec: Spec, swept: readonly Swept[]): Record<string, number | string> {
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
  const coordinates = points.map((point) => sweepCoordinates(point.spec, swept));
  return { format: RESULT_FORMAT, version: VERSION, spec, points, coordinates, warnings: [...new Set(warnings)] };
}

export function pointsOf<Point extends object>(result: Point | Sweep<Point>): Point[] {
  return "points" in result ? result.points : [result];
}

export function sweptKeysOf(spec: Spec | SweepSpec): Swept[] {
  return "sweep" in spec ? Object.keys(spec.sweep) as Swept[] : [];
}
