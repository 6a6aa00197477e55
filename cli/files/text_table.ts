/**
 * The one reader of tables in text. It tries every usual separator and decimal mark, finds the header and the rows in
 * each, and lets its caller make sense of them. A file is taken only if all the readings that make sense agree.
 */
import { show } from "../../lib/doors/basics.ts";
import {
  causeOf,
  type Cell,
  isCounting,
  isNumber,
  Misreading,
  type Row,
  type Table,
  withoutUnits,
} from "../../lib/doors/tables.ts";
import { isFailedNumeral, numeral } from "./numerals.ts";
import {
  cellSplitter,
  checkThousands,
  type Content,
  contentOf,
  type Dialect,
  dialectsOf,
  type Line,
  trimmed,
} from "./text_lines.ts";

export class TextRow implements Row, Line {
  constructor(readonly line: number, readonly text: string, readonly cells: Cell[]) {}

  get place(): string {
    return `line ${this.line}`;
  }
}

/** A text in one dialect. */
export interface TextTable extends Table {
  rows: TextRow[];
  /** The lines above the header and the rows, without the comments. */
  titles: TextRow[];
  /** Whether the header was in a comment, where it may also be mere words. */
  isHeaderCommented: boolean;
  /** Without a header: a line above the rows that has known names, but too many or too few of them. */
  misfit?: Table["header"];
  dialect: Dialect;
  /** Whether the rows are the innermost lists of a bracketed list. */
  bracketed: boolean;
}

/** Whether some names are those of the columns of the table that is wanted. */
export type Vocabulary = (names: string[]) => boolean;

const isNumeric = (cell: Cell): boolean => typeof cell === "number" || cell === "" || isFailedNumeral(String(cell));
const isData = ({ cells }: Row): boolean => cells.some((cell) => cell !== "") && cells.every(isNumeric);

/** A header need not have the separator of its rows: `numpy.savetxt` writes whatever it is given. */
function namesIn({ text }: Line, separator: string): string[][] {
  const words = text.replace(/^\s*(columns?|format|header)\s*[:=]/i, "");
  return [...new Set([separator, "\t", ";", "|", ",", " "])].filter((mark) =>
    mark === separator || words.includes(mark)
  )
    .map((mark) => trimmed(cellSplitter(mark)(mark === " " ? withoutUnits(words) : words)));
}

/** The index of a data frame that has been sorted or filtered no longer counts up, but still has no number twice. */
const isLooseIndex = (cells: Cell[]): boolean => cells.every(Number.isInteger) && new Set(cells).size === cells.length;

/** The names for some rows, if they are as many as the cells. A printed data frame has no name above its index. */
function fitted(names: string[], rows: Row[], mayBeMore: boolean, isIndex = isCounting): string[] | undefined {
  const width = rows.reduce((most, { cells }) => Math.max(most, trimmed(cells).length), 0);
  if (names.length === width || (mayBeMore && names.length > width)) return names;
  const isIndexed = names.length === width - 1 && isIndex(rows.map(({ cells }) => cells[0]));
  return isIndexed && width > 2 ? ["", ...names] : undefined;
}

/** A header is looked for only so far down. */
const MOST_TITLES = 200;

type Layout = Pick<TextTable, "header" | "isHeaderCommented" | "misfit"> & { titleCount: number; first: number };

/** A header of known names may stand above rows that also have text. A line without a digit under it holds the units. */
function knownHeader(all: TextRow[], firstData: number, { separator }: Dialect, knows: Vocabulary): Layout | undefined {
  for (let top = 0; top < Math.min(firstData, MOST_TITLES, all.length - 1); top++) {
    const next = all[top + 1];
    const known = (row: TextRow): string[][] => namesIn(row, separator).slice(0, 1).filter(knows);
    const hasUnits = !/\d/.test(next.text) && !next.cells.some((cell) => isFailedNumeral(String(cell)));
    if (hasUnits && known(next).length > 0) continue;
    const first = top + (hasUnits ? 2 : 1);
    if (!all[first]?.cells.some(isNumber)) continue;
    const names = known(all[top]).map((own) => fitted(own, all.slice(first), separator !== " ", isLooseIndex)).find(
      Boolean,
    );
    if (names) {
      return { header: { place: all[top].place, names }, isHeaderCommented: false, titleCount: top, first };
    }
  }
  return undefined;
}

function layoutOf(all: TextRow[], { comments }: Content, dialect: Dialect, knows: Vocabulary): Layout {
  const found = all.findIndex(isData);
  const first = found < 0 ? all.length : found;
  const known = knownHeader(all, first, dialect, knows);
  if (known) return known;
  const plain = { isHeaderCommented: false, titleCount: first, first };
  if (found < 0) return plain;
  const rows = all.slice(first);
  const above = [...comments.filter(({ line }) => line < all[first].line), ...all.slice(0, first)];
  let misfit: Table["header"];
  for (const line of above.sort((a, b) => b.line - a.line).slice(0, MOST_TITLES)) {
    const known = namesIn(line, dialect.separator).filter(knows);
    const names = known.map((own) => fitted(own, rows, false)).find(Boolean);
    misfit ??= known[0] && { place: `line ${line.line}`, names: known[0] };
    if (names) {
      return { ...plain, header: { place: `line ${line.line}`, names }, isHeaderCommented: comments.includes(line) };
    }
  }
  return { ...plain, misfit };
}

/**
 * Without the empty columns that only indent a table, end its rows, or pad between its tabs. Every other empty cell stays,
 * so that it is refused and does not shift the cells after it.
 */
