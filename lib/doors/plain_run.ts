/** All that a run needs that is only printed. It loads nothing of stored runs, analyses or plots. */
import { jsonPieces } from "../output/json.ts";
import type { Printable } from "../output/table.ts";
import { textLines } from "../output/text.ts";

export { simulate } from "../ensemble/simulate.ts";
export { printableResult } from "../output/result_tables.ts";
export type { Printable };

export const FORMATS = {
  table: ({ text }: Printable): Iterable<string> => textLines(text),
  csv: async ({ csv }: Printable): Promise<Iterable<string>> => (await import("../output/csv.ts")).csvLines(csv),
  json: ({ json }: Printable): Iterable<string> => jsonPieces(json),
};
