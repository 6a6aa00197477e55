export type Cell = string | number | null;

/** Rows are made as they are written, so a large table is never held whole. */
export interface Table {
  title?: string;
  columns: string[];
  rows(): Iterable<Cell[]>;
}

/** One outcome in each format. */
export interface Printable {
  json: unknown;
  /** For programs: tidy, and at full precision. */
  csv: Table;
  /** For people: tables, and lines of text between them. */
  text: (Table | string)[];
  warnings: string[];
}
