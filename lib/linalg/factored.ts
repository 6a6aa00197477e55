/**
 * A sparse symmetric matrix as Q Z E Zᵀ Qᵀ (37), where Q reduces it to a tridiagonal matrix and Z diagonalises that. The
 * eigenvectors are the columns of Q Z, but only those that are asked for are multiplied out. It lives in the kernel's
 * memory, so make it and use it inside one `withScratch`.
 *
 * A complex vector is a list whose entries alternate between the real and the imaginary part.
 */
import { copyIn, heap, kernel, REAL, withScratch } from "../kernel/wasm.ts";
import { BandReduction, inLayers, type Precision, reduceBand, STRIP } from "./band.ts";
import { block, type Matrix, multiplyAdd, transposed, unfilled, zeros } from "./matrix.ts";
import type { SymmetricMatrix } from "./symmetric.ts";
import { tridiagonalValues, TwistedVectors } from "./twisted.ts";

/** The most times that are evolved at once. */
const MOST_TIMES = 128;

/** The rising eigenvalues alone. */
export function sparseEigenvalues(matrix: SymmetricMatrix, progress?: (share: number) => void): Float64Array {
  const tridiagonal = reduceBand(inLayers(matrix), null, progress);
  return tridiagonalValues(tridiagonal).map((value) => value * tridiagonal.scale);
}

export class FactoredMatrix {
  /** The rising eigenvalues. Each carries the rounding of the whole matrix. */
  readonly values: Float64Array;
  readonly #reduction: BandReduction;
  readonly #vectors: TwistedVectors;

  constructor(matrix: SymmetricMatrix, progress?: (share: number) => void) {
    this.#reduction = new BandReduction(matrix, progress);
    const { tridiagonal } = this.#reduction;
    this.#vectors = new TwistedVectors(tridiagonal);
    this.values = this.#vectors.values.map((value) => value * tridiagonal.scale);
  }

  /** Zᵀ Qᵀ ψ, the overlap of a complex vector with each eigenvector. */
  overlapsWith(psi: Float64Array): Float64Array {
    const n = this.values.length;
    const overlaps = new Float64Array(2 * n);
    withScratch(() => {
      const parts = [0, 1].map((part) => REAL * this.#reduction.reflect((s) => psi[2 * s + part]).at);
      this.#vectors.eachBatch(n, ({ at, rows }, first) => {
        for (let k = 0; k < 2 * rows; k++) {
          overlaps[2 * first + k] = kernel.dot(n, REAL * (at + (k >> 1) * n), parts[k % 2]);
        }
      });
    });
    return overlaps;
  }

  /** Shows the eigenvectors of some rising levels, each as a row in the kernel that lasts for its visit. */
  eachEigenvector(levels: number[], precision: Precision, visit: (vector: Matrix, k: number) => void): void {
    if (levels.length === 0) return;
    const n = this.values.length;
    withScratch(() => {
      const unreflect = this.#reduction.unreflector(precision);
      const strip = unfilled(STRIP[precision], n);
      let k = 0;
      this.#vectors.eachBatch(levels.at(-1)! + 1, ({ at, rows }, first) => {
        while (levels[k] < first + rows) {
          const from = at + (levels[k] - first) * n;
          const row = k++ % strip.rows;
          heap().f64.copyWithin(strip.at + row * n, from, from + n);
          if (row + 1 < strip.rows && k < levels.length) continue;
          unreflect(block(strip, 0, 0, row + 1, n));
          for (let j = 0; j <= row; j++) visit(block(strip, j, 0, 1, n), k - 1 - row + j);
        }
      });
    });
  }

  /** Shows Q Z exp(-i E t) × overlaps at each time, in an array that is reused. `energies` stand in for the values. */
  evolve(overlaps: Float64Array, energies: Float64Array, times: number[], visit: (psi: Float64Array) => void): void {
    const n = energies.length;
    const psi = new Float64Array(2 * n);
    for (let done = 0; done < times.length; done += MOST_TIMES) {
      const own = times.slice(done, done + MOST_TIMES);
      withScratch(() => {
        const { at } = this.#evolved(overlaps, energies, own);
        for (let t = 0; t < own.length; t++) {
          const { f64 } = heap();
          for (let s = 0, re = at + (2 * t - t % 2) * n, im = re + 2 * n; s < n; s++) {
            psi[2 * s] = f64[re + s];
            psi[2 * s + 1] = f64[im + s];
          }
          visit(psi);
        }
      });
    }
  }

  /** Each two times take four rows: their two real parts, and then their two imaginary parts. */
  #evolved(overlaps: Float64Array, energies: Float64Array, times: number[]): Matrix {
    const n = energies.length;
    const count = 4 * Math.ceil(times.length / 4);
    const amplitudes = unfilled(n, 2 * count);
    const timesAt = zeros(1, count).at;
    heap().f64.set(times, timesAt);
    kernel.fillAmplitudes(n, REAL * amplitudes.at, copyIn(energies), copyIn(overlaps), REAL * timesAt, count);
    const evolved = zeros(4 * Math.ceil(times.length / 2), n);
    this.#vectors.eachBatch(n, (rows, first) => {
      multiplyAdd(evolved, 1, transposed(block(amplitudes, first, 0, rows.rows, evolved.rows)), rows);
    });
    this.#reduction.unreflector("double")(evolved);
    return evolved;
  }
}
