/** exp(-i A t) on the first axis, for a dense symmetric A, by (37). Use it inside `withScratch`. */
import { allocateBytes, copyIn, heap, kernel, REAL } from "../kernel/wasm.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { normalize, tridiagonalize, tridiagonalizeSmall } from "./householder.ts";
import { implicitQl } from "./implicit_ql.ts";
import type { Matrix } from "./matrix.ts";

/** Up to this order the matrix stays in the cache, and the reduction is faster without blocks. */
const SMALL_ORDER = 1000;
/** The times in a strip of `assembly/reduction.ts`. */
const STRIP = 4;
/** The room for rotations grows by this many numbers, a multiple of their three and of the allocator's four. */
const GROWTH = 12 * 4096;

/** Diagonalises a tridiagonal matrix in place. Returns its rotations, in the kernel, and what they make of the first axis. */
function recordRotations(
  diagonal: Float64Array,
  beside: Float64Array,
): { at: number; count: number; weights: Float64Array } {
  const weights = new Float64Array(diagonal.length).fill(1, 0, 1);
  const at = allocateBytes(0);
  let { f64 } = heap();
  let next = at / REAL;
  let end = next;
  implicitQl(diagonal, beside, (i, c, s) => {
    if (next === end) {
      checkpoint();
      end = allocateBytes(GROWTH * REAL) / REAL + GROWTH;
      f64 = heap().f64;
    }
    f64[next++] = i;
    f64[next++] = c;
    f64[next++] = s;
    const first = weights[i];
    weights[i] = c * first - s * weights[i + 1];
    weights[i + 1] = s * first + c * weights[i + 1];
  });
  return { at, count: (next - at / REAL) / 3, weights };
}

/**
 * Shows the evolved vector at each time, its parts alternating real and imaginary. The matrix is given by its upper
 * triangle, and is overwritten.
 */
export function propagateFirstAxis(matrix: Matrix, times: number[], visit: (vector: Float64Array) => void): void {
  const n = matrix.rows;
  const scale = normalize(matrix);
  const { diagonal, beside, scales } = (n <= SMALL_ORDER ? tridiagonalizeSmall : tridiagonalize)(matrix);
  const rotations = recordRotations(diagonal, beside);
  const energiesAt = copyIn(diagonal.map((energy) => energy * scale));
  const weightsAt = copyIn(rotations.weights);
  const scalesAt = copyIn(scales);
  const timesAt = copyIn(Float64Array.from([...times, ...Array<number>(STRIP).fill(0)]));
  const strip = allocateBytes(2 * STRIP * REAL * n);
  const vector = allocateBytes(2 * REAL * n);
  for (let first = 0; first < times.length; first += STRIP) {
    checkpoint();
    kernel.fillStrip(n, strip, energiesAt, weightsAt, timesAt + REAL * first);
    kernel.unrotateStrip(strip, rotations.at, rotations.count);
    kernel.reflectStrip(n, strip, REAL * matrix.at, scalesAt);
    for (let t = 0; t < STRIP && first + t < times.length; t++) {
      kernel.readStrip(n, strip, t, vector);
      visit(heap().f64.slice(vector / REAL, vector / REAL + 2 * n));
    }
  }
}
