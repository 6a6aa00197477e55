/** The eigenproblem of a symmetric unitary matrix. Its real and imaginary parts commute, so its eigenvectors are real. */
import { withScratch } from "../kernel/wasm.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { type Eigensystem, eigensystem } from "./eigen.ts";
import { entries, matrixOf, multiplyAdd, product, transposed } from "./matrix.ts";

/** A mixing angle under this is removed to first order, and its square is under rounding. */
const SMALL_ANGLE = 1e-9;
/** Eigenvalues closer than this are one, and any mixture of their vectors will do. */
const SAME_VALUE = 1e-13;
const MOST_SWEEPS = 30;

/** Q A Qᵀ */
function transformed(vectors: Float64Array, matrix: Float64Array, n: number): Float64Array {
  return withScratch(() => {
    const q = matrixOf(vectors, n, n);
    return entries(product(product(q, matrixOf(matrix, n, n)), transposed(q))).slice();
  });
}

/** The rotation that parts the vectors l < m. Their gap and their entry have one complex phase, which is divided out. */
function mixingAngle([re, im]: Float64Array[], n: number, l: number, m: number): number {
  const gapRe = re[l * n + l] - re[m * n + m];
  const gapIm = im[l * n + l] - im[m * n + m];
  const twiceRe = 2 * re[l * n + m];
  const twiceIm = 2 * im[l * n + m];
  const gap = gapRe * gapRe + gapIm * gapIm;
  const entry = twiceRe * twiceRe + twiceIm * twiceIm;
  const both = gapRe * twiceRe + gapIm * twiceIm;
  if (gap + entry < SAME_VALUE ** 2) return 0;
  return Math.atan(gap > entry ? both / gap : entry / both) / 2;
}

/** Rotates two rows or columns, which start at a and b. */
function rotate(x: Float64Array, n: number, a: number, b: number, stride: number, angle: number): void {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let k = 0; k < n; k++, a += stride, b += stride) {
    const first = x[a];
    x[a] = cos * first + sin * x[b];
    x[b] = cos * x[b] - sin * first;
  }
}

/** Jacobi rotations of the pairs that are mixed by more than a small angle. It tells whether there were any. */
function sweep(parts: Float64Array[], vectors: Float64Array, n: number): boolean {
  let hasRotated = false;
  for (let l = 0; l < n; l++) {
    checkpoint();
    for (let m = l + 1; m < n; m++) {
      const angle = mixingAngle(parts, n, l, m);
      if (Math.abs(angle) <= SMALL_ANGLE) continue;
      for (const matrix of [...parts, vectors]) rotate(matrix, n, l * n, m * n, 1, angle);
      for (const matrix of parts) rotate(matrix, n, l, m, n, angle);
      hasRotated = true;
    }
  }
  return hasRotated;
}

function withoutSmallAngles(parts: Float64Array[], vectors: Float64Array, n: number): Float64Array {
  const angles = new Float64Array(n * n);
  for (let l = 0; l < n; l++) {
    for (let m = l + 1; m < n; m++) {
      const angle = mixingAngle(parts, n, l, m);
      angles[l * n + m] = Math.abs(angle) <= SMALL_ANGLE ? angle : 0;
      angles[m * n + l] = -angles[l * n + m];
    }
  }
  return withScratch(() => {
    const corrected = matrixOf(vectors, n, n);
    multiplyAdd(corrected, 1, matrixOf(angles, n, n), matrixOf(vectors, n, n));
    return entries(corrected).slice();
  });
}

/**
 * The rising angles θ in [-π, π] of the eigenvalues exp(-i θ), and their vectors. A real combination of the two parts
 * gives those, but mixes the pairs of angles that it maps to one value. The matrix itself then parts them.
 */
export function unitaryEigensystem(n: number, real: Float64Array, imaginary: Float64Array): Eigensystem {
  const { vectors } = eigensystem(n, (dense) => {
    for (let k = 0; k < dense.length; k++) dense[k] = Math.cos(1) * real[k] - Math.sin(1) * imaginary[k];
  });
  const parts = [real, imaginary].map((part) => transformed(vectors, part, n));
  for (let count = 0; count < MOST_SWEEPS && sweep(parts, vectors, n);) count++;
  const parted = withoutSmallAngles(parts, vectors, n);
  const angles = new Float64Array(n).map((_, l) => Math.atan2(-parts[1][l * n + l], parts[0][l * n + l]));
  const rank = [...angles.keys()].sort((a, b) => angles[a] - angles[b]);
  rank.forEach((from, to) => vectors.set(parted.subarray(from * n, (from + 1) * n), to * n));
  return { values: Float64Array.from(rank, (from) => angles[from]), vectors };
}
