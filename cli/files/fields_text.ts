/**
 * Fields from text. Every usual separator and decimal mark is tried, with and without a numbered header and an index
 * column. The lattice tells how many numbers there must be, and the file is taken only if all readings that fit agree.
 */
import { messageOf, show } from "../../lib/doors/basics.ts";
import { ensembleOf } from "./ensemble_rows.ts";
import { countOf, flatten, type GridRow, isCounting, type NumberArray } from "./grid.ts";
import { isFailedNumeral, numeral } from "./numerals.ts";
import {
  causeOf,
  cellsOf,
  checkThousands,
  contentLines,
  type Dialect,
  dialectsOf,
  isFooter,
  type Line,
  Misreading,
} from "./text_lines.ts";

/** The column that a header calls the field, whatever the others hold; null unless the lines below form a table. */
function namedColumn(lines: Line[], { separator, decimal }: Dialect): GridRow[] | null {
  const cells = cellsOf(lines, separator);
  const isField = (name: string): boolean => /^(fields?|h|h_?i|potential|background|trap)$/i.test(name);
  const top = cells.findIndex((row) => row.length > 1 && row.filter(isField).length === 1);
  const header = cells[top];
  const fits = ({ length }: string[]): boolean =>
    separator === " " ? length === header.length : length <= header.length;
  if (top < 0 || top + 1 === cells.length || !cells.slice(top).every(fits)) return null;
  const column = header.findIndex(isField);
  const isNumber = (cell = ""): boolean => Number.isFinite(numeral(cell, decimal));
  if (!cells.slice(top + 1).some((row) => isNumber(row[column]))) return null;
  // A second line without a digit holds the units.
  const first = top + (/\d/.test(lines[top + 1].text) || isFailedNumeral(cells[top + 1][column] ?? "") ? 1 : 2);
  return cells.slice(first).map(({ [column]: cell = "" }, k) => {
    const { line } = lines[first + k];
    const value = numeral(cell, decimal);
    if (Number.isFinite(value)) return { line, values: [value] };
    throw new Misreading(`line ${line}: ${causeOf(cell)}`, lines.length + k);
  });
}

/** The rows of numbers under any title and header. */
function numberRows(lines: Line[], { separator, decimal }: Dialect): GridRow[] {
  const cells = cellsOf(lines, separator);
  const isNumber = (cell: string): boolean => !Number.isNaN(numeral(cell, decimal));
  const isData = (row: string[]): boolean =>
    row.some(Boolean) && row.every((cell) => cell === "" || isNumber(cell) || isFailedNumeral(cell));
  const first = cells.findIndex(isData);
  if (first < 0) throw new Misreading("it holds no line of numbers", -1);
  // A header of numbers over an index column starts with an empty cell, so the last row says which columns are empty.
  const end = lines.findLastIndex((line) => !isFooter(line)) + 1;
  const margin = Math.max(0, cells[end - 1].findIndex(Boolean));
  return cells.slice(first, end).map((whole, k) => {
    const line = lines[first + k].line;
    const outside = whole.slice(0, margin).some(Boolean);
    const row = whole.slice(outside ? 0 : margin);
    if (k === 0 && row[0] === "" && isCounting(row.slice(1).map(Number))) row.shift();
    const values = row.map((cell) => numeral(cell, decimal));
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad < 0 && !outside) return { line, values };
    const cause = causeOf(outside ? "" : row[bad]);
    throw new Misreading(`line ${outside ? lines[end - 1].line : line}: ${cause}`, k + Math.max(0, bad) / row.length);
  });
}

/** The ways to leave out a numbered header and an index column. */
function trimmings(rows: GridRow[]): GridRow[][] {
  const bodies = rows.length > 1 && isCounting(rows[0].values) ? [rows.slice(1), rows] : [rows];
  return bodies.flatMap((body) => {
    const indexed = body.every(({ values }) => values.length > 1) && isCounting(body.map(({ values }) => values[0]));
    return indexed ? [body.map(({ line, values }) => ({ line, values: values.slice(1) })), body] : [body];
  });
}

