/** Outcomes as text and as files, and back. The library behind each format loads on use. */
import type { Result, SweepResult } from "../ensemble/result.ts";
import type { ArchiveName } from "../output/arrays.ts";
import type { Plottable } from "../plot/figure.ts";
import type { PictureFormat } from "../plot/picture.ts";
import type { Realizations, StoredRun } from "../store/stored_run.ts";
import { writeAtomically } from "../store/write.ts";

export {
  printableComparison,
  printableDiagnosis,
  printableFits,
  printableLocalization,
  printableModel,
} from "../output/analysis_tables.ts";
export { fromDataset, isDataset } from "../analysis/dataset.ts";
export { checkArchive, checkExport } from "../output/arrays.ts";
export { freeLabel, freeReferences, isOutcome, type Outcome } from "../output/outcome.ts";
export { FORMATS, printableResult } from "./plain_run.ts";
export type { PictureFormat };

/** A format that holds every realisation of a stored run. `result` is that of the run. */
interface Archive {
  save(run: StoredRun, result: Result | SweepResult, path: string): Promise<void>;
  piecesOf(run: StoredRun, result: Result | SweepResult): Promise<Uint8Array[]>;
}

export const ARCHIVES: Record<ArchiveName, Archive> = {
  npz: {
    async save(run, _, path): Promise<void> {
      const { writeNpz } = await import("../output/npz.ts");
      writeAtomically(path, (write) => writeNpz(run, write));
    },
    async piecesOf(run): Promise<Uint8Array[]> {
      const pieces: Uint8Array[] = [];
      (await import("../output/npz.ts")).writeNpz(run, (piece) => void pieces.push(piece.slice()));
      return pieces;
    },
  },
  hdf5: {
    save: async (run, result, path) => await (await import("../output/hdf5.ts")).saveHdf5(run, result, path),
    piecesOf: async (run, result) => [await (await import("../output/hdf5.ts")).hdf5Of(run, result)],
  },
};

/** A figure as the contents of a file, and the warnings of its data. */
export async function drawPicture(
  items: (Plottable | Realizations)[],
  options: unknown,
  format: PictureFormat,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const figure = await (await import("../plot/figure.ts")).figureOf(items, options);
  return await (await import("../plot/picture.ts")).pictureOf(figure, format);
}
