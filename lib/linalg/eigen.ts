/** The dense symmetric eigenproblem, on the kernel's matrix products. The tests check it against ml-matrix. */
import { withScratch } from "../kernel/wasm.ts";
import { zeroReals } from "../support/arena.ts";
import { largestOf } from "../support/sparse.ts";
import { applyReflectors, normalize, powerOfTwoNear, tridiagonalize } from "./householder.ts";
import { entries, type Matrix, zeros } from "./matrix.ts";
import { solveCyclic, solveTridiagonal } from "./tridiagonal.ts";

/** Rising eigenvalues, and the eigenvector of each as a row of `vectors`. */
export interface Eigensystem {
  values: Float64Array;
  vectors: Float64Array;
}

function inRisingOrder(values: Float64Array, scale: number, found: Matrix): Eigensystem {
  const order = values.length;
  const rank = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const vectors = zeroReals(order * order);
  const rows = entries(found);
  rank.forEach((from, to) => vectors.set(rows.subarray(from * order, (from + 1) * order), to * order));
  return { values: Float64Array.from(rank, (from) => values[from] * scale), vectors };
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
    return inRisingOrder(diagonal, scale, found);
  });
}

/** The same for a chain, which needs no reduction. `beside` joins each row to the next, and the last to the first. */
export function chainEigensystem(diagonal: Float64Array, beside: Float64Array, isRough = false): Eigensystem {
  return withScratch(() => {
    const found = zeros(diagonal.length, diagonal.length);
    const scale = powerOfTwoNear(Math.max(largestOf(diagonal), largestOf(beside)));
    const values = diagonal.map((value) => value / scale);
    solveCyclic(values, beside.map((value) => value / scale), found, isRough);
    return inRisingOrder(values, scale, found);
  });
}
