/** What the scripts of the figures share. */
import { parse } from "npm:smol-toml@^1.6.0";
import type { Chart, Comparison, Curve, Fit, ObservableName, Plottable, Result, Series, SpecInput } from "../mod.ts";

export interface Figure {
  panels: Plottable[];
  /** A title for each result among the panels. */
  labels?: string[];
  /** The numbers that the docs quote. */
  findings: string[];
}

/** The keys of a TOML file of `examples/specs`, written out. */
export async function specIn(name: string): Promise<SpecInput> {
  const { size, window, ...keys } = parse(await Deno.readTextFile(new URL(`specs/${name}.toml`, import.meta.url)));
  return { ...keys, size: [Number(size)], window: window ? [Number(window)] : undefined };
}

export const LOG_TIME: Chart["x"] = { label: "time t", scale: "log" };

export const sizeLabel = (size: number[]): string => size.length === 1 ? `L = ${size[0]}` : size.join(" × ");
export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export function withError({ value, stderr }: Pick<Fit, "value" | "stderr">): string {
  return `${value?.toPrecision(3)} ± ${stderr?.toPrecision(1)}`;
}

const columnOf = (series: Series, column: number): number[] =>
  series.map((row) => Array.isArray(row) ? row[column] : row);

/** A run's only observable against time; it is dashed at V = 0. */
export function curveOf({ spec, times, observables }: Result, label: string, column = 0): Curve {
  const { mean, stderr } = observables[spec.observables[0]]!;
  return {
    label,
    x: times,
    y: columnOf(mean, column),
    error: stderr && columnOf(stderr, column),
    dashed: spec.interaction === 0,
  };
}

/** Likewise its change from the next smaller window. */
export function changeOf(run: Result, label: string, column = 0): Curve {
  const [name] = run.spec.observables;
  return curveOf({ ...run, observables: { [name]: run.observables[name]!.windowChange } }, label, column);
}

/** The value of a curve at one of its times, with its error. */
export function valueAt({ x, y, error }: Curve, time: number): string {
  return withError({ value: y[x.indexOf(time)], stderr: error?.[x.indexOf(time)] ?? null });
}

/** The value of a curve at its last time, with its error. */
export function lastOf(curve: Curve): string {
  return valueAt(curve, curve.x.at(-1)!);
}

/** Two panels of some comparisons: the values under both Hamiltonians, and both errors. */
export function comparisonCharts(
  all: Map<string, Comparison>,
  name: ObservableName,
  axis: string,
  title: string,
): Chart[] {
  const values: Curve[] = [];
  const errors: Curve[] = [];
  for (const [label, { times: x, observables }] of all) {
    const found = observables[name] as unknown as Record<string, number[]>;
    values.push({ label, x, y: found.exact, error: found.exactStderr }, { label, x, y: found.lbit, dashed: true });
    errors.push({ label, x, y: found.meanError }, { label, x, y: found.sampleError, dashed: true });
  }
  return [
    { title: `${title}: exact (solid), l-bit (dashed)`, x: LOG_TIME, y: { label: axis }, curves: values },
    {
      title: "error of the mean (solid), of a sample (dashed)",
      x: LOG_TIME,
      y: { label: "relative error", scale: "log" },
      curves: errors,
    },
  ];
}
