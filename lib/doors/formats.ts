/** Outcomes as text and as files, and back. The library behind each format loads on use. */
import { jsonPieces } from "../output/json.ts";
import type { Printable } from "../output/table.ts";
import { textLines } from "../output/text.ts";
import type { Plottable } from "../plot/figure.ts";
import type { PictureFormat } from "../plot/picture.ts";
import type { StoredRun } from "../store/stored_run.ts";

export {
  printableComparison,
  printableDiagnosis,
  printableFits,
  printableLocalization,
  printableModel,
} from "../output/analysis_tables.ts";
export { freeReferences, isOutcome, type Outcome } from "../output/outcome.ts";
export { printableResult } from "../output/result_tables.ts";
export type { PictureFormat, Printable };

export const FORMATS = {
  table: ({ text }: Printable): Iterable<string> => textLines(text),
  csv: async ({ csv }: Printable): Promise<Iterable<string>> => (await import("../output/csv.ts")).csvLines(csv),
  json: ({ json }: Printable): Iterable<string> => jsonPieces(json),
};

/** Writes every realisation of a stored run, piece by piece. */
type Archiver = (write: (piece: Uint8Array) => void) => void;

export const ARCHIVES = {
  async npz(run: StoredRun): Promise<Archiver> {
    const { writeNpz } = await import("../output/npz.ts");
    return (write) => writeNpz(run, write);
  },
  async hdf5(run: StoredRun): Promise<Archiver> {
    const bytes = await (await import("../output/hdf5.ts")).hdf5Of(run);
    return (write) => write(bytes);
  },
};

/** A figure as the contents of a file, and the warnings of its data. */
export async function drawPicture(
  items: (Plottable | StoredRun)[],
  options: unknown,
  format: PictureFormat,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const figure = await (await import("../plot/figure.ts")).figureOf(items, options);
  return { bytes: await (await import("../plot/picture.ts")).pictureOf(figure, format), warnings: figure.warnings };
}
