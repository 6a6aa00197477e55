/** The fit of one observable to some realisations, with errors from resampling them. */
import { scalesOf } from "../model/scales.ts";
import { risingTimes, usedTimes } from "../model/times.ts";
import type { ObservableName } from "../observables/table.ts";
import type { Slot } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import { Bootstrap } from "../statistics/bootstrap.ts";
import { interceptOf, residualsOf, sumOfSquares } from "../statistics/regression.ts";
import { InputError } from "../support/errors.ts";
import { Turns } from "../support/turns.ts";
import { LAWS } from "./laws.ts";
import { lineWarnings } from "./line_warnings.ts";
import type { Averaged, Points, Statistic } from "./quantity.ts";

/** As long as adding so many numbers. */
export const READING_A_FRAME = 5000;

/** With fewer realisations than this, the errors are too uncertain to tell a peak or a bend from noise. */
export const FEW = 10;

/** Residuals below this part of the heights are rounding errors. */
const ROUNDING = 1e-12;

interface FittedNumber {
  /** Null if the data do not fix it. */
  value: number | null;
  /** From resampling the realisations. */
  stderr: number | null;
  /** Under a method that sums over windows: this number, less the same fit to the values of the next smaller window. */
  windowChange?: { value: number | null; stderr: number | null };
}

/** One fitted number. */
export interface Fit extends FittedNumber {
  observable: ObservableName;
  quantity: string;
  /** For a peak time: its distance from the origin. */
  distance?: number;
  /** For the slope of the peak times: the distances that went into it. */
  distances?: number[];
  /** For a running exponent: the time at which it is taken. */
  time?: number;
  /** The first and last time of the range. */
  from: number;
  to: number;
  /** For the slope of a straight line: the line's height at x = 0, such as ln A in A t^-α. */
  intercept?: FittedNumber;
  /**
   * For the slope of a straight line: the chance that noise alone leaves the points as far from the line as they are.
   * Null with fewer than 10 realisations or 3 points.
   */
  goodness?: number | null;
}

interface TimeRange {
  from?: number;
  to?: number;
}

/** The times that an observable is fitted over, and why they are too few if they are. */
export function rangeOf(spec: Spec, name: ObservableName, range: TimeRange): { times: number[]; refusal?: string } {
  const law = LAWS[name]!;
  const { from = law.from, to = Infinity } = range;
  const times = risingTimes(usedTimes(spec)).filter((time) => time >= from && time <= to && time > law.above);
  if (times.length >= 3) return { times };
  const got = `got ${times.length} from ${from} to ${to}`;
  return { times, refusal: `the time range of ${name} must hold at least 3 times above ${law.above}; ${got}` };
}

/** The times before a range in which a plateau may start. The first hops, up to t = 1 / hopping, follow no law. */
function timesBefore(spec: Spec, name: ObservableName, start: number): number[] {
  const { line, above } = LAWS[name]!;
  const firstHops = Math.max(above, 1 / Math.abs(scalesOf(spec).hopping));
  return line ? risingTimes(usedTimes(spec)).filter((time) => time > firstHops && time < start) : [];
}

/** Where the values of a slot at each of some times start, in the array of a realisation. */
function startsOf(spec: Spec, { offset, columns }: Slot, times: number[]): number[] {
  const places = new Map(usedTimes(spec).map((time, place) => [time, place]));
  return times.map((time) => offset + places.get(time)! * columns);
}

/**
 * The p-value of Q = Σ r², for the residuals r of a line. Those of a replica, r*, scatter around r as r would around 0
 * if the law held, with the same correlations between the points. So Q is compared with Σ (r* - r)².
 */
async function goodnessOf(
  points: (mean: Float64Array) => Points,
  bootstrap: Bootstrap,
  seed: number,
  turns: Turns,
): Promise<number | null> {
  const { xs, ys } = points(bootstrap.mean());
  if (bootstrap.count < FEW || xs.length < 3 || !ys.every(Number.isFinite)) return null;
  const residuals = residualsOf(xs, ys);
  const misfit = sumOfSquares(residuals);
  if (misfit <= ROUNDING ** 2 * sumOfSquares(ys)) return 1;
  const scatter: Statistic = (replica) => {
    const own = points(replica).ys;
    return own.length < xs.length ? NaN : sumOfSquares(residualsOf(xs, own).map((r, k) => r - residuals[k]));
  };
  return await bootstrap.chanceOf(misfit, scatter, seed, turns);
}