function withoutPadding(
  rows: TextRow[],
  names: string[] | undefined,
  separator: string,
): Pick<TextTable, "rows"> & { names?: string[] } {
  const isUsed: boolean[] = names?.map((name) => name !== "") ?? [];
  for (const { cells } of rows) cells.forEach((cell, column) => isUsed[column] ||= cell !== "");
  const [left, right] = [isUsed.indexOf(true), isUsed.lastIndexOf(true)];
  const isKept = (_: unknown, column: number): boolean =>
    separator === "\t" ? isUsed[column] : column >= left && column <= right;
  const unpadded = (row: TextRow): TextRow =>
    row.cells.every(isKept) ? row : new TextRow(row.line, row.text, row.cells.filter(isKept));
  return { rows: rows.map(unpadded), names: names?.filter(isKept) };
}

/** The table as it would be if its header were mere words. The columns that only those had filled are padding again. */
export function withoutHeader(table: TextTable): TextTable {
  if (!table.header) return table;
  return { ...table, header: undefined, rows: withoutPadding(table.rows, undefined, table.dialect.separator).rows };
}

function tableOf(content: Content, dialect: Dialect, knows: Vocabulary): TextTable {
  const { lines, bracketed } = content;
  const valueOf = (cell: string): Cell => {
    const value = numeral(cell, dialect.decimal);
    return Number.isFinite(value) ? value : cell;
  };
  const split = cellSplitter(dialect.separator);
  // In a bracketed list a comma may follow the last number.
  const all = lines.map(({ line, text }) =>
    new TextRow(line, text, (bracketed ? trimmed(split(text)) : split(text)).map(valueOf))
  );
  const { header, isHeaderCommented, misfit, titleCount, first } = layoutOf(all, content, dialect, knows);
  const { rows, names } = withoutPadding(all.slice(first), header?.names, dialect.separator);
  const titles = all.slice(0, titleCount).filter(({ place }) => place !== header?.place);
  return {
    header: header && { ...header, names: names! },
    isHeaderCommented,
    misfit,
    rows,
    titles,
    dialect,
    bracketed,
  };
}

/** Whether tabs part the cells of a whole table and one of them is empty. White space would close that gap. */
function hasGapBetweenTabs({ header, rows }: TextTable): boolean {
  const width = header?.names.length ?? rows[0]?.cells.length;
  const isWhole = rows.every(({ cells }) =>
    cells.length === width && cells.every((cell) => !/\d\s+[-+.\d]/.test(String(cell)))
  );
  return isWhole && (header !== undefined || rows.length > 1) && rows.some(({ cells }) => cells.indexOf("", 1) > 0);
}

/** In a text of more lines than this, a dialect is tried only if it suits the last line. */
const FEW_LINES = 1000;

function likelyDialects(content: Content): Dialect[] {
  const all = dialectsOf(content);
  if (content.lines.length <= FEW_LINES) return all;
  const likely = all.filter(({ separator, decimal }) => {
    const cells = cellSplitter(separator)(content.lines.at(-1)!.text);
    const isRead = (cell: string): boolean => Number.isFinite(numeral(cell, decimal));
    return cells.some(isRead) && cells.every((cell) => isRead(cell) || !Number.isFinite(numeral(cell, ".")));
  });
  return likely.length > 0 ? likely : all;
}

/** The text in each dialect that it may have. */
export function tablesIn(text: string, vocabulary: Vocabulary): TextTable[] {
  const knows: Vocabulary = (names) => {
    const given = names.filter(Boolean);
    return given.length > 1 && vocabulary(given);
  };
  const content = contentOf(text);
  const tables = likelyDialects(content).map((dialect) => tableOf(content, dialect, knows));
  const isTabbed = tables.some((table) => table.dialect.separator === "\t" && hasGapBetweenTabs(table));
  return tables.filter(({ dialect }) => !(isTabbed && dialect.separator === " "));
}

/** A line above the rows that is nearly one of them is a faulty row, and not a title to pass over. */
export function refuseTitle({ place, cells }: TextRow, progress: number): never {
  const cause = causeOf(cells.find((cell) => !isNumber(cell)));
  throw new Misreading(`${place}: ${cause}. If the line is a title, start it with #.`, progress);
}

export interface Reading<Value> {
  value: Value;
  table: TextTable;
}

/**
 * The one reading that all the tables agree on, or if none makes sense, the failure of the table that has the most
 * numbers, and then came furthest. `read` gives every sense that a table can have, and `numbersOf` the numbers by which
 * two are compared.
 */
export function agreedReading<Value>(
  tables: TextTable[],
  read: (table: TextTable) => Value[],
  numbersOf: (value: Value) => number[],
  advice: string,
): Reading<Value> | Misreading {
  let chosen: Reading<Value> | undefined;
  let best = new Misreading("it holds no line of numbers", -2);
  let mostNumbers = 0;
  for (const table of tables) {
    try {
      for (const value of read(table)) {
        if (!chosen) {
          chosen = { value, table };
          continue;
        }
        const [mine, theirs] = [numbersOf(value), numbersOf(chosen.value)];
        if (mine.length === theirs.length && mine.every((number, k) => number === theirs[k])) continue;
        const { place, text } = table.rows.at(-1)!;
        throw new Error(`${place}: ${show(text.trim())} can be read in two ways. ${advice}`);
      }
    } catch (error) {
      if (!(error instanceof Misreading)) throw error;
      const numbers = [...table.titles, ...table.rows].reduce(
        (sum, { cells }) => sum + cells.filter(isNumber).length,
        0,
      );
      if (numbers < mostNumbers || (numbers === mostNumbers && error.progress <= best.progress)) continue;
      [best, mostNumbers] = [error, numbers];
    }
  }
  if (chosen?.table.dialect.decimal === ",") checkThousands(chosen.table.rows);
  return chosen ?? best;
}
