/** A table that a user gives, whatever form it came in: a file, a list of records, or a data frame from Python. */
import { show } from "../support/errors.ts";

/** A number, a text, or the coordinates of a site. An empty cell is "", and one that a row lacks is undefined. */
export type Cell = unknown;

export interface Row {
  /** Where it stands, such as "line 3". */
  place: string;
  cells: Cell[];
}

export interface Table {
  /** The names of the columns, if it has any. */
  header?: { place: string; names: string[] };
  rows: Row[];
}

/** A table that cannot be read. Where several readings are tried, the one that came furthest explains it best. */
export class Misreading extends Error {
  constructor(message: string, readonly progress: number = Infinity) {
    super(message);
  }
}

export const isNumber = (cell: Cell): cell is number => Number.isFinite(cell);

/** Why a cell is no number. `name` is that of its column. */
export function causeOf(cell: Cell, name?: string): string {
  if (cell !== "" && cell !== undefined) return `${show(cell)} is not a finite number`;
  return name ? `a cell is empty, in the column ${show(name)}` : "a cell is empty";
}

/** The number in a cell of row k. */
export function numberIn({ header, rows }: Table, k: number, column: number): number {
  const cell = rows[k].cells[column];
  if (isNumber(cell)) return cell;
  const { place, cells } = rows[k];
  throw new Misreading(`${place}: ${causeOf(cell, header?.names[column])}`, k + column / (cells.length + 1));
}

/** Whether the numbers count up from 0 or 1. */
export function isCounting(values: Cell[]): boolean {
  const [first] = values;
  return (first === 0 || first === 1) && values.every((value, k) => value === first + k);
}

/** If some labels are those numbers in any order: the place that each stands for, counted from 0. */
export function placesOfLabels(labels: Cell[]): number[] | undefined {
  if (!labels.every(isNumber)) return undefined;
  const sorted = labels.toSorted((a, b) => a - b);
  return isCounting(sorted) ? labels.map((label) => label - sorted[0]) : undefined;
}

/** The site at (x, y, z), as the grids of NetworkX name their nodes. */
export function siteAt(coordinates: unknown[], size: number[]): number {
  const fits = coordinates.length === size.length &&
    coordinates.every((x, axis) => Number.isInteger(x) && Number(x) >= 0 && Number(x) < size[axis]);
  if (!fits) {
    const last = size.map((length) => length - 1).join(", ");
    throw new Error(
      `coordinates must be from (${size.map(() => 0).join(", ")}) to (${last}); got (${coordinates.join(", ")})`,
    );
  }
  return size.reduceRight((site, length, axis) => site * length + Number(coordinates[axis]), 0);
}
