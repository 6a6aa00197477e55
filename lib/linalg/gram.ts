import { eigenvalues } from "./eigen.ts";
import { block, entries, type Matrix, multiplyAdd, transposed, zeros } from "./matrix.ts";

/**
 * The rising eigenvalues of M M†, for M = A + iB given as the row-major matrix [A B]. M M† = S + iK has each eigenvalue
 * once where the real matrix [[S, -K], [K, S]] has it twice. Use it inside `withScratch`.
 */
export function gramEigenvalues(both: Matrix): Float64Array {
  const { rows } = both;
  const columns = both.columns / 2;
  const order = 2 * rows;
  const product = zeros(rows, rows);
  const real = zeros(order, order);
  for (let j = 0; j < rows; j += 64) {
    const width = Math.min(64, rows - j);
    const right = transposed(block(both, j, 0, width, 2 * columns));
    multiplyAdd(block(real, 0, j, j + width, width), 1, block(both, 0, 0, j + width, 2 * columns), right);
  }
  multiplyAdd(product, 1, block(both, 0, 0, rows, columns), transposed(block(both, 0, columns, rows, columns)));
  const matrix = entries(real);
  const mixed = entries(product);
  for (let i = 0; i < rows; i++) {
    matrix.copyWithin((rows + i) * order + rows, i * order, i * order + rows);
    for (let j = 0; j < rows; j++) matrix[i * order + rows + j] = mixed[i * rows + j] - mixed[j * rows + i];
  }
  return eigenvalues(real).filter((_, k) => k % 2 === 1);
}
