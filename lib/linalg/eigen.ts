/** The dense symmetric eigenproblem, on the kernel's matrix products. The tests check it against ml-matrix. */
import { withScratch } from "../kernel/wasm.ts";
import { applyReflectors, normalize, tridiagonalize } from "./householder.ts";
import { implicitQl } from "./implicit_ql.ts";
import { entries, type Matrix, zeros } from "./matrix.ts";
import { solveTridiagonal } from "./tridiagonal.ts";

/** Rising eigenvalues, and the eigenvector of each as a row of `vectors`. */
export interface Eigensystem {
  values: Float64Array;
  vectors: Float64Array;
}

/** Diagonalises the matrix whose upper triangle `fill` writes into a row-major array of zeros. */
export function eigensystem(order: number, fill: (matrix: Float64Array) => void): Eigensystem {
  return withScratch(() => {
    const matrix = zeros(order, order);
    const found = zeros(order, order);
    fill(entries(matrix));
    const scale = normalize(matrix);
    const reduction = tridiagonalize(matrix);
    const { diagonal, beside } = reduction;
    solveTridiagonal(diagonal, beside, found);
    applyReflectors(reduction, found);
    const rank = Array.from(diagonal.keys()).sort((a, b) => diagonal[a] - diagonal[b]);
    const vectors = new Float64Array(order * order);
    const rows = entries(found);
    rank.forEach((from, to) => vectors.set(rows.subarray(from * order, (from + 1) * order), to * order));
    return { values: Float64Array.from(rank, (from) => diagonal[from] * scale), vectors };
  });
}

/** The rising eigenvalues of a matrix given by its upper triangle, which is overwritten. */
export function eigenvalues(matrix: Matrix): Float64Array {
  const scale = normalize(matrix);
  const { diagonal, beside } = tridiagonalize(matrix);
  implicitQl(diagonal, beside);
  return diagonal.map((value) => value * scale).sort();
}
