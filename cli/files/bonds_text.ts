/** Bonds from a table in text. */
import { show } from "../../lib/doors/basics.ts";
import {
  beginsWithProse,
  bondsIn,
  breaksUsualOrder,
  isCounting,
  isNumber,
  Misreading,
  namesBonds,
  type Table,
  type TableOfBonds,
} from "../../lib/doors/tables.ts";
import { trimmed } from "./text_lines.ts";
import { agreedReading, refuseTitle, tablesIn, type TextTable, withoutHeader } from "./text_table.ts";

export interface BondReading extends TableOfBonds {
  table: Table;
  /** A line that may have been meant as a header, and was passed over. */
  doubt?: string;
}

/** A first row 0 1 2 above factors that all have decimals is rather the header of a data frame. */
function checkNotHeader({ rows: [first, ...others], dialect }: TextTable): void {
  const isNumbered = first.cells.length > 2 && first.cells.every((cell, k) => cell === k) && !first.text.includes(".");
  const hasDecimals = ({ text }: { text: string }): boolean => text.includes(dialect.decimal);
  if (!isNumbered || others.length === 0 || !others.every(hasDecimals)) return;
  const advice = "Remove it if it is a header, or else write its factors with decimal points.";
  throw new Misreading(`${first.place} may number the columns or be a bond. ${advice}`);
}

/** The header that unknown names make: the numbers above an index, or as many cells as the rows have between separators. */
function withOtherHeader(table: TextTable): TextTable {
  const { rows: [first, ...others], titles, dialect } = table;
  const [corner, ...numbers] = first.cells;
  const isIndexed = others.every(({ cells: [label] }) => isNumber(label)) &&
    others.some(({ cells }) => cells[0] === numbers[0]);
  if (corner === "" && numbers.length > 1 && isCounting(numbers) && isIndexed) {
    return { ...table, header: { place: first.place, names: first.cells.map(String) }, rows: others };
  }
  const last = titles.at(-1);
  if (!last || dialect.separator === " " || trimmed(last.cells).length !== first.cells.length) return table;
  return {
    ...table,
    header: { place: last.place, names: trimmed(last.cells).map(String) },
    titles: titles.slice(0, -1),
  };
}

/** Words above the rows, one for each column, may be a title or may be names that lbit does not know. */
function doubtOf({ header, titles, rows }: TextTable): string | undefined {
  const last = titles.at(-1);
  if (header || !last || last.cells.length < 3 || last.cells.length !== rows[0].cells.length) return undefined;
  return `${last.place}, ${
    show(last.text.trim())
  }, is taken as a title, so the columns are i, j, hopping and interaction`;
}

function readingOf(given: TextTable, size: number[]): BondReading {
  for (const title of given.titles) {
    const cells = trimmed(title.cells).filter((cell) => cell !== "");
    if (2 * cells.filter(isNumber).length >= cells.length) {
      refuseTitle(title, cells.filter(isNumber).length / cells.length - 1);
    }
  }
  if (given.rows.length === 0) {
    throw new Misreading("it must have a line for each bond, with the numbers of its two sites; got none", -1);
  }
  const { misfit, rows: [{ cells }] } = given;
  if (misfit && cells.length > 2 && breaksUsualOrder(misfit.names.slice(0, cells.length))) {
    const got = `${show(misfit.names)} above ${cells.length} columns`;
    throw new Misreading(`${misfit.place}: a header must have one name for each column; got ${got}`);
  }
  const isProse = given.isHeaderCommented && beginsWithProse(given);
  const table = given.header && !isProse ? given : withOtherHeader(withoutHeader(given));
  const found = bondsIn(table, size);
  if (!table.header && !found.isMatrix) checkNotHeader(table);
  return { ...found, table, doubt: found.isMatrix ? undefined : doubtOf(table) };
}

export function parseBondsText(text: string, size: number[]): BondReading {
  const found = agreedReading(
    tablesIn(text, namesBonds),
    (table) => [readingOf(table, size)],
    ({ bonds }) => bonds.flatMap(([i, j, a = 1, b = 1]) => [i, j, a, b]),
    "Use one separator, and decimal points.",
  );
  if (found instanceof Misreading) throw found;
  return found.value;
}
