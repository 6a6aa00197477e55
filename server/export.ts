/** A job as a file: what may be asked for, and what it costs. */
import { invalid, must, v } from "../lib/doors/basics.ts";
import { checkPlotOptions, exportedBytes, fitCost, plotSchema, type StoredRun } from "../lib/doors/runs.ts";
import { POOL, runLoad, type Work } from "../lib/doors/work.ts";
import { type ExportFormat, exportTask, isArchive, isPicture, MEDIA_TYPES } from "./export_worker.ts";

const FORMATS = Object.keys(MEDIA_TYPES) as ExportFormat[];

export const exportSchema = v.strictObject({
  format: must(`one of ${FORMATS.join(", ")}`, v.picklist(FORMATS)),
  ...plotSchema.entries,
});

/** A file is held as bytes, as base64, and as the text of the response, on two threads. */
const COPIES = 6;

export function exportWork(
  stored: StoredRun,
  directory: string,
  { format, ...options }: v.InferOutput<typeof exportSchema>,
): Work {
  const [stray] = isPicture(format) ? [] : Object.entries(options);
  if (stray) throw invalid(stray[0], `left out for ${format}, which is no figure`, stray[1]);
  const { seconds } = checkPlotOptions(options).fit ? fitCost(stored) : { seconds: 0 };
  const values = isArchive(format) ? exportedBytes(stored, format) / 8 : runLoad(stored.study.points, 1).values;
  return {
    load: { seconds, bytes: COPIES * 8 * values, values },
    run: ({ signal, [POOL]: pool }) => pool!.run(exportTask, directory, { format, options }, signal!),
  };
}
