/** Outcomes as text and as files, and back. The library behind each format loads on use. */
import { jsonPieces } from "../output/json.ts";
import type { Printable } from "../output/table.ts";
import { textLines } from "../output/text.ts";

export {
  printableComparison,
  printableDiagnosis,
  printableFits,
  printableLocalization,
  printableModel,
} from "../output/analysis_tables.ts";
export { freeReference, isOutcome, type Outcome } from "../output/outcome.ts";
export { printableResult } from "../output/result_tables.ts";
export type { Printable };

export const FORMATS = {
  table: ({ text }: Printable): Iterable<string> => textLines(text),
  csv: async ({ csv }: Printable): Promise<Iterable<string>> => (await import("../output/csv.ts")).csvLines(csv),
  json: ({ json }: Printable): Iterable<string> => jsonPieces(json),
};

export async function exportNpz(directories: readonly string[], path: string): Promise<void> {
  await (await import("../output/npz.ts")).exportNpz(directories, path);
}

export async function toPng(svg: string): Promise<Uint8Array> {
  return await (await import("../plot/png.ts")).toPng(svg);
}
