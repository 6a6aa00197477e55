import { checkpoint } from "../support/checkpoint.ts";
import { rowCount, type Sparse } from "../support/sparse.ts";

/** For each row, the last column that its factor reaches. */
export function profileOf({ start, index }: Sparse): Int32Array {
  const last = new Int32Array(start.length - 1);
  for (let i = 0, reach = 0; i < last.length; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) reach = Math.max(reach, index[k]);
    last[i] = reach = Math.max(reach, i);
  }
  return last;
}

/**
 * The banded factors of σ + A, where (A x)_i = Σ_j w_ij (x_i - x_j) for symmetric weights w ≥ 0. Each pivot is summed
 * from the sum of its row and its weights, as Grassmann, Taksar and Heyman do. Nothing is subtracted, so they are right
 * to rounding however small σ is, and the sum of x is kept.
 */
export class LaplacianFactors {
  readonly #last: Int32Array;
  /** The multiplier of row i for j > i is at `#base[i] + j`. */
  readonly #base: Int32Array;
  readonly #factors: Float64Array;
  readonly #pivots: Float64Array;

  constructor(weights: Sparse, readonly shift: number) {
    const n = rowCount(weights);
    const last = this.#last = profileOf(weights);
    const base = this.#base = new Int32Array(n);
    let length = 0;
    for (let i = 0; i < n; i++) {
      base[i] = length - i - 1;
      length += last[i] - i;
    }
    const a = this.#factors = new Float64Array(length);
    // Until its turn, each holds the sum of its row.
    const pivots = this.#pivots = new Float64Array(n).fill(shift);
    for (let i = 0; i < n; i++) {
      for (let k = weights.start[i]; k < weights.start[i + 1]; k++) {
        if (weights.index[k] > i) a[base[i] + weights.index[k]] = weights.value[k];
      }
    }
    for (let i = 0; i < n; i++) {
      checkpoint();
      const row = base[i];
      const end = last[i];
      const excess = pivots[i];
      for (let j = i + 1; j <= end; j++) pivots[i] += a[row + j];
      for (let j = i + 1; j <= end; j++) {
        const multiplier = a[row + j] /= pivots[i];
        if (multiplier === 0) continue;
        pivots[j] += multiplier * excess;
        for (let k = j + 1, other = base[j]; k <= end; k++) a[other + k] += multiplier * a[row + k];
      }
    }
  }

  /** σ (σ + A)⁻¹ b */
  resolve(b: Float64Array): Float64Array {
    const last = this.#last;
    const a = this.#factors;
    const x = b.slice();
    for (let i = 0; i < x.length; i++) {
      for (let j = i + 1, row = this.#base[i], end = last[i], known = x[i]; j <= end; j++) x[j] += a[row + j] * known;
    }
    for (let i = x.length - 1; i >= 0; i--) {
      let sum = x[i] * this.shift / this.#pivots[i];
      for (let j = i + 1, row = this.#base[i], end = last[i]; j <= end; j++) sum += a[row + j] * x[j];
      x[i] = sum;
    }
    return x;
  }
}
