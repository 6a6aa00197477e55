/** Statistics of a distribution other than its mean, each with its standard error. */
import { Moments } from "./moments.ts";

export interface Measured {
  /** Null where it is not defined. */
  value: number | null;
  /** Null with too few samples. */
  stderr: number | null;
}

/** Q(p), by straight lines between the rising samples, as `numpy.quantile` has it: x_k stands at p = k / (n - 1). */
export function quantileOf(rising: Float64Array, p: number): number {
  const place = p * (rising.length - 1);
  const below = Math.floor(place);
  return rising[below] + (place - below) * (rising[Math.ceil(place)] - rising[below]);
}

/** The slope of Q is taken over up to this many deviations to each side, which steadies it. */
const MOST_DEVIATIONS = 2;

/** The share of n samples that lie below the true quantile scatters by δ = √(p (1 - p) / n). */
const deviationOf = (p: number, count: number): number => Math.sqrt(p * (1 - p) / count);

/** The fewest samples for the error of a quantile: those at which two deviations fit to both sides of it. */
export function samplesForQuantile(p: number): number {
  const tail = Math.min(p, 1 - p);
  return Math.ceil(MOST_DEVIATIONS ** 2 * (1 - tail) / tail - 1e-9);
}

/** The error is δ times the slope of Q, which is (Q(p + 2δ) - Q(p - 2δ)) / 4. */
export function quantile(rising: Float64Array, p: number): Measured {
  const value = quantileOf(rising, p);
  if (rising.length < samplesForQuantile(p)) return { value, stderr: null };
  const reach = MOST_DEVIATIONS * deviationOf(p, rising.length);
  const width = quantileOf(rising, Math.min(1, p + reach)) - quantileOf(rising, Math.max(0, p - reach));
  return { value, stderr: width / (2 * MOST_DEVIATIONS) };
}

/** exp <ln x>, which needs every x to be positive. Its relative error is the standard error of <ln x>. */
export function geometricMean(rising: Float64Array): Measured {
  if (rising[0] <= 0) return { value: null, stderr: null };
  const logarithms = new Moments(1);
  for (const x of rising) logarithms.add([Math.log(x)]);
  const value = Math.exp(logarithms.mean[0]);
  const relative = logarithms.stderr();
  return { value, stderr: relative && value * relative[0] };
}

/** The p of "median" or of a name such as "q0.9". Undefined for "typical". */
export function shareOfStatistic(name: string): number | undefined {
  return name === "typical" ? undefined : name === "median" ? 0.5 : Number(name.slice(1));
}

export function statisticOf(name: string, rising: Float64Array): Measured {
  const p = shareOfStatistic(name);
  return p === undefined ? geometricMean(rising) : quantile(rising, p);
}
