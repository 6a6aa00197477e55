/** Matrices in the kernel's memory. Use them inside `withScratch`. */
import { allocateBytes, copyIn, heap, kernel } from "../kernel/wasm.ts";
import { checkpoint } from "../support/checkpoint.ts";

/** Entry (i, j) is `heap().f64[at + i * down + j * right]`. */
export interface Matrix {
  at: number;
  rows: number;
  columns: number;
  down: number;
  right: number;
}

/** A row-major matrix that holds whatever was in the memory before. */
export function unfilled(rows: number, columns: number): Matrix {
  return { at: allocateBytes(8 * rows * columns) / 8, rows, columns, down: columns, right: 1 };
}

/** A row-major matrix of zeros. */
export function zeros(rows: number, columns: number): Matrix {
  const matrix = unfilled(rows, columns);
  heap().f64.fill(0, matrix.at, matrix.at + rows * columns);
  return matrix;
}

/** The entries of a whole row-major matrix. The view is good until the next allocation or product. */
export function entries({ at, rows, columns }: Matrix): Float64Array {
  return heap().f64.subarray(at, at + rows * columns);
}

export function block(of: Matrix, row: number, column: number, rows: number, columns: number): Matrix {
  return { at: of.at + row * of.down + column * of.right, rows, columns, down: of.down, right: of.right };
}

export function transposed({ at, rows, columns, down, right }: Matrix): Matrix {
  return { at, rows: columns, columns: rows, down: right, right: down };
}

/** C += scale A B, for a row-major C. It runs in slices so that it can be cancelled. */
export function multiplyAdd(c: Matrix, scale: number, a: Matrix, b: Matrix): void {
  for (let j = 0; j < c.columns; j += 256) {
    checkpoint();
    // deno-fmt-ignore
    kernel.multiplyAdd(
      c.rows, Math.min(256, c.columns - j), a.columns, scale,
      8 * a.at, 8 * a.down, 8 * a.right,
      8 * (b.at + j * b.right), 8 * b.down, 8 * b.right,
      8 * (c.at + j), 8 * c.down,
    );
  }
}

/** A row-major matrix with some entries. */
export function matrixOf(values: Float64Array, rows: number, columns: number): Matrix {
  return { at: copyIn(values) / 8, rows, columns, down: columns, right: 1 };
}

export function product(a: Matrix, b: Matrix): Matrix {
  const c = zeros(a.rows, b.columns);
  if (a.rows > 0 && a.columns > 0) multiplyAdd(c, 1, a, b);
  return c;
}
