/** The Householder reduction A = Q T Qᵀ of a symmetric matrix to a tridiagonal one. */
import { heap, kernel, withScratch } from "../kernel/wasm.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { largestOf } from "../support/sparse.ts";
import { block, entries, type Matrix, multiplyAdd, transposed, zeros } from "./matrix.ts";

const PANEL = 32;

/** T, and Q = Π_i (1 - scale_i v_i v_iᵀ), where v_i is row i of `reflectors`. */
export interface Reduction {
  diagonal: Float64Array;
  /** Entry i joins rows i and i + 1; the last is 0. */
  beside: Float64Array;
  scales: Float64Array;
  reflectors: Matrix;
}

/** Turns the `count` numbers at `at` into a reflector that maps them onto the first axis. Returns [image, scale]. */
function reflect(at: number, count: number): [number, number] {
  const { f64 } = heap();
  const first = f64[at];
  const rest = kernel.dot(count - 1, 8 * at + 8, 8 * at + 8);
  if (rest < 1e-200) return [first, 0];
  const image = (first < 0 ? 1 : -1) * Math.sqrt(first * first + rest);
  const factor = 1 / (first - image);
  for (let k = 1; k < count; k++) f64[at + k] *= factor;
  f64[at] = 1;
  return [image, (image - first) / image];
}

/** Reduces a row-major matrix of norm near 1, given by its upper triangle, in place and in blocks. */
export function tridiagonalize(a: Matrix): Reduction {
  const n = a.rows;
  const diagonal = new Float64Array(n);
  const beside = new Float64Array(n);
  const scales = new Float64Array(n);
  withScratch(() => {
    // Within a panel the pending update is A -= Σ_j v_j w_jᵀ + w_j v_jᵀ; `vw` stacks v then w, and `wv` the reverse.
    const stack = zeros(3 * PANEL, n);
    const vw = block(stack, 0, 0, 2 * PANEL, n);
    const wv = block(stack, PANEL, 0, 2 * PANEL, n);
    for (let first = 0; first < n; first += PANEL) {
      const end = Math.min(n, first + PANEL);
      const { f64 } = heap();
      for (let i = first; i < end; i++) {
        checkpoint();
        const row = a.at + i * n;
        const rest = n - i - 1;
        const done = i - first;
        for (let j = 0; j < done; j++) {
          const v = vw.at + j * n + i;
          const w = wv.at + j * n + i;
          kernel.axpy(n - i, -f64[w], 8 * v, 8 * (row + i));
          kernel.axpy(n - i, -f64[v], 8 * w, 8 * (row + i));
        }
        diagonal[i] = f64[row + i];
        f64.fill(0, row, row + i + 1);
        if (rest === 0) break;
        [beside[i], scales[i]] = reflect(row + i + 1, rest);
        const own = 8 * (row + i + 1);
        const image = wv.at + done * n + i + 1;
        kernel.symmetricProduct(rest, own + 8 * n, 8 * n, own, 8 * image);
        for (let j = 0; j < done; j++) {
          const v = 8 * (vw.at + j * n + i + 1);
          const w = 8 * (wv.at + j * n + i + 1);
          kernel.axpy(rest, -kernel.dot(rest, w, own), v, 8 * image);
          kernel.axpy(rest, -kernel.dot(rest, v, own), w, 8 * image);
        }
        for (let k = 0; k < rest; k++) f64[image + k] *= scales[i];
        kernel.axpy(rest, -0.5 * scales[i] * kernel.dot(rest, 8 * image, own), own, 8 * image);
        f64.copyWithin(vw.at + done * n, row, row + n).copyWithin(wv.at + (PANEL + done) * n, row, row + n);
      }
      for (let column = end; column < n; column += 128) {
        const width = Math.min(128, n - column);
        const height = column + width - end;
        const left = transposed(block(vw, 0, end, 2 * PANEL, height));
        multiplyAdd(block(a, end, column, height, width), -1, left, block(wv, 0, column, 2 * PANEL, width));
      }
    }
  });
  return { diagonal, beside, scales, reflectors: a };
}

/** Replaces each row z of `vectors` by Q z, a panel of reflectors at a time. */
export function applyReflectors({ reflectors, scales }: Reduction, vectors: Matrix): void {
  const n = reflectors.rows;
  const size = n > 512 ? 4 * PANEL : PANEL;
  for (let first = size * Math.floor((n - 2) / size); first >= 0; first -= size) {
    withScratch(() => {
      // The panel's product is 1 - Yᵀ V, with y_i = scale_i (v_i - Σ_{j<i} (v_i · v_j) y_j).
      const count = Math.min(size, n - 1 - first);
      const width = n - first - 1;
      const v = block(reflectors, first, first + 1, count, width);
      const y = zeros(count, width);
      for (let i = 0; i < count; i++) {
        const own = 8 * (v.at + i * n);
        const to = 8 * (y.at + i * width);
        const scale = scales[first + i];
        kernel.axpy(width, scale, own, to);
        for (let j = 0; j < i; j++) {
          kernel.axpy(width, -scale * kernel.dot(width, own, 8 * (v.at + j * n)), 8 * (y.at + j * width), to);
        }
      }
      const tail = block(vectors, 0, first + 1, vectors.rows, width);
      const projections = zeros(vectors.rows, count);
      multiplyAdd(projections, 1, tail, transposed(v));
      multiplyAdd(tail, -1, projections, y);
    });
  }
}

/** A scale to divide by, which rounds nothing. */
export function powerOfTwoNear(size: number): number {
  return size < 1e-300 ? 1 : 2 ** Math.round(Math.log2(size));
}

/** Divides a matrix by the power of two nearest its largest entry, and returns that power. */
export function normalize(a: Matrix): number {
  const values = entries(a);
  const scale = powerOfTwoNear(largestOf(values));
  for (let k = 0; k < values.length; k++) values[k] /= scale;
  return scale;
}
