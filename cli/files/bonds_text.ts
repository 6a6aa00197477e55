/** Bonds from text, one in each row. Every usual separator and decimal mark is tried, and all that fit must agree. */
import { show } from "../../lib/doors/basics.ts";
import { FACTOR_NAMES, partNamed, type PlacedBond } from "./bond_names.ts";
import { isCounting } from "./grid.ts";
import { numeral } from "./numerals.ts";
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

const INDEX = /^(|index|id|bond|edge|n|k|#|unnamed: 0)$/i;

/** For each column, its place in [i, j, a, b], or -1 for an index. Null if the line above the rows is only a title. */
function partsOf(header: string[], rows: string[][], line: number): number[] | null {
  const { length } = rows[0];
  const counts = length > 2 && isCounting(rows.map(([first]) => Number(first)));
  // A printed data frame has nothing above its index.
  const isPrinted = counts && header.length === length - 1 && partNamed(header[0]) === 0 && partNamed(header[1]) === 1;
  const names = isPrinted ? ["", ...header] : header;
  if (names.length !== length) return null;
  const skipped = Number(length > 2 && INDEX.test(names[0]));
  const own = names.slice(skipped);
  const named = own.map(partNamed);
  const isNumbered = isCounting(own.map(Number));
  if (!skipped && !isNumbered && named.every((part) => part < 0)) return null;
  const areEndsNamed = named.includes(0) && named.includes(1);
  const parts = named.map((part, k) => {
    if (isNumbered || (k < 2 && !areEndsNamed)) return k;
    // After i and j, a J is the coupling.
    return part === 1 && k > named.indexOf(1) ? 2 : part;
  });
  const odd = parts.findIndex((part, k) => part < 0 || parts.indexOf(part) !== k);
  if (odd < 0) return [...skipped ? [-1] : [], ...parts];
  throw new Misreading(
    `line ${line}: a column after the sites must be ${FACTOR_NAMES}, once; got ${show(own[odd])}`,
    Infinity,
  );
}

/** A first row 0 1 2 above factors that all have decimals is rather the header of a data frame. */
function checkNotHeader([first, ...others]: string[][], line: number): void {
  const isNumbered = first.length > 2 && first.every((cell, k) => cell === String(k));
  if (!isNumbered || others.length === 0 || !others.every((row) => /[.,]/.test(row[2] ?? ""))) return;
  const advice = "Remove it if it is a header, or else write its factors with decimal points.";
  throw new Misreading(`line ${line} may number the columns or be a bond. ${advice}`, Infinity);
}

function bondsOf(lines: Line[], { separator, decimal }: Dialect): PlacedBond[] {
  const all = cellsOf(lines, separator);
  // A table in Markdown starts each row with its separator.
  const cells = all.every(([first]) => first === "") ? all.map((row) => row.slice(1)) : all;
  const isNumber = (cell: string): boolean => Number.isFinite(numeral(cell, decimal));
  // A line that is half numbers is a faulty bond, and no title to pass over.
  const first = cells.findIndex((row, k) =>
    2 * row.filter(isNumber).length >= row.length && !(row[0] === "" && k === 0 && isCounting(row.slice(1).map(Number)))
  );
  if (first < 0) {
    throw new Misreading("it must have a line for each bond, with the numbers of its two sites; got none", -1);
  }
  const rows = cells.slice(first);
  const parts = first > 0 ? partsOf(cells[first - 1], rows, lines[first - 1].line) : null;
  if (!parts) checkNotHeader(rows, lines[first].line);
  return rows.map((row, k) => {
    const { line, text } = lines[first + k];
    const bad = row.findIndex((cell) => !isNumber(cell));
    if (bad >= 0) throw new Misreading(`line ${line}: ${causeOf(row[bad])}`, k + bad / row.length);
    const bond: number[] = [];
    row.forEach((cell, column) => {
      const part = parts?.[column] ?? column;
      if (part >= 0) bond[part] = numeral(cell, decimal);
    });
    if (!(0 in bond && 1 in bond) || bond.length > 4 || row.length > (parts?.length ?? 4)) {
      const requirement = parts ? `${parts.length} cells, as the header has` : "two sites and up to two factors";
      throw new Misreading(`line ${line}: a bond must be ${requirement}; got ${show(text.trim())}`, k + 0.9);
    }
    return { bond: Array.from(bond, (value) => value ?? 1), place: `on line ${line}` };
  });
}

export function parseBondsText(text: string): PlacedBond[] {
  const { lines: all, bracketed } = contentLines(text);
  const lines = all.filter((line) => !isFooter(line));
  let chosen: PlacedBond[] | undefined;
  let best: Misreading | undefined;
  for (const dialect of dialectsOf(lines, bracketed)) {
    try {
      const found = bondsOf(lines, dialect);
      if (!chosen && dialect.decimal === ",") checkThousands(lines);
      chosen ??= found;
      const [longer, other] = found.length > chosen.length ? [found, chosen] : [chosen, found];
      const odd = longer.find(({ bond }, k) => String(bond) !== String(other[k]?.bond));
      if (odd) throw new Error(`the bond ${odd.place} can be read in two ways. Use one separator, and decimal points.`);
    } catch (error) {
      if (!(error instanceof Misreading)) throw error;
      if (!best || error.progress > best.progress) best = error;
    }
  }
  if (!chosen) throw best;
  return chosen;
}
