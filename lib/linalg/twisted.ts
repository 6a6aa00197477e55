/**
 * The eigenvalues and eigenvectors of a tridiagonal matrix T in n² operations. The vectors come from (37b), a few at a
 * time, so that they need not all be held. Use it inside `withScratch`.
 */
import { copyIn, heap, kernel, REAL, withScratch } from "../kernel/wasm.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { randomStream } from "../support/random.ts";
import { largestOf } from "../support/sparse.ts";
import type { Tridiagonal } from "./band.ts";
import { block, type Matrix, unfilled, zeros } from "./matrix.ts";

type Entries = Pick<Tridiagonal, "diagonal" | "beside">;

const normOf = ({ diagonal, beside }: Entries): number => largestOf(diagonal) + 2 * largestOf(beside);

/** Rising, and not yet multiplied by the scale. */
export function tridiagonalValues(matrix: Entries): Float64Array {
  const n = matrix.diagonal.length;
  return withScratch(() => {
    const values = copyIn(matrix.diagonal);
    const squares = copyIn(matrix.beside);
    const { f64 } = heap();
    for (let at = squares / REAL, end = at + n; at < end; at++) f64[at] *= f64[at];
    const negligible = 1e-100 + (Number.EPSILON * normOf(matrix) / 2) ** 2;
    for (let first = 0; first < n; first += 256) {
      checkpoint();
      const hasConverged = kernel.findEigenvalues(first, Math.min(n, first + 256), values, squares, negligible);
      if (!hasConverged) throw new Error("the eigensolver did not converge");
    }
    return heap().f64.slice(values / REAL, values / REAL + n).sort();
  });
}

/** Vectors overlap by about rounding / gap. Those of levels within this share of the norm are made orthogonal. */
const CLOSE = 1e-3;
/** A vector that has more of its weight along the earlier ones belongs to a degenerate level, and is found anew. */
const MOST_REPEATED = 0.01;
/** The width δ of the filter for degenerate levels, and the |(T - λ) z| to accept, as shares of the norm. */
const FILTER_WIDTH = 8 * Number.EPSILON;
const MOST_RESIDUAL = 1e-12;
/** The most numbers of the vectors that are found at once. */
const HELD = 2 ** 21;

/** z becomes δ / ((T - λ)² + δ²) z, the imaginary part of the solution x of (T - λ - iδ) x = z. */
function filter({ diagonal, beside }: Tridiagonal, value: number, width: number, z: Float64Array): void {
  const n = z.length;
  // The real and imaginary parts of 1 / pivot, and of the solution.
  const [inverseRe, inverseIm, re, im] = Array.from({ length: 4 }, () => new Float64Array(n + 1));
  for (let i = 0; i < n; i++) {
    const e = i > 0 ? beside[i - 1] : 0;
    const above = i > 0 ? i - 1 : n;
    const pivotRe = diagonal[i] - value - e * e * inverseRe[above];
    const pivotIm = -width - e * e * inverseIm[above];
    const square = pivotRe * pivotRe + pivotIm * pivotIm;
    inverseRe[i] = pivotRe / square;
    inverseIm[i] = -pivotIm / square;
    const rightRe = z[i] - e * re[above];
    const rightIm = -e * im[above];
    re[i] = rightRe * inverseRe[i] - rightIm * inverseIm[i];
    im[i] = rightRe * inverseIm[i] + rightIm * inverseRe[i];
  }
  for (let i = n - 1; i >= 0; i--) {
    re[i] -= beside[i] * (inverseRe[i] * re[i + 1] - inverseIm[i] * im[i + 1]);
    z[i] = im[i] -= beside[i] * (inverseRe[i] * im[i + 1] + inverseIm[i] * re[i + 1]);
  }
}

/** |(T - λ) z| */
function residualOf({ diagonal, beside }: Tridiagonal, value: number, z: Float64Array): number {
  let total = 0;
  for (let i = 0; i < z.length; i++) {
    const above = i > 0 ? beside[i - 1] * z[i - 1] : 0;
    const below = i + 1 < z.length ? beside[i] * z[i + 1] : 0;
    total += (above + (diagonal[i] - value) * z[i] + below) ** 2;
  }
  return Math.sqrt(total);
}

/** Makes row `own` a unit vector that is orthogonal to the `count` rows before it. Returns the weight that it had on them. */
function orthogonalise({ at, columns: n }: Matrix, own: number, count: number): number {
  const z = REAL * (at + own * n);
  let repeated = 0;
  for (let other = z - REAL * n * count; other < z; other += REAL * n) {
    const overlap = kernel.dot(n, other, z);
    kernel.axpy(n, -overlap, other, z);
    repeated += overlap * overlap;
  }
  kernel.multiplyBy(n, 1 / Math.sqrt(kernel.dot(n, z, z)), z);
  return repeated;
}

