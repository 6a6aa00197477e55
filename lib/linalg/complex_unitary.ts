/**
 * The eigenproblem of any unitary matrix U. Its eigenvalues are exp(-i θ), and the Hermitian part of exp(i α) U has the same
 * eigenvectors, with the eigenvalues cos(θ - α). That mixes the two angles that have one cosine, so a second α parts them.
 * A complex vector is a list whose entries alternate between the real and the imaginary part. Use it inside `withScratch`.
 */
import { withScratch } from "../kernel/wasm.ts";
import { type ComplexMatrix, complexProduct, complexZeros, conjugate, transpose } from "./complex.ts";
import { hermitianEigensystem } from "./hermitian.ts";
import { entries } from "./matrix.ts";

/** Gives U ψ, and may overwrite ψ. */
type Unitary = (psi: Float64Array) => Float64Array;

/** It is no simple fraction of π, about which symmetries would mirror the angles. */
const FIRST_ALPHA = 1;
/** Rounding mixes two vectors by 1e-16 over the gap of their cosines. Those with a smaller gap than this are parted anew. */
const CLOSE = 1e-5;

function readRow({ re, im }: ComplexMatrix, row: number): Float64Array {
  const n = re.columns;
  const [x, y] = [entries(re), entries(im!)];
  const psi = new Float64Array(2 * n);
  for (let s = 0; s < n; s++) {
    psi[2 * s] = x[row * n + s];
    psi[2 * s + 1] = y[row * n + s];
  }
  return psi;
}

function writeRow({ re, im }: ComplexMatrix, row: number, psi: Float64Array): void {
  const n = re.columns;
  const [x, y] = [entries(re), entries(im!)];
  for (let s = 0; s < n; s++) {
    x[row * n + s] = psi[2 * s];
    y[row * n + s] = psi[2 * s + 1];
  }
}

function fromRows(count: number, columns: number, rowOf: (row: number) => Float64Array): ComplexMatrix {
  const matrix = complexZeros(count, columns);
  for (let row = 0; row < count; row++) writeRow(matrix, row, rowOf(row));
  return matrix;
}

export function withRowsMapped(matrix: ComplexMatrix, map: Unitary): ComplexMatrix {
  return fromRows(matrix.re.rows, matrix.re.columns, (row) => map(readRow(matrix, row)));
}

/** Turns the transpose of U into the upper triangle of the Hermitian part of exp(i α) U. */
function takeHermitianPart(transposed: ComplexMatrix, alpha: number): ComplexMatrix {
  const n = transposed.re.rows;
  const [re, im] = [entries(transposed.re), entries(transposed.im!)];
  const [cos, sin] = [Math.cos(alpha) / 2, Math.sin(alpha) / 2];
  for (let r = 0; r < n; r++) {
    for (let j = r; j < n; j++) {
      const [here, there] = [r * n + j, j * n + r];
      const real = cos * (re[there] + re[here]) - sin * (im[there] + im[here]);
      im[here] = cos * (im[there] - im[here]) + sin * (re[there] - re[here]);
      re[here] = real;
    }
  }
  return transposed;
}

/** Makes eigenvectors of some rows whose cosines are all near one value. */
function part(vectors: ComplexMatrix, rows: number[], cosine: number, apply: Unitary): void {
  withScratch(() => {
    const close = fromRows(rows.length, vectors.re.columns, (k) => readRow(vectors, rows[k]));
    const within = complexProduct(withRowsMapped(close, apply), transpose(conjugate(close)));
    const mixtures = complexZeros(rows.length, rows.length);
    // The new cosine must be steep at both the angles α ± acos(cosine), or it would mix close levels there.
    hermitianEigensystem(
      takeHermitianPart(within, FIRST_ALPHA + (Math.abs(cosine) > 0.5 ? Math.PI / 2 : Math.PI / 6)),
      mixtures,
    );
    const parted = complexProduct(mixtures, close);
    rows.forEach((row, k) => writeRow(vectors, row, readRow(parted, k)));
  });
}

/** -arg <v|U|v>, whose error is of second order in that of v. */
function angleOf(vector: Float64Array, apply: Unitary): number {
  const image = apply(vector.slice());
  let [re, im] = [0, 0];
  for (let k = 0; k < vector.length; k += 2) {
    re += vector[k] * image[k] + vector[k + 1] * image[k + 1];
    im += vector[k] * image[k + 1] - vector[k + 1] * image[k];
  }
  return -Math.atan2(im, re);
}

/** The rising angles θ in [-π, π], and the eigenvector of each as a row. */
export function complexUnitaryEigensystem(
  n: number,
  apply: Unitary,
  progress?: (share: number) => void,
): { angles: Float64Array; vectors: ComplexMatrix } {
  const vectors = fromRows(n, n, (s) => apply(new Float64Array(2 * n).fill(1, 2 * s, 2 * s + 1)));
  return withScratch(() => {
    const found = complexZeros(n, n);
    const cosines = hermitianEigensystem(takeHermitianPart(vectors, FIRST_ALPHA), found, progress);
    const order = [...cosines.keys()].sort((a, b) => cosines[a] - cosines[b]);
    for (let first = 0, end = 1; first < n; first = end++) {
      while (end < n && cosines[order[end]] - cosines[order[end - 1]] < CLOSE) end++;
      if (end - first > 1) part(found, order.slice(first, end), cosines[order[first]], apply);
    }
    const angles = cosines.map((_, row) => angleOf(readRow(found, row), apply));
    order.sort((a, b) => angles[a] - angles[b]).forEach((row, rank) => writeRow(vectors, rank, readRow(found, row)));
    return { angles: angles.sort(), vectors };
  });
}
