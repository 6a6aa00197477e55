import type { Cell, Table } from "./table.ts";

/** Six significant digits, with an exponent for the very large and the very small. */
export function shortNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** A whole number below this is never rounded, since a circuit after 1e9 periods differs from one after 1e9 + 1. */
const MOST_WHOLE = 1e13;

function cellText(cell: Cell, column: string): string {
  if (typeof cell !== "number") return cell ?? "-";
  const text = shortNumber(cell, column === "±" ? 2 : 6);
  return Number.isInteger(cell) && Math.abs(cell) < MOST_WHOLE && Number(text) !== cell && column !== "±"
    ? String(cell)
    : text;
}

export function* textLines(parts: (Table | string)[]): Generator<string> {
  for (const [k, part] of parts.entries()) {
    if (k > 0 && !(typeof part === "string" && typeof parts[k - 1] === "string")) yield "\n";
    if (typeof part === "string") {
      yield `${part}\n`;
      continue;
    }
    const { title, columns } = part;
    const widths = columns.map((name) => name.length);
    const texts = (row: Cell[]): string[] => row.map((cell, k) => cellText(cell, columns[k]));
    const line = (cells: string[]): string => `${cells.map((cell, k) => cell.padStart(widths[k])).join("  ")}\n`;
    for (const row of part.rows()) texts(row).forEach((text, k) => widths[k] = Math.max(widths[k], text.length));
    if (title) yield `${title}\n`;
    yield line(columns);
    for (const row of part.rows()) yield line(texts(row));
  }
}
