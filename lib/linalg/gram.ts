/** The eigenvalues of M M†, which are the Schmidt weights if M is a state. */
import { reduceBand } from "./band.ts";
import { normalize, tridiagonalize } from "./householder.ts";
import { block, entries, type Matrix, multiplyAdd, product, transposed, zeros } from "./matrix.ts";
import { tridiagonalValues } from "./twisted.ts";

/** Past this order a matrix leaves the cache, and is reduced faster in panels. */
const SMALL_ORDER = 400;

/** The rising eigenvalues of a matrix given by its upper triangle, which may be overwritten. */
function eigenvalues(matrix: Matrix): Float64Array {
  const order = matrix.rows;
  const scale = normalize(matrix);
  function fill(band: Float64Array, stride: number): void {
    const dense = entries(matrix);
    for (let i = 0; i < order; i++) {
      for (let j = i; j < order; j++) band[i * stride + j] = dense[i * order + j];
    }
  }
  const sizes = Int32Array.of(4 * Math.ceil(order / 4));
  const reduced = order <= SMALL_ORDER ? reduceBand({ order, sizes, scale, fill }, null) : tridiagonalize(matrix);
  return tridiagonalValues(reduced).map((value) => value * scale);
}

/** The rising eigenvalues of M Mᵀ, for a real M. Use it inside `withScratch`. */
export const realGramEigenvalues = (matrix: Matrix): Float64Array => eigenvalues(product(matrix, transposed(matrix)));

/**
 * The rising eigenvalues of M M†, for M = A + iB given as the row-major matrix [A B]. M M† = S + iK has each eigenvalue
 * once where the real matrix [[S, -K], [K, S]] has it twice. Use it inside `withScratch`.
 */
export function gramEigenvalues(both: Matrix): Float64Array {
  const { rows } = both;
  const columns = both.columns / 2;
  const order = 2 * rows;
  const crossed = zeros(rows, rows);
  const real = zeros(order, order);
  for (let j = 0; j < rows; j += 64) {
    const width = Math.min(64, rows - j);
    const right = transposed(block(both, j, 0, width, 2 * columns));
    multiplyAdd(block(real, 0, j, j + width, width), 1, block(both, 0, 0, j + width, 2 * columns), right);
  }
  multiplyAdd(crossed, 1, block(both, 0, 0, rows, columns), transposed(block(both, 0, columns, rows, columns)));
  const matrix = entries(real);
  const mixed = entries(crossed);
  for (let i = 0; i < rows; i++) {
    matrix.copyWithin((rows + i) * order + rows, i * order, i * order + rows);
    for (let j = 0; j < rows; j++) matrix[i * order + rows + j] = mixed[i * rows + j] - mixed[j * rows + i];
  }
  return eigenvalues(real).filter((_, k) => k % 2 === 1);
}
