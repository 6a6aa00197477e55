// @ts-types="npm:@types/d3-dsv@^3.0.7"
import { csvFormatRow } from "npm:d3-dsv@^3.0.1";
import type { Cell, Table } from "./table.ts";

/** The shortest text that reads back to the same double. Large ones take an exponent, or pandas would see an integer. */
function cellText(cell: Cell): string {
  return typeof cell === "number" && Math.abs(cell) >= 1e15 ? cell.toExponential() : String(cell ?? "");
}

export function* csvLines(table: Table): Generator<string> {
  yield `${csvFormatRow(table.columns)}\n`;
  for (const row of table.rows()) yield `${csvFormatRow(row.map(cellText))}\n`;
}
