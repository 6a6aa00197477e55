import type { Row, Sparse } from "../support/sparse.ts";
import { chainEigensystem, type Eigensystem, eigensystem } from "./eigen.ts";

/** A real symmetric matrix with few entries: a one-particle Hamiltonian, or a many-body one among its configurations. */
export interface SymmetricMatrix {
  diagonal: Float64Array;
  /** The entries off the diagonal. */
  bonds: Sparse;
}

/** Writes the matrix into a row-major array of zeros. */
export function writeDense({ diagonal, bonds }: SymmetricMatrix, dense: Float64Array): void {
  const n = diagonal.length;
  for (let i = 0; i < n; i++) {
    dense[i * n + i] = diagonal[i];
    for (let k = bonds.start[i]; k < bonds.start[i + 1]; k++) dense[i * n + bonds.index[k]] = bonds.value[k];
  }
}

/** The least and the greatest that an eigenvalue can be, by Gershgorin's discs: H_ii ∓ Σ_{j≠i} |H_ij|. */
export function spectralBounds({ diagonal, bonds: { start, value } }: SymmetricMatrix): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < diagonal.length; i++) {
    let radius = 0;
    for (let k = start[i]; k < start[i + 1]; k++) radius += Math.abs(value[k]);
    least = Math.min(least, diagonal[i] - radius);
    most = Math.max(most, diagonal[i] + radius);
  }
  return [least, most];
}

/** Up to this many rows the reduction to a chain costs next to nothing. */
const ALWAYS_REDUCED = 48;

/** The entry between each row and the next, round a ring. Null if there are others. */
function alongChain({ start, index, value }: Sparse): Float64Array | null {
  const n = start.length - 1;
  const beside = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (index[k] === (i + 1) % n) beside[i] = value[k];
      else if ((index[k] + 1) % n !== i) return null;
    }
  }
  return beside;
}

/** `isRough` allows a little more rounding, for vectors that are refined or corrected later. */
export function sparseEigensystem(matrix: SymmetricMatrix, { isRough = false } = {}): Eigensystem {
  const n = matrix.diagonal.length;
  const beside = n > ALWAYS_REDUCED ? alongChain(matrix.bonds) : null;
  return beside
    ? chainEigensystem(matrix.diagonal, beside, isRough)
    : eigensystem(n, (dense) => writeDense(matrix, dense));
}

/** Row i of (H - shift) x. */
export function shiftedRow({ diagonal, bonds }: SymmetricMatrix, shift: number, x: Float64Array, i: number): number {
  let sum = (diagonal[i] - shift) * x[i];
  for (let k = bonds.start[i]; k < bonds.start[i + 1]; k++) sum += bonds.value[k] * x[bonds.index[k]];
  return sum;
}

/**
 * <x|H|x> for a unit vector, summed about an estimate so that it is right to the last bit; phases ε t need that.
 * `support` lists the entries of x that are not zero, if it is sparse.
 */
export function rayleighQuotient(
  matrix: SymmetricMatrix,
  x: Float64Array,
  estimate: number,
  support?: Row["index"],
): number {
  let correction = 0;
  for (let k = 0, count = (support ?? x).length; k < count; k++) {
    const i = support ? support[k] : k;
    correction += x[i] * shiftedRow(matrix, estimate, x, i);
  }
  return estimate + correction;
}
