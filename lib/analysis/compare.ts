import { Engine, type RunOptions, whole } from "../ensemble/engine.ts";
import { sampleJob } from "../ensemble/measure.ts";
import { Moments } from "../ensemble/moments.ts";
import { RESULT_FORMAT, type Series, seriesOf, Tally } from "../ensemble/result.ts";
import type { ObservableName } from "../observables/table.ts";
import { layoutOf, type Slot } from "../spec/layout.ts";
import { resolveChanged, resolveSpec } from "../spec/resolve.ts";
import type { SpecInput } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { VERSION } from "../version.ts";

/** A relative error is null where the exact value vanishes and the difference does not. */
export type RelativeErrors = (number | null)[] | (number | null)[][];

/** One observable under both Hamiltonians. Each entry has the observable's shape. */
export interface ComparedObservable {
  /** The means over the realisations, and their standard errors. */
  lbit: Series;
  exact: Series;
  lbitStderr: Series | null;
  exactStderr: Series | null;
  /** |mean difference| / mean |exact|: the error of the disorder average. */
  meanError: RelativeErrors;
  /** mean |difference| / mean |exact|: the error of a single realisation. */
  sampleError: RelativeErrors;
}

/** H_eff against H. */
export interface Comparison {
  format: number;
  version: string;
  spec: Spec;
  times: number[];
  realizations: number;
  observables: Partial<Record<ObservableName, ComparedObservable>>;
  warnings: string[];
}

/** The two specs that a comparison runs. */
export function comparedSpecs(input: unknown): [lbit: Spec, exact: Spec] {
  const spec = resolveSpec(input);
  return [resolveChanged(spec, { method: "lbit" }), resolveChanged(spec, { method: "exact" })];
}

/**
 * Runs the same realisations under H_eff and under H.
 *
 * @example
 * ```ts
 * import { compare } from "./compare.ts";
 *
 * const { observables } = await compare({ size: [8], disorder: 6, times: [10], realizations: 10, seed: 1 });
 * console.log(observables.imbalance?.meanError);
 * ```
 */
export async function compare(input: SpecInput, options: RunOptions = {}): Promise<Comparison> {
  const specs = comparedSpecs(input);
  const [spec] = specs;
  const { slots, length } = layoutOf(spec);
  const [lbit, exact] = specs.map((each) => new Tally(each));
  const distance = new Moments(length);
  const scale = new Moments(length);
  using engine = new Engine(options, specs.map(whole));
  const approximations = engine.all(sampleJob, spec);
  for await (const right of engine.all(sampleJob, specs[1])) {
    const { value: approximate } = await approximations.next();
    lbit.add(approximate);
    exact.add(right);
    distance.add(right.values.map((value, k) => Math.abs(value - approximate.values[k])));
    scale.add(right.values.map(Math.abs));
  }
  const relative = (difference: Float64Array, slot: Slot): RelativeErrors => {
    const ratios = difference.map((gap, k) =>
      scale.mean[k] > 1e-12 ? gap / scale.mean[k] : gap <= Math.max(spec.tolerance, 1e-12) ? 0 : NaN
    );
    const defined = (item: unknown): unknown =>
      Array.isArray(item) ? item.map(defined) : Number.isNaN(item) ? null : item;
    return defined(seriesOf(ratios, slot)) as RelativeErrors;
  };
  const bias = lbit.moments.mean.map((mean, k) => Math.abs(mean - exact.moments.mean[k]));
  const first = lbit.result();
  const second = exact.result();
  const compared = (slot: Slot): ComparedObservable => ({
    lbit: first.observables[slot.name]!.mean,
    exact: second.observables[slot.name]!.mean,
    lbitStderr: first.observables[slot.name]!.stderr,
    exactStderr: second.observables[slot.name]!.stderr,
    meanError: relative(bias, slot),
    sampleError: relative(distance.mean, slot),
  });
  const { times, realizations, warnings } = first;
  const observables = Object.fromEntries(slots.map((slot) => [slot.name, compared(slot)]));
  return { format: RESULT_FORMAT, version: VERSION, spec, times, realizations, observables, warnings };
}
