/** Bonds as an adjacency matrix, whose entry (i, j) is the factor on the hopping between the sites i and j. */
import type { Bond } from "../lattice/geometry.ts";
import { type Cell, isNumber, Misreading, numberIn, placesOfLabels, type Table } from "./table.ts";

/** Two weights that were meant to be equal may have been rounded apart. */
export const areEqual = (a: number, b: number): boolean =>
  Math.abs(a - b) <= 1e-12 * Math.max(Math.abs(a), Math.abs(b));

/** The bonds of a matrix that is symmetric, or that has only one of its triangles. Its diagonal must be 0. */
function bondsOf(matrix: number[][]): Bond[] {
  const bonds: Bond[] = [];
  const hasTriangle = (side: number): boolean =>
    matrix.some((row, i) => row.some((entry, j) => entry !== 0 && Math.sign(j - i) === side));
  const hasBoth = hasTriangle(1) && hasTriangle(-1);
  matrix.forEach((row, i) => {
    if (row[i] !== 0) {
      throw new Misreading(
        `an adjacency matrix must have 0 on its diagonal; got ${row[i]} at site ${i}. Give on-site energies as fields.`,
      );
    }
    for (let j = i + 1; j < row.length; j++) {
      if (hasBoth && !areEqual(row[j], matrix[j][i])) {
        throw new Misreading(
          `an adjacency matrix must be symmetric; got ${row[j]} at (${i}, ${j}) and ${matrix[j][i]} at (${j}, ${i})`,
        );
      }
      const weight = row[j] || matrix[j][i];
      if (weight !== 0) bonds.push([i, j, weight]);
    }
  });
  if (bonds.length === 0) throw new Misreading("an adjacency matrix must have a bond; got only zeros");
  return bonds.every(([, , weight]) => weight === 1) ? bonds.map(([i, j]) => [i, j]) : bonds;
}

/** The entries of a table of the right shape, in the order of the sites. Its rows and its columns may have labels. */
function entriesOf(table: Table, sites: number): number[][] | undefined {
  const { header, rows } = table;
  const first = rows.length - sites;
  const margin = rows.at(-1)!.cells.length - sites;
  if (![first, margin].every((count) => count === 0 || count === 1)) return undefined;
  if (rows.slice(first).some(({ cells }) => cells.length !== sites + margin)) return undefined;
  const heading: Cell[] | undefined = first === 1
    ? rows[0].cells
    : header?.names.map((name) => name ? Number(name) : NaN);
  const ofColumns = placesOfLabels(heading?.slice(-sites) ?? []);
  const ofRows = margin === 1 ? placesOfLabels(rows.slice(first).map(({ cells }) => cells[0])) : undefined;
  if ((first === 1 && ofColumns?.length !== sites) || (margin === 1 && !ofRows)) return undefined;
  const columnSites = ofColumns ?? ofRows;
  const rowSites = ofRows ?? ofColumns;
  const matrix = Array.from({ length: sites }, () => Array<number>(sites));
  for (let i = 0; i < sites; i++) {
    for (let j = 0; j < sites; j++) {
      const cell = rows[first + i].cells[margin + j];
      matrix[rowSites?.[i] ?? i][columnSites?.[j] ?? j] = typeof cell === "boolean"
        ? Number(cell)
        : numberIn(table, first + i, margin + j);
    }
  }
  return matrix;
}

/** A row of a list of bonds has at most this many numbers, beside an index. */
const MOST_IN_BOND = 4;

/**
 * The bonds, if a table is the adjacency matrix of some sites. On up to four sites a list of bonds can have that shape
 * too, but it is never also a valid matrix: its rows would bond a site to itself, or give just one bond twice.
 */
export function adjacencyBonds(table: Table, sites: number): Bond[] | undefined {
  const { cells } = table.rows.at(-1)!;
  try {
    const matrix = entriesOf(table, sites);
    if (matrix) return bondsOf(matrix);
  } catch (error) {
    if (sites > MOST_IN_BOND) throw error;
  }
  if (cells.length <= MOST_IN_BOND + 1 || !cells.every(isNumber)) return undefined;
  throw new Misreading(
    `a table must have a bond in each row, or be an adjacency matrix of ${sites} × ${sites}; got ${table.rows.length} rows ` +
      `of ${cells.length} numbers`,
    table.rows.length,
  );
}
