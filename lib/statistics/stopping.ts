/**
 * When an average has enough samples for a target error ε. A rule that stops at the first small standard error stops too
 * early where rare samples are large, since the error is small just while those are still missing. So it looks only at
 * fixed counts, and asks for more samples the more skewed they are.
 */
import { Moments } from "./moments.ts";

/** Fewer samples tell too little of their own scatter. */
export const FIRST_CHECK = 16;
/** Each count that is checked is larger than the last by this factor, rounded up. */
const CHECK_RATIO = 1.15;
/** The mean of n samples of skewness g has the skewness g / √n. It counts as normal from n = this × g² on. */
const SAMPLES_PER_SKEWNESS = 25;
/** With this / ε samples, an event that is still unseen and has a size of 1 shifts the mean by well under ε. */
const SAMPLES_PER_TARGET = 10;
/** The skewness counts only for the values whose error is at least this share of the largest. */
const LEADING_SHARE = 0.5;
/** A smaller error is only rounding. */
const ROUNDING = 1e-13;

/** The first count that is checked, from some count on. */
export function checkFrom(count: number): number {
  let check = FIRST_CHECK;
  while (check < count) check = Math.ceil(CHECK_RATIO * check);
  return check;
}

/** Also keeps Σ (x - mean)³ of each value, by Pébay's update. */
export class SkewedMoments extends Moments {
  readonly #cubes = new Float64Array(this.mean.length);

  override add(values: ArrayLike<number>): void {
    const { mean, squares } = this;
    const n = this.count + 1;
    for (let k = 0; k < mean.length; k++) {
      const shift = (values[k] - mean[k]) / n;
      this.#cubes[k] += shift * (shift * shift * n * (n - 1) * (n - 2) - 3 * squares[k]);
    }
    super.add(values);
  }

  /** g = <(x - mean)³> / <(x - mean)²>^(3/2) */
  skewness(k: number): number {
    return Math.sqrt(this.count) * this.#cubes[k] / this.squares[k] ** 1.5;
  }
}

/** What some samples say of the way to a target. */
export interface Outlook {
  /** The largest standard error. */
  error: number;
  /** The number of samples at which that falls to the target, n (error / ε)². */
  forError: number;
  /** The number that their skewness asks for. */
  forSkewness: number;
}

/** There must be at least two samples. */
export function outlookOf(moments: SkewedMoments, target: number): Outlook {
  const errors = moments.stderr()!;
  const error = errors.reduce((a, b) => Math.max(a, b));
  const leading = Math.max(ROUNDING, LEADING_SHARE * error);
  const squaredSkewness = errors.reduce(
    (most, own, k) => own < leading ? most : Math.max(most, moments.skewness(k) ** 2),
    0,
  );
  return {
    error,
    forError: Math.ceil(moments.count * (error / target) ** 2),
    forSkewness: Math.ceil(Math.min(SAMPLES_PER_SKEWNESS * squaredSkewness, SAMPLES_PER_TARGET / target)),
  };
}
