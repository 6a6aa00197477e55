/** The dense Hermitian eigenproblem. Reflections and phases make the matrix real and tridiagonal. */
import { heap, kernel, REAL, withScratch } from "../kernel/wasm.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { type ComplexMatrix, complexZeros } from "./complex.ts";
import { entries } from "./matrix.ts";
import { solveTridiagonal } from "./tridiagonal.ts";

/** A complex list in the kernel, as the places of its two parts among the numbers there. */
type List = [re: number, im: number];

const rowOf = ({ re, im }: ComplexMatrix, row: number, column: number): List =>
  [re, im!].map(({ at, down }) => at + row * down + column) as List;

/** y += (re + i im) x, or with `sign` -1 the same for the conjugate of x. */
function addTimes(n: number, re: number, im: number, x: List, sign: number, y: List): void {
  kernel.axpy(n, re, REAL * x[0], REAL * y[0]);
  kernel.axpy(n, -sign * im, REAL * x[1], REAL * y[0]);
  kernel.axpy(n, im, REAL * x[0], REAL * y[1]);
  kernel.axpy(n, sign * re, REAL * x[1], REAL * y[1]);
}

/** Σ x y, or with `sign` -1 the same for the conjugate of x. */
function dot(n: number, x: List, sign: number, y: List): [re: number, im: number] {
  const part = (a: number, b: number): number => kernel.dot(n, REAL * x[a], REAL * y[b]);
  return [part(0, 0) - sign * part(1, 1), part(0, 1) + sign * part(1, 0)];
}

const from = ([re, im]: List, first: number): List => [re + first, im + first];

/**
 * Turns a row of n numbers into the v, with |v|² = 2, for which 1 - v v† takes the conjugate of that row to the first axis.
 * Returns its image there.
 */
function reflect(n: number, row: List): [re: number, im: number] {
  const { f64 } = heap();
  kernel.multiplyBy(n, -1, REAL * row[1]);
  const norm = Math.sqrt(dot(n, row, -1, row)[0]);
  const first = Math.hypot(f64[row[0]], f64[row[1]]);
  const phase = first > 1e-100 ? [f64[row[0]] / first, f64[row[1]] / first] : [1, 0];
  // A row of zeros needs no reflection, and gets v = 0.
  const scale = norm > 1e-100 ? 1 / Math.sqrt(norm * (norm + first)) : 0;
  row.forEach((at, part) => {
    f64[at] += phase[part] * norm;
    kernel.multiplyBy(n, scale, REAL * at);
  });
  return scale === 0 ? [0, 0] : [-phase[0] * norm, -phase[1] * norm];
}

/** A → (1 - v v†) A (1 - v v†) = A - v w† - w v†, on the upper triangle from row `first` on. */
function reflectBothSides(a: ComplexMatrix, first: number, v: List, w: List): void {
  const { f64 } = heap();
  const n = a.re.rows - first;
  for (const at of w) f64.fill(0, at, at + n);
  for (let r = 0; r < n; r++) {
    const row = rowOf(a, first + r, first + r);
    const [re, im] = dot(n - r, row, 1, from(v, r));
    f64[w[0] + r] += re;
    f64[w[1] + r] += im;
    addTimes(n - r - 1, f64[v[0] + r], f64[v[1] + r], from(row, 1), -1, from(w, r + 1));
  }
  addTimes(n, -dot(n, v, -1, w)[0] / 2, 0, v, 1, w);
  for (let r = 0; r < n; r++) {
    const row = rowOf(a, first + r, first + r);
    addTimes(n - r, -f64[v[0] + r], -f64[v[1] + r], from(w, r), -1, row);
    addTimes(n - r, -f64[w[0] + r], -f64[w[1] + r], from(v, r), -1, row);
  }
}

/** The eigenvectors take all the reflections this many at a time, which stay in the processor's cache. */
const BATCH = 8;

/**
 * The eigenvalues of a matrix of norm near 1, in no order. Only its upper triangle is read, and it is overwritten. The
 * eigenvectors are written into the rows of `vectors`, which must be 0.
 */
export function hermitianEigensystem(
  a: ComplexMatrix,
  vectors: ComplexMatrix,
  progress?: (share: number) => void,
): Float64Array {
  const n = a.re.rows;
  const [diagonal, beside, cosines, sines] = [0, 1, 2, 3].map(() => new Float64Array(n));
  cosines[0] = 1;
  withScratch(() => {
    const w = rowOf(complexZeros(1, n), 0, 0);
    for (let i = 0; i < n; i++) {
      checkpoint();
      diagonal[i] = heap().f64[rowOf(a, i, i)[0]];
      if (i === n - 1) break;
      const v = rowOf(a, i, i + 1);
      const [re, im] = reflect(n - i - 1, v);
      reflectBothSides(a, i + 1, v, w);
      // Row i + 1 takes a phase that makes its entry beside the diagonal real.
      beside[i] = Math.hypot(re, im);
      const [cos, sin] = beside[i] > 0 ? [re / beside[i], im / beside[i]] : [1, 0];
      cosines[i + 1] = cosines[i] * cos - sines[i] * sin;
      sines[i + 1] = cosines[i] * sin + sines[i] * cos;
      if (i % 64 === 63) progress?.((1 - (1 - i / n) ** 3) / 2);
    }
  });
  solveTridiagonal(diagonal, beside, vectors.re);
  const [re, im] = [entries(vectors.re), entries(vectors.im!)];
  for (let k = 0; k < n * n; k++) {
    im[k] = re[k] * sines[k % n];
    re[k] *= cosines[k % n];
  }
  for (let first = 0; first < n; first += BATCH) {
    checkpoint();
    if (first % 64 === 56) progress?.((1 + first / n) / 2);
    for (let i = n - 2; i >= 0; i--) {
      const v = rowOf(a, i, i + 1);
      for (let row = first; row < Math.min(n, first + BATCH); row++) {
        const y = rowOf(vectors, row, i + 1);
        const [overlapRe, overlapIm] = dot(n - i - 1, v, -1, y);
        addTimes(n - i - 1, -overlapRe, -overlapIm, v, 1, y);
      }
    }
  }
  return diagonal;
}
