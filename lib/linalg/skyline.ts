import type { Arena } from "../support/arena.ts";
import { checkpoint } from "../support/checkpoint.ts";
import type { Sparse } from "../support/sparse.ts";

/** The LDLᵀ factors of A - shift, without pivoting, stored from each row's first entry to its diagonal. */
export class Skyline {
  readonly #first: Int32Array;
  /** Entry (i, j) of L is at `#base[i] + j`, with 1/D on the diagonal. */
  readonly #base: Int32Array;
  readonly #factors: Float64Array;

  /** `matrix` holds the entries off the diagonal. */
  constructor(diagonal: Float64Array, matrix: Sparse, shift: number, arena: Arena) {
    const n = diagonal.length;
    const first = this.#first = arena.integers(n);
    const base = this.#base = arena.integers(n);
    const { start, index, value } = matrix;
    let length = 0;
    for (let i = 0; i < n; i++) {
      first[i] = i;
      for (let k = start[i]; k < start[i + 1]; k++) first[i] = Math.min(first[i], index[k]);
      base[i] = length - first[i];
      length += i - first[i] + 1;
    }
    const a = this.#factors = arena.reals(length);
    for (let i = 0; i < n; i++) {
      if (i % 256 === 255) checkpoint();
      const row = base[i];
      const from = first[i];
      for (let k = start[i]; k < start[i + 1]; k++) if (index[k] < i) a[row + index[k]] = value[k];
      for (let j = from + 1; j < i; j++) {
        const other = base[j];
        let sum = 0;
        for (let k = Math.max(from, first[j]); k < j; k++) sum += a[row + k] * a[other + k];
        a[row + j] -= sum;
      }
      let pivot = diagonal[i] - shift;
      for (let j = from; j < i; j++) pivot -= a[row + j] * (a[row + j] *= a[base[j] + j]);
      a[row + i] = 1 / pivot;
    }
  }

  /** Replaces x by (A - shift)⁻¹ x. */
  solve(x: Float64Array): void {
    const first = this.#first;
    const base = this.#base;
    const a = this.#factors;
    for (let i = 0; i < x.length; i++) {
      let sum = x[i];
      for (let j = first[i], row = base[i]; j < i; j++) sum -= a[row + j] * x[j];
      x[i] = sum;
    }
    for (let i = 0; i < x.length; i++) x[i] *= a[base[i] + i];
    for (let i = x.length - 1; i > 0; i--) {
      for (let j = first[i], row = base[i], known = x[i]; j < i; j++) x[j] -= a[row + j] * known;
    }
  }
}
