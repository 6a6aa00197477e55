/**
 * Fields from a table in text, with and without a numbered header and an index column. The lattice tells how many numbers
 * there must be.
 */
import { messageOf, show } from "../../lib/doors/basics.ts";
import {
  causeOf,
  fieldColumn,
  isCounting,
  isNumber,
  Misreading,
  namesField,
  withColumnNames,
} from "../../lib/doors/tables.ts";
import { ensembleOf } from "./ensemble_rows.ts";
import { countOf, flatten, type GridRow, type NumberArray } from "./grid.ts";
import { cellSplitter, trimmed } from "./text_lines.ts";
import { agreedReading, refuseTitle, tablesIn, type TextTable } from "./text_table.ts";

/** The count of the numbers is checked, so empty cells at the end of a row can hide nothing. */
function numberRows({ rows, titles }: TextTable): GridRow[] {
  const faulty = titles.find(({ cells }) => cells.length > 1 && 2 * cells.filter(isNumber).length > cells.length);
  if (rows.length === 0 && faulty) refuseTitle(faulty, 0);
  if (rows.length === 0) throw new Misreading("it holds no line of numbers", -1);
  return rows.map(({ line, place, cells }, k) => {
    // A header of numbers over an index column starts with an empty cell.
    const values = trimmed(k === 0 && cells[0] === "" && isCounting(trimmed(cells).slice(1)) ? cells.slice(1) : cells);
    if (values.every(isNumber)) return { line, values };
    const bad = values.findIndex((cell) => !isNumber(cell));
    throw new Misreading(`${place}: ${causeOf(values[bad])}`, k + bad / values.length);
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

/** The readings that fit the lattice, out of some ways to take the rows. The last way has them whole. */
function fitting(table: TextTable, candidates: GridRow[][], size: number[], flowing: boolean): NumberArray[] {
  const found: NumberArray[] = [];
  const failures: string[] = [];
  for (const body of candidates) {
    try {
      found.push(flatten(body, size, flowing && candidates.length === 1));
    } catch (error) {
      failures.push(messageOf(error));
    }
  }
  if (found.length > 0) return found;
  const skipped = table.titles.at(-1);
  const note = skipped ? ` (${skipped.place}, ${show(skipped.text.trim())}, was taken as a header)` : "";
  throw new Misreading(failures[0] + note, table.rows.length + Number(table.dialect.decimal === ",") / 2);
}

function plainReadings(table: TextTable, size: number[]): NumberArray[] {
  const { dialect, bracketed } = table;
  const rows = numberRows(table);
  const flowing = !bracketed &&
    (dialect.separator === " " || table.rows.slice(0, -1).every(({ text }) => text.trimEnd().endsWith(",")));
  return fitting(table, bracketed ? [rows] : trimmings(rows), size, flowing);
}

/** The column that the header calls the field, whatever the others hold. */
function namedReadings(table: TextTable, size: number[]): NumberArray[] {
  try {
    const rows = fieldColumn(table, size).map((value, k) => ({ line: table.rows[k].line, values: [value] }));
    return fitting(table, [rows], size, false);
  } catch (error) {
    // A header that names the field explains a failure better than a reading that takes it for a title.
    throw error instanceof Misreading ? new Misreading(error.message, error.progress + table.rows.length + 2) : error;
  }
}

const isNamed = ({ header, isHeaderCommented }: TextTable): boolean =>
  header !== undefined && header.names.length > 1 && !isHeaderCommented;

function checkTitles({ titles, dialect, rows }: TextTable, sites: number): void {
  for (const title of titles) {
    const numbers = title.cells.filter(isNumber);
    const cells = trimmed(cellSplitter(dialect.separator)(title.text));
    const alike = cells.filter((cell) => /^[+-]?\d+$|\d[.,]\d/.test(cell));
    const isNumbered = numbers.length === alike.length && isCounting(numbers);
    if (cells.length >= sites - 1 && 2 * alike.length > cells.length && !isNumbered) {
      refuseTitle(title, rows.length + 1);
    }
  }
}

function ensembleReadings(table: TextTable, size: number[]): NumberArray[] {
  if (isNamed(table)) return [];
  const rows = numberRows(table);
  const heading = table.titles.at(-1)?.cells.map(String) ?? [];
  const startsWhole = !table.rows[0].text.includes(".");
  try {
    const found = ensembleOf({ rows, heading, mayHaveLabels: !table.bracketed, startsWhole }, countOf(size));
    if (found) checkTitles(table, countOf(size));
    return found ? [found] : [];
  } catch (error) {
    throw new Misreading(messageOf(error), rows.length + 1);
  }
}

/** Numbers that only count are fields in a bare list; under an index's header or beside empty cells they are the index. */
function checkNotIndex(table: TextTable, values: number[]): void {
  const sign = [...table.titles, ...table.rows].find(({ text }) => /\b(sites?|index|i|x)\b|^\d+[,;\t]+$/i.test(text));
  if (values.length > 2 && isCounting(values) && sign && !isNamed(table)) {
    throw new Error(`${sign.place}: the only numbers count the sites, and there is no column of fields beside them`);
  }
}

/** One realisation if the text can be read as one, and only otherwise an ensemble. A header in a comment comes last. */
export function parseFieldsText(
  text: string,
  size: number[],
  rename = (names: string[]): string[] => names,
): NumberArray {
  const tables = tablesIn(text, (names) => namesField(rename(names))).map((table) => withColumnNames(table, rename));
  const ways = [
    (table: TextTable): NumberArray[] => (isNamed(table) ? namedReadings : plainReadings)(table, size),
    (table: TextTable): NumberArray[] => ensembleReadings(table, size),
    (table: TextTable): NumberArray[] =>
      table.isHeaderCommented && table.rows.length === countOf(size) ? namedReadings(table, size) : [],
  ];
  const advice = "Save one number on each line, or one realisation in each row, with decimal points and no index.";
  const failures: Misreading[] = [];
  for (const read of ways) {
    const found = agreedReading(tables, read, ({ values }) => values, advice);
    if (found instanceof Misreading) failures.push(found);
    else {
      checkNotIndex(found.table, found.value.values);
      return found.value;
    }
  }
  throw failures.reduce((a, b) => b.progress > a.progress ? b : a);
}
