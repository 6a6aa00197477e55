/** Fits rows of numbers to a lattice. */

export interface GridRow {
  line: number;
  values: number[];
}

/** Refuses an array whose axes are not those of the lattice, in NumPy's order [z][y][x], or one flat list. */
export function checkShape(shape: number[], size: number[]): void {
  const long = (axes: number[]): number[] => axes.filter((length) => length !== 1);
  const sites = size.reduce((a, b) => a * b);
  const count = shape.reduce((a, b) => a * b, 1);
  const wanted = long(size).toReversed();
  if (count !== sites) throw new Error(`there must be one number for each of the ${sites} sites; got ${count}`);
  if (long(shape).length <= 1 || long(shape).join() === wanted.join()) return;
  const hint = long(shape).join() === long(size).join() ? ": transpose it" : "";
  throw new Error(
    `a grid must have the shape (${wanted.join(", ")}), with x along each row; got (${shape.join(", ")})${hint}`,
  );
}

/** Whether the numbers count up from 0 or 1. */
export function isCounting(values: number[]): boolean {
  return (values[0] === 0 || values[0] === 1) && values.every((value, k) => value === values[0] + k);
}

/**
 * The fields, if the rows are one column, one row or the lattice's grid. With `flowing` they may also be one list that
 * was wrapped over lines, as Fortran and NumPy print it.
 */
export function flatten(rows: GridRow[], size: number[], flowing: boolean): number[] {
  const width = rows[0].values.length;
  const odd = rows.find(({ values }) => values.length !== width);
  const sites = size.reduce((a, b) => a * b);
  const values = rows.flatMap((row) => row.values);
  const isChain = size.filter((length) => length > 1).length <= 1;
  const indexed = rows.length > 1 && width > 1 &&
    rows.every((row, k) => Number.isInteger(row.values[0]) && (k === 0 || row.values[0] > rows[k - 1].values[0]));
  if (odd && !(flowing && odd === rows.at(-1) && odd.values.length < width && !indexed)) {
    throw new Error(
      `line ${odd.line}: there must be ${width} numbers, as on line ${rows[0].line}; got ${odd.values.length}`,
    );
  }
  if (values.length !== sites) {
    const lines = rows.length === 1 ? `line ${rows[0].line}` : `lines ${rows[0].line} to ${rows.at(-1)!.line}`;
    throw new Error(`${lines}: there must be one number for each of the ${sites} sites; got ${values.length}`);
  }
  if (!odd && width !== size[0] && !(flowing && isChain && !indexed)) checkShape([rows.length, width], size);
  return values;
}
