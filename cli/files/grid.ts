/** Fits rows of numbers to a lattice. */

export interface GridRow {
  line: number;
  values: number[];
}

/** The numbers of a file, with the last axis varying fastest. */
export interface NumberArray {
  shape: number[];
  values: number[];
  /** Numbers that were taken as labels and left out, in words. */
  labels?: string[];
}

export const countOf = (axes: number[]): number => axes.reduce((a, b) => a * b, 1);

/** The axes that are longer than 1. */
export const long = (axes: number[]): number[] => axes.filter((length) => length !== 1);

/** Whether the first axis counts realisations, each a flat list or the lattice's grid. */
export function isEnsembleShape(shape: number[], size: number[]): boolean {
  const [count, ...each] = long(shape);
  return count > 1 && each.length > 0 && [String(countOf(size)), long(size).toReversed().join()].includes(each.join());
}

/** Why an array has neither the numbers of one realisation nor the shape of several. */
export function wrongCount(shape: number[], size: number[]): string {
  const sites = countOf(size);
  const got = `there must be one number for each of the ${sites} sites; got ${countOf(shape)}`;
  if (long(shape).length < 2) return got;
  const hint = isEnsembleShape(shape.toReversed(), size) ? ": transpose it" : "";
  return `${got}, in the shape (${shape.join(", ")}). An ensemble has a realisation in each row, (N, ${sites})${hint}`;
}

/** Refuses an array whose axes are not those of the lattice, in NumPy's order [z][y][x], or one flat list. */
export function checkShape(shape: number[], size: number[]): void {
  const wanted = long(size).toReversed();
  if (countOf(shape) !== countOf(size)) throw new Error(wrongCount(shape, size));
  if (long(shape).length <= 1 || long(shape).join() === wanted.join()) return;
  const hint = long(shape).join() === long(size).join() ? ": transpose it" : "";
  throw new Error(
    `a grid must have the shape (${wanted.join(", ")}), with x along each row; got (${shape.join(", ")})${hint}`,
  );
}

/**
 * The fields, if the rows are one column, one row or the lattice's grid. With `flowing` they may also be one list that
 * was wrapped over lines, as Fortran and NumPy print it.
 */
export function flatten(rows: GridRow[], size: number[], flowing: boolean): NumberArray {
  const width = rows[0].values.length;
  const odd = rows.find(({ values }) => values.length !== width);
  const values = rows.flatMap((row) => row.values);
  const shape = odd ? [values.length] : [rows.length, width];
  const isChain = size.filter((length) => length > 1).length <= 1;
  const indexed = rows.length > 1 && width > 1 &&
    rows.every((row, k) => Number.isInteger(row.values[0]) && (k === 0 || row.values[0] > rows[k - 1].values[0]));
  if (odd && !(flowing && odd === rows.at(-1) && odd.values.length < width && !indexed)) {
    throw new Error(
      `line ${odd.line}: there must be ${width} numbers, as on line ${rows[0].line}; got ${odd.values.length}`,
    );
  }
  if (values.length !== countOf(size)) {
    const lines = rows.length === 1 ? `line ${rows[0].line}` : `lines ${rows[0].line} to ${rows.at(-1)!.line}`;
    throw new Error(`${lines}: ${wrongCount(shape, size)}`);
  }
  if (!odd && width !== size[0] && !(flowing && isChain && !indexed)) checkShape(shape, size);
  return { shape, values };
}
