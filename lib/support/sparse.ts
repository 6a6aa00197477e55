import { type Arena, zeroBytes, zeroIntegers, zeroReals } from "./arena.ts";

/** A sparse matrix by rows: row r holds the entries `start[r] <= k < start[r + 1]`. */
export interface Sparse {
  start: Int32Array;
  index: Int32Array;
  value: Float64Array;
}

/** One row of a sparse matrix. */
export interface Row {
  index: Int32Array;
  value: Float64Array;
}

export function largestOf(values: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export function rowCount(matrix: Sparse): number {
  return matrix.start.length - 1;
}

/** A view of one row; nothing is copied. */
export function rowOf(matrix: Sparse, row: number): Row {
  const from = matrix.start[row];
  const to = matrix.start[row + 1];
  return { index: matrix.index.subarray(from, to), value: matrix.value.subarray(from, to) };
}

export function fromRows(rows: readonly Row[]): Sparse {
  const start = zeroIntegers(rows.length + 1);
  rows.forEach((row, r) => start[r + 1] = start[r] + row.index.length);
  const index = zeroIntegers(start[rows.length]);
  const value = zeroReals(index.length);
  rows.forEach((row, r) => {
    index.set(row.index, start[r]);
    value.set(row.value, start[r]);
  });
  return { start, index, value };
}

/** Builds a matrix from a function that emits its entries; the function runs twice, first to count. */
export function fromEntries(
  rows: number,
  entries: (emit: (row: number, column: number, value: number) => void) => void,
): Sparse {
  const start = zeroIntegers(rows + 1);
  entries((row) => start[row + 1]++);
  for (let row = 0; row < rows; row++) start[row + 1] += start[row];
  const next = start.slice();
  const index = zeroIntegers(start[rows]);
  const value = zeroReals(index.length);
  entries((row, column, entry) => {
    index[next[row]] = column;
    value[next[row]++] = entry;
  });
  return { start, index, value };
}

/** Square matrices among some of their rows, which are numbered anew in the order given. */
export function submatrices(matrices: Sparse[], rows: Int32Array): Sparse[] {
  const place = new Map(Array.from(rows, (row, k) => [row, k]));
  return matrices.map(({ start, index, value }) =>
    fromEntries(rows.length, (emit) =>
      rows.forEach((row, own) => {
        for (let k = start[row]; k < start[row + 1]; k++) {
          const other = place.get(index[k]);
          if (other !== undefined) emit(own, other, value[k]);
        }
      }))
  );
}

/** The transpose of a square matrix. */
export function transpose({ start, index, value }: Sparse): Sparse {
  const rows = start.length - 1;
  const turned = { start: zeroIntegers(rows + 1), index: zeroIntegers(index.length), value: zeroReals(value.length) };
  for (let k = 0; k < index.length; k++) turned.start[index[k] + 1]++;
  for (let row = 0; row < rows; row++) turned.start[row + 1] += turned.start[row];
  const next = turned.start.slice();
  for (let row = 0; row < rows; row++) {
    for (let k = start[row]; k < start[row + 1]; k++) {
      const to = next[index[k]]++;
      turned.index[to] = row;
      turned.value[to] = value[k];
    }
  }
  return turned;
}

/** A dense vector that remembers which entries were touched, so that reading and clearing cost only those. */
export class Accumulator {
  readonly values: Float64Array;
  readonly touched: Int32Array;
  count = 0;
  readonly #seen: Uint8Array;

  constructor(length: number) {
    this.values = zeroReals(length);
    this.touched = zeroIntegers(length);
    this.#seen = zeroBytes(length);
  }

  has(index: number): boolean {
    return this.#seen[index] === 1;
  }

  add(index: number, value: number): void {
    if (this.#seen[index] === 0) {
      this.#seen[index] = 1;
      this.touched[this.count++] = index;
    }
    this.values[index] += value;
  }

  addRow({ index, value }: Row): void {
    for (let k = 0; k < index.length; k++) this.add(index[k], value[k]);
  }

  clear(): void {
    for (let k = 0; k < this.count; k++) this.values[this.touched[k]] = this.#seen[this.touched[k]] = 0;
    this.count = 0;
  }

  /** Empties the accumulator into a row, in the order of first touch. */
  take(arena?: Arena): Row {
    const { count, touched, values } = this;
    const index = arena?.integers(count) ?? new Int32Array(count);
    const value = arena?.reals(count) ?? new Float64Array(count);
    for (let k = 0; k < count; k++) {
      index[k] = touched[k];
      value[k] = values[touched[k]];
    }
    this.clear();
    return { index, value };
  }
}