export class TwistedVectors {
  /** Rising, and not yet multiplied by the scale. */
  readonly values: Float64Array;
  readonly #norm: number;
  /** For each level, how many of those before it are close. */
  readonly #close: Int32Array;
  /** The vectors that are found at once, and the room for them and for their close predecessors. */
  readonly #batch: number;
  readonly #rows: Matrix;
  #holdsAll = false;

  constructor(readonly matrix: Tridiagonal) {
    const values = this.values = tridiagonalValues(matrix);
    const n = values.length;
    this.#norm = normOf(matrix) || 1;
    this.#close = new Int32Array(n);
    let most = 0;
    for (let level = 0, first = 0; level < n; level++) {
      while (values[level] - values[first] > CLOSE * this.#norm) first++;
      most = Math.max(most, this.#close[level] = level - first);
    }
    this.#batch = n * n <= HELD ? n : 8 * Math.ceil(HELD / n / 16);
    this.#rows = unfilled(Math.min(n, this.#batch + most), n);
  }

  /** Shows the eigenvectors of the lowest `end` levels, as the rows of one matrix after another. */
  eachBatch(end: number, visit: (rows: Matrix, first: number) => void): void {
    const n = this.values.length;
    const rows = this.#rows;
    if (this.#batch === n) {
      if (!this.#holdsAll) this.#find(0, n, 0);
      this.#holdsAll = true;
      return visit(block(rows, 0, 0, end, n), 0);
    }
    for (let first = 0, used = 0; first < end; first += this.#batch) {
      const kept = this.#close[first];
      const count = Math.min(this.#batch, end - first);
      heap().f64.copyWithin(rows.at, rows.at + (used - kept) * n, rows.at + used * n);
      this.#find(first, count, kept);
      visit(block(rows, kept, 0, count, n), first);
      used = kept + count;
    }
  }

  /** Writes the vectors of `count` levels from `first` on, from some `row` on. The rows before hold the close levels. */
  #find(first: number, count: number, row: number): void {
    const { matrix: { diagonal, beside }, values } = this;
    const n = values.length;
    withScratch(() => {
      // The kernel reads a 0 before the first entry beside the diagonal, and up to seven values after the last.
      const [besideAt, valuesAt] = [zeros(1, n + 1).at + 1, zeros(1, count + 7).at];
      heap().f64.set(beside, besideAt);
      heap().f64.set(values.subarray(first, first + count), valuesAt);
      const to = REAL * (this.#rows.at + row * n);
      kernel.twistedVectors(n, copyIn(diagonal), REAL * besideAt, count, REAL * valuesAt, to);
    });
    for (let level = first; level < first + count; level++, row++) {
      if (level % 16 === 0) checkpoint();
      if (this.#close[level] === 0) continue;
      if (!(orthogonalise(this.#rows, row, this.#close[level]) < MOST_REPEATED)) this.#findDegenerate(level, row);
    }
  }

  /** Filters a random vector until only the levels within rounding of this one are left, less those found before. */
  #findDegenerate(level: number, row: number): void {
    const { matrix, values } = this;
    const n = values.length;
    const z = heap().f64.subarray(this.#rows.at + row * n, this.#rows.at + (row + 1) * n);
    let state = Math.ceil(randomStream(0, level, 0)() * (2 ** 31 - 2));
    // Park and Miller's generator is enough for a start, and much faster than the streams.
    for (let i = 0; i < n; i++) z[i] = (state = state * 48271 % (2 ** 31 - 1)) / 2 ** 30 - 1;
    for (let pass = 0, width = FILTER_WIDTH * this.#norm; pass < 20; pass++) {
      filter(matrix, values[level], width, z);
      kernel.multiplyBy(n, 1 / Math.sqrt(kernel.dot(n, z.byteOffset, z.byteOffset)), z.byteOffset);
      const repeated = orthogonalise(this.#rows, row, this.#close[level]);
      if (pass === 0) continue;
      // If the filter favours the vectors that were found before, the one that is left lies farther out.
      if (repeated > 0.5) width *= 2;
      else if (residualOf(matrix, values[level], z) < MOST_RESIDUAL * this.#norm) return;
    }
    throw new Error("the eigensolver could not separate some degenerate levels");
  }
}
