/** Warns where a sum over windows has not converged. `docs/guides/choosing.md` explains the thresholds. */
import { covers } from "../../lattice/windows.ts";
import { isOneRealization, scalesOf } from "../../model/scales.ts";
import { latestTime, usedTimes } from "../../model/times.ts";
import { dependsOnTime, OBSERVABLES } from "../../observables/table.ts";
import type { Slot } from "../../spec/layout.ts";
import { layoutOf, routeOf } from "../../spec/plan.ts";
import type { Spec } from "../../spec/spec.ts";
import { isAveragedExactly } from "../../spec/time_average.ts";
import { type Moments, significantAmong } from "../../statistics/moments.ts";
import { rough } from "../../support/errors.ts";

/** A change is large if it passes this share of the value, and somewhere this size. */
const LARGE_SHARE = 0.02;
const LARGE_SIZE = 1e-3;
/** By this many times 1 / |hopping|, the windows of one realisation have begun to dephase from each other. */
const DEPHASING_TIME = 50;

/**
 * The change at time number t as a share of the value, if it is large and more than noise, and otherwise 0. The sites of
 * an observable are pooled in quadrature, since among many of them some always stand out by chance.
 * `tested` is the number of times that are looked at.
 */
function excessAt(
  t: number,
  value: Slot,
  change: Slot,
  { mean, count }: Moments,
  errors: Float64Array | null,
  tested: number,
): number {
  const { columns } = value;
  const row = (from: Float64Array, { offset }: Slot): Float64Array =>
    from.subarray(offset + t * columns, offset + (t + 1) * columns);
  const square = (values: Float64Array): number => values.reduce((sum, x) => sum + x * x, 0);
  const total = square(row(mean, change));
  const noise = errors ? square(row(errors, change)) : 0;
  // The standard error of a few realisations is itself uncertain.
  const margin = (1 + (significantAmong(tested) ** 2 - 1) / Math.sqrt(columns)) * (1 + 4 / Math.max(1, count - 1));
  const share = Math.sqrt(total / square(row(mean, value)));
  const isLarge = share > LARGE_SHARE && row(mean, change).some((x) => Math.abs(x) > LARGE_SIZE);
  return isLarge && total > margin * noise ? share : 0;
}

/** The next smaller window is about as noisy, so `windowChange` shows neither of these. */
function noiseWarnings(spec: Spec, realizations: number): string[] {
  const late = DEPHASING_TIME / Math.abs(scalesOf(spec).hopping);
  const isSmoothed = spec.observables.every((name) => isAveragedExactly(spec, routeOf(spec), name));
  if (latestTime(spec.times) <= late || isSmoothed) return [];
  const cause = `Past t ≈ ${rough(late)} the windows dephase from each other, which adds noise to each realisation`;
  const biased = spec.observables.filter((name) => OBSERVABLES[name].absolute).map((name) =>
    `${cause}. ${name} is an absolute value, so that noise does not average out: its mean can be several times too ` +
    'large, whatever its windowChange. Take it from method "lbit" or "exact" at those times.'
  );
  if (spec.statistics) {
    biased.push(
      `${cause}. That noise leaves the mean right, but widens the distribution that the statistics describe. ` +
        'For the distribution at those times, use method "exact".',
    );
  }
  if (realizations > 1 && !isOneRealization(spec)) return biased;
  const noisy = `${cause}. So the values of one realisation are noisy, and a density may even leave the range from 0 ` +
    "to 1. The noise cancels in a disorder average, so take many realisations.";
  return [noisy, ...biased];
}

export function convergenceWarnings(spec: Spec, moments: Moments): string[] {
  const { slots, changes } = layoutOf(spec);
  if (changes.length === 0 || moments.count === 0 || covers(spec, spec.window!)) return [];
  const errors = moments.stderr();
  const found = slots.flatMap((slot, k) => {
    // An observable without time has one row of values.
    const times = dependsOnTime(slot.name) ? usedTimes(spec) : [0];
    const tested = new Set(times).size;
    const excess = (t: number): number => excessAt(t, slot, changes[k], moments, errors, tested);
    const first = [...times.keys()].sort((a, b) => times[a] - times[b]).find((t) => excess(t) > 0);
    if (first === undefined) return [];
    const size = excess(first) < 1 ? `${Number((100 * excess(first)).toPrecision(2))}% of` : "more than";
    const where = dependsOnTime(slot.name)
      ? `, first at t = ${Number(times[first].toPrecision(3))}: its windowChange there`
      : ": its windowChange";
    return `${slot.name} has not converged in the window${where} is ${size} the value. That is how much the ` +
      "value differs from that of the next smaller window, so its error may be as large. Try a larger window.";
  });
  return [...found, ...noiseWarnings(spec, moments.count)];
}