/** Fits one observable of some realisations, each laid out as the spec's values are. It adds to `warnings`. */
export async function fitSamples(
  spec: Spec,
  slot: Slot,
  samples: Iterable<Float64Array>,
  options: TimeRange & { distances?: number[] },
  turns = new Turns(),
  warnings: string[] = [],
): Promise<Fit[]> {
  const { name, columns } = slot;
  const law = LAWS[name]!;
  const { times, refusal } = rangeOf(spec, name, options);
  if (refusal) throw new InputError("from", refusal);
  const earlier = timesBefore(spec, name, times[0]);
  const change = layoutOf(spec).changes.find((other) => other.name === name);

  // Three parts are resampled together: the values before the range, those in it, and the windowChange of those in it.
  const starts = [...startsOf(spec, slot, [...earlier, ...times]), ...(change ? startsOf(spec, change, times) : [])];
  const first = earlier.length * columns;
  const end = first + times.length * columns;
  const inRange = (all: Float64Array): Float64Array => all.subarray(first, end);
  const ofSmallerWindow = (all: Float64Array): Float64Array => inRange(all).map((value, k) => value - all[end + k]);
  const picked = new Float64Array(starts.length * columns);
  const bootstrap = new Bootstrap(picked.length, end - first);
  for (const values of samples) {
    starts.forEach((start, t) => picked.set(values.subarray(start, start + columns), t * columns));
    bootstrap.add(picked);
    await turns.after(READING_A_FRAME + values.length);
  }
  const mean = bootstrap.mean();
  const averaged = (times: number[], part: (all: Float64Array) => Float64Array): Averaged => ({
    times,
    mean: part(mean),
    errorsOf: async (statistics) =>
      bootstrap.count < FEW ? null : await bootstrap.errors((all) => evaluate(statistics, part(all)), spec.seed, turns),
  });

  /** Each statistic f of the values v in the range, and with a windowChange c also f(v) - f(v - c). */
  const numbersOf = async (statistics: Statistic[]): Promise<FittedNumber[]> => {
    const withChanges = (all: Float64Array): number[] => {
      const found = evaluate(statistics, inRange(all));
      const smaller = change ? evaluate(statistics, ofSmallerWindow(all)) : [];
      return [...found, ...smaller.map((value, k) => found[k] - value)];
    };
    const errors = await bootstrap.errors(withChanges, spec.seed, turns);
    const numbers = withChanges(mean).map((value, k) =>
      Number.isFinite(value) ? { value, stderr: errors[k] } : { value: null, stderr: null }
    );
    return statistics.map((_, k) => ({
      ...numbers[k],
      ...(change && { windowChange: numbers[statistics.length + k] }),
    }));
  };

  const quantities = await law.quantities(averaged(times, inRange), spec, options.distances);
  const intercepts = quantities.flatMap(({ points }) => points ? [interceptThrough(points)] : []);
  const numbers = await numbersOf([...quantities.map(({ of }) => of), ...intercepts]);
  const interceptNumbers = numbers.splice(quantities.length);
  const fits: Fit[] = [];
  for (const [k, { of: _, points, ...names }] of quantities.entries()) {
    const { value, stderr, ...changed } = numbers[k];
    const ofLine = points && {
      intercept: interceptNumbers.shift(),
      goodness: await goodnessOf((all) => points(inRange(all)), bootstrap, spec.seed, turns),
    };
    fits.push({ observable: name, ...names, value, stderr, from: times[0], to: times.at(-1)!, ...changed, ...ofLine });
  }
  if (law.line) {
    const data = averaged([...earlier, ...times], (all) => all.subarray(0, end));
    const found = await lineWarnings(data, earlier.length, law.line, fits[0].quantity);
    warnings.push(...found.map((text) => `${name}: ${text}`));
  }
  return fits;
}

function evaluate(statistics: Statistic[], mean: Float64Array): number[] {
  return statistics.map((of) => of(mean));
}

function interceptThrough(points: (mean: Float64Array) => Points): Statistic {
  return (mean) => {
    const { xs, ys } = points(mean);
    return xs.length < 2 ? NaN : interceptOf(xs, ys);
  };
}
