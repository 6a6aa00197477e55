import type { ObservableName } from "../observables/table.ts";
import type { SweptKey } from "../spec/schema.ts";
import { layoutOf, type Slot, type Spec } from "../spec/spec.ts";
import type { Study, SweepSpec } from "../spec/study.ts";
import { listTimes } from "../spec/times.ts";
import { countFlags, type FlagCounts, warningsFor } from "../spec/warnings.ts";
import { VERSION } from "../version.ts";
import type { Sample } from "./measure.ts";
import { Moments } from "./moments.ts";

export const RESULT_FORMAT = 1;

/** A value for each time, or for each time and site. */
export type Series = number[] | number[][];

/** A mean over realisations with its standard error, which is null for one realisation. */
export interface Estimate {
  mean: Series;
  stderr: Series | null;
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
  observables: Partial<Record<ObservableName, Estimate>>;
  warnings: string[];
}

/** The outcome of a sweep: a result for each point. Its warnings are theirs, each led by the point that it concerns. */
export interface SweepResult {
  format: number;
  version: string;
  spec: SweepSpec;
  points: Result[];
  warnings: string[];
}

export function seriesOf(values: Float64Array, { offset, length, columns }: Slot): Series {
  if (columns === null) return Array.from(values.subarray(offset, offset + length));
  return Array.from(
    { length: length / columns },
    (_, t) => Array.from(values.subarray(offset + t * columns, offset + (t + 1) * columns)),
  );
}

/** Averages the samples of one spec. They must come in the order of their realisations. */
export class Tally {
  readonly moments: Moments;
  readonly counts: FlagCounts = { total: 0, degenerate: 0, fellBack: 0 };

  constructor(readonly spec: Spec) {
    this.moments = new Moments(layoutOf(spec).length);
  }

  add({ values, flags }: Sample): void {
    this.moments.add(values);
    countFlags(this.counts, flags);
  }

  result(): Result {
    const { spec, moments } = this;
    const errors = moments.stderr();
    const slots = moments.count > 0 ? layoutOf(spec).slots : [];
    const estimate = (slot: Slot): Estimate => ({
      mean: seriesOf(moments.mean, slot),
      stderr: errors && seriesOf(errors, slot),
    });
    return {
      format: RESULT_FORMAT,
      version: VERSION,
      spec,
      times: listTimes(spec.times),
      realizations: moments.count,
      observables: Object.fromEntries(slots.map((slot) => [slot.name, estimate(slot)])),
      warnings: warningsFor(spec, this.counts),
    };
  }
}

/** A spec's value as flags write it: a size is 20x10. */
export function valueText(key: string, value: unknown): string {
  return Array.isArray(value) ? value.join(key === "size" ? "x" : ",") : String(value);
}

export function pointLabel(spec: Spec, swept: readonly SweptKey[]): string {
  return swept.map((key) => `${key}=${valueText(key, spec[key])}`).join(" ");
}

/** The result of a study from those of its points. */
export function joinResults({ spec, swept }: Study, points: Result[]): Result | SweepResult {
  if (!("sweep" in spec)) return points[0];
  const everywhere = (warning: string): boolean => points.every(({ warnings }) => warnings.includes(warning));
  const warnings = points.flatMap((point) =>
    point.warnings.map((text) => everywhere(text) ? text : `${pointLabel(point.spec, swept)}: ${text}`)
  );
  return { format: RESULT_FORMAT, version: VERSION, spec, points, warnings: [...new Set(warnings)] };
}

export function pointsOf(result: Result | SweepResult): Result[] {
  return "points" in result ? result.points : [result];
}

export function sweptKeysOf(spec: Spec | SweepSpec): SweptKey[] {
  return "sweep" in spec ? Object.keys(spec.sweep) as SweptKey[] : [];
}