function readings(lines: Line[], dialect: Dialect, size: number[], bracketed: boolean): NumberArray[] {
  const named = namedColumn(lines, dialect);
  const rows = named ?? numberRows(lines, dialect);
  const found: NumberArray[] = [];
  const failures: Error[] = [];
  const flowing = !bracketed &&
    (dialect.separator === " " || lines.slice(-rows.length, -1).every(({ text }) => text.trimEnd().endsWith(",")));
  const candidates = named || bracketed ? [rows] : trimmings(rows);
  for (const body of candidates) {
    try {
      found.push(flatten(body, size, flowing && body === candidates[0] && body === rows));
    } catch (error) {
      failures.push(error as Error);
    }
  }
  const skipped = lines.findLast(({ line }) => line < rows[0].line);
  const note = skipped ? ` (line ${skipped.line}, ${show(skipped.text.trim())}, was taken as a header)` : "";
  if (found.length === 0) {
    throw new Misreading(failures[0].message + note, rows.length + Number(dialect.decimal === ",") / 2);
  }
  return found;
}

/** A line above an ensemble that is nearly a realisation is a faulty one, and not a title to pass over. */
function checkTitles(titles: Line[], { separator, decimal }: Dialect, sites: number): void {
  for (const [k, cells] of cellsOf(titles, separator).entries()) {
    const numbers = cells.map((cell) => numeral(cell, decimal)).filter(Number.isFinite);
    const alike = cells.filter((cell) => /^[+-]?\d+$|\d[.,]\d/.test(cell));
    const isNumbered = numbers.length === alike.length && isCounting(numbers);
    if (cells.length < sites - 1 || 2 * alike.length <= cells.length || isNumbered) continue;
    const bad = cells.find((cell) => !Number.isFinite(numeral(cell, decimal)))!;
    throw new Error(`line ${titles[k].line}: ${causeOf(bad)}. If the line is a title, start it with #.`);
  }
}

function ensembleReadings(lines: Line[], dialect: Dialect, size: number[], bracketed: boolean): NumberArray[] {
  if (namedColumn(lines, dialect)) return [];
  const rows = numberRows(lines, dialect);
  const titles = lines.filter(({ line }) => line < rows[0].line);
  const [heading = []] = cellsOf(titles.slice(-1), dialect.separator);
  const startsWhole = !lines[titles.length].text.includes(".");
  try {
    const found = ensembleOf({ rows, heading, mayHaveLabels: !bracketed, startsWhole }, countOf(size));
    if (found) checkTitles(titles, dialect, countOf(size));
    return found ? [found] : [];
  } catch (error) {
    throw new Misreading(messageOf(error), rows.length + 1);
  }
}

/** Numbers that only count are fields in a bare list; under an index's header or beside empty cells they are the index. */
function checkNotIndex(lines: Line[], values: number[]): void {
  const sign = lines.find(({ text }) => /\b(sites?|index|i|x)\b|^\d+[,;\t]+$/i.test(text));
  if (values.length > 2 && isCounting(values) && sign) {
    throw new Error(
      `line ${sign.line}: the only numbers count the sites, and there is no column of fields beside them`,
    );
  }
}

/** The one reading that all dialects agree on; if none fits, the failure that came furthest. */
function agreedReading(
  lines: Line[],
  dialects: Dialect[],
  read: (dialect: Dialect) => NumberArray[],
): NumberArray | Misreading {
  let chosen: { array: NumberArray; dialect: Dialect } | undefined;
  let best = new Misreading("it holds no line of numbers", -1);
  for (const dialect of dialects) {
    try {
      for (const array of read(dialect)) {
        chosen ??= { array, dialect };
        const { values } = chosen.array;
        if (array.values.length === values.length && array.values.every((value, k) => value === values[k])) continue;
        const { line, text } = lines.at(-1)!;
        throw new Error(
          `line ${line}: ${
            show(text.trim())
          } can be read in two ways. Save one number on each line, or one realisation in each row, with decimal points and no index.`,
        );
      }
    } catch (error) {
      if (!(error instanceof Misreading)) throw error;
      if (error.progress > best.progress) best = error;
    }
  }
  if (!chosen) return best;
  if (chosen.dialect.decimal === ",") checkThousands(lines);
  checkNotIndex(lines, chosen.array.values);
  return chosen.array;
}

/** One realisation if the text can be read as one, and only otherwise an ensemble. */
export function parseFieldsText(text: string, size: number[]): NumberArray {
  const { lines, bracketed } = contentLines(text);
  const dialects = dialectsOf(lines, bracketed);
  const one = agreedReading(lines, dialects, (dialect) => readings(lines, dialect, size, bracketed));
  if (!(one instanceof Misreading)) return one;
  const many = agreedReading(lines, dialects, (dialect) => ensembleReadings(lines, dialect, size, bracketed));
  if (!(many instanceof Misreading)) return many;
  throw many.progress > one.progress ? many : one;
}
