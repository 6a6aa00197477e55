import { Engine, type RunOptions } from "../ensemble/engine.ts";
import { joinResults, type Result, RESULT_FORMAT, type Sweep } from "../ensemble/result.ts";
import { plannedWork, samplesOf } from "../ensemble/rounds.ts";
import { type Estimate, flattened, gappedSeriesOf, type Series } from "../ensemble/series.ts";
import { Tally } from "../ensemble/tally.ts";
import type { ObservableName } from "../observables/table.ts";
import { isUnseen, windowsHolding } from "../spec/holding.ts";
import { lengthOfSlots, type Slot, valuesIn } from "../spec/layout.ts";
import { layoutOf, routeOf } from "../spec/plan.ts";
import type { WrittenSpec, WrittenStudy, WrittenSweep } from "../spec/schema.ts";
import { sampledObservables } from "../spec/time_average.ts";
import { unreadWarnings } from "../spec/unread.ts";
import { Moments } from "../statistics/moments.ts";
import { VERSION } from "../version.ts";
import { type ComparedPair, type Reference, resolveComparison } from "./compared_specs.ts";

/** A relative error is null where the exact value vanishes and the difference does not. */
export type RelativeErrors = (number | null)[] | (number | null)[][];

/** One observable by the tested method (`lbit`) and by the reference (`exact`). Each entry has the observable's shape. */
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
  /** Of the reference and of the tested method, if they sum over windows. */
  windowChange?: Estimate["windowChange"];
  lbitWindowChange?: Estimate["windowChange"];
  /** Likewise. Where the reference cannot see a value, the two errors are null. */
  windowsHolding?: Estimate["windowsHolding"];
  lbitWindowsHolding?: Estimate["windowsHolding"];
  /** Of the tested method, if it truncates this entropy. */
  lostWeight?: Estimate["lostWeight"];
}

/** A method against the full H. */
export interface Comparison {
  format: number;
  version: string;
  spec: ComparedPair["spec"];
  /** The method whose values stand under `exact`. */
  reference: Reference;
  times: number[];
  realizations: number;
  observables: Partial<Record<ObservableName, ComparedObservable>>;
  /** As in the result of a run. */
  axes?: Result["axes"];
  withoutTime?: Result["withoutTime"];
  warnings: string[];
}

/** A comparison for each point of a sweep. */
export interface SweepComparison extends Sweep<Comparison> {}

/** `reference` chooses the method to compare with; by default it is `exact` where that fits, and otherwise `cluster`. */
type WithReference<Input> = Input & { reference?: Reference };

async function comparePair(engine: Engine, { spec, tested, reference }: ComparedPair): Promise<Comparison> {
  const { slots } = layoutOf(tested);
  const length = lengthOfSlots(slots);
  const ours = new Tally(tested);
  const theirs = new Tally(reference);
  const distance = new Moments(length);
  const scale = new Moments(length);
  for await (const [right, approximate] of samplesOf(engine, [reference, tested])) {
    ours.add(approximate);
    theirs.add(right);
    distance.add(distance.mean.map((_, k) => Math.abs(right.values[k] - approximate.values[k])));
    scale.add(right.values.map(Math.abs));
  }

  /** `difference` has the values of one slot. */
  const relative = (difference: Float64Array, slot: Slot): RelativeErrors => {
    const holding = windowsHolding(reference, slot.name);
    const sizes = valuesIn(scale.mean, slot);
    const ratios = difference.map((gap, k) => {
      if (isUnseen(reference, holding?.[k % slot.columns])) return NaN;
      if (sizes[k] > 1e-12) return gap / sizes[k];
      return gap <= Math.max(spec.tolerance, 1e-12) ? 0 : NaN;
    });
    return gappedSeriesOf(ratios, { ...slot, offset: 0 });
  };
  const first = ours.result();
  const second = theirs.result();
  const compared = (slot: Slot): ComparedObservable => {
    const lbit = first.observables[slot.name]!;
    const exact = second.observables[slot.name]!;
    const right = flattened(exact.mean);
    const bias = Float64Array.from(flattened(lbit.mean), (value, k) => Math.abs(value - right[k]));
    return {
      lbit: lbit.mean,
      exact: exact.mean,
      lbitStderr: lbit.stderr,
      exactStderr: exact.stderr,
      meanError: relative(bias, slot),
      sampleError: relative(valuesIn(distance.mean, slot), slot),
      ...(exact.windowChange && { windowChange: exact.windowChange }),
      ...(lbit.windowChange && { lbitWindowChange: lbit.windowChange }),
      ...(exact.windowsHolding !== undefined && { windowsHolding: exact.windowsHolding }),
      ...(lbit.windowsHolding !== undefined && { lbitWindowsHolding: lbit.windowsHolding }),
      ...(lbit.lostWeight && { lostWeight: lbit.lostWeight }),
    };
  };
  const { times, realizations, axes, withoutTime } = first;
  const observables = Object.fromEntries(slots.map((slot) => [slot.name, compared(slot)]));
  // A key that only the tested method reads is still used.
  const needless = [...first.warnings, ...unreadWarnings(reference)];
  const warnings = [
    ...first.warnings,
    ...second.warnings.filter((text) => !needless.includes(text)).map((text) => `In the reference: ${text}`),
  ];
  const [sampled, alsoSampled] = [tested, reference].map((own) => sampledObservables(own, routeOf(own)));
  const unlike = sampled.filter((name) => !alsoSampled.includes(name));
  if (unlike.length > 0) {
    warnings.push(
      `Method "${tested.method}" takes ${unlike.join(" and ")} at a random time, where the reference averages over ` +
        "the times. So sampleError includes the oscillations, and meanError their noise. Leave out timeAverage " +
        "to compare single realisations.",
    );
  }
  if (spec.window && !tested.window && !reference.window) {
    warnings.push('window is not used, since method "exact" fits; give reference "cluster" to use it.');
  }
  const method = reference.method as Reference;
  return {
    format: RESULT_FORMAT,
    version: VERSION,
    spec,
    reference: method,
    times,
    realizations,
    observables,
    ...(axes && { axes }),
    ...(withoutTime && { withoutTime }),
    warnings,
  };
}

/**
 * Runs the same realisations by a spec's method, usually `lbit`, and under the full H: a spec, or each point of a sweep.
 *
 * @example
 * ```ts
 * import { compare } from "./compare.ts";
 *
 * const { observables } = await compare({ size: [8], disorder: 6, times: [10], realizations: 10, seed: 1 });
 * console.log(observables.imbalance?.meanError);
 * ```
 */
export function compare(input: WithReference<WrittenSpec>, options?: RunOptions): Promise<Comparison>;
export function compare(input: WithReference<WrittenSweep>, options?: RunOptions): Promise<SweepComparison>;
export function compare(
  input: WithReference<WrittenStudy>,
  options?: RunOptions,
): Promise<Comparison | SweepComparison>;
export async function compare(
  input: WithReference<WrittenStudy>,
  options: RunOptions = {},
): Promise<Comparison | SweepComparison> {
  const { study, pairs } = resolveComparison(input);
  const points: Comparison[] = [];
  using engine = new Engine(options, pairs.flatMap(({ tested, reference }) => [tested, reference].map(plannedWork)));
  for (const pair of pairs) points.push(await comparePair(engine, pair));
  return joinResults(study, points);
}
