/** Running means and standard errors of a list of values (Welford). The bits depend on the order of the samples. */
export class Moments {
  count = 0;
  readonly mean: Float64Array;
  /** Σ (x - mean)² of each value. */
  protected readonly squares: Float64Array;

  constructor(length: number) {
    this.mean = new Float64Array(length);
    this.squares = new Float64Array(length);
  }

  add(values: ArrayLike<number>): void {
    const { mean, squares } = this;
    const count = ++this.count;
    for (let k = 0; k < mean.length; k++) {
      const step = values[k] - mean[k];
      mean[k] += step / count;
      squares[k] += step * (values[k] - mean[k]);
    }
  }

  /** Of the values from number `first` up to `end`; by default of all. Null for one sample. */
  stderr(first?: number, end?: number): Float64Array | null {
    const { count } = this;
    return count < 2 ? null : this.squares.subarray(first, end).map((sum) => Math.sqrt(sum / (count * (count - 1))));
  }
}

/**
 * The standard errors by which the largest of some values must stand out to be more than noise. It is 3 for one value.
 * A normal number passes z with a chance near exp(-z² / 2), so z² = 9 + 2 ln(count) keeps that chance for any count.
 */
export function significantAmong(count: number): number {
  return Math.sqrt(9 + 2 * Math.log(count));
}
