/** The program of the worker that turns jobs into files. */
import { Buffer } from "node:buffer";
import { invalid, messageOf } from "../lib/doors/basics.ts";
import { ARCHIVES, drawPicture, FORMATS, type PictureFormat, printableResult } from "../lib/doors/formats.ts";
import { StoredRun } from "../lib/doors/runs.ts";
import { addTask } from "../lib/doors/work.ts";

export const EXPORT_WORKER_URL: string = import.meta.url;

export const MEDIA_TYPES = {
  csv: "text/csv",
  npz: "application/zip",
  hdf5: "application/x-hdf5",
  svg: "image/svg+xml",
  pdf: "application/pdf",
  png: "image/png",
};

export type ExportFormat = keyof typeof MEDIA_TYPES;
export const isArchive = (format: string): format is keyof typeof ARCHIVES => format in ARCHIVES;
export const isPicture = (format: string): format is PictureFormat => format !== "csv" && !isArchive(format);

interface Wanted {
  format: ExportFormat;
  options: object;
}

async function fileOf(run: StoredRun, { format, options }: Wanted): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  if (isPicture(format)) return await drawPicture([run], options, format);
  const result = await run.result();
  const pieces = isArchive(format)
    ? await ARCHIVES[format].piecesOf(run, result)
    : Array.from(await FORMATS.csv(printableResult(result)), (line) => Buffer.from(line));
  return { bytes: Buffer.concat(pieces), warnings: result.warnings };
}

export const exportTask = {
  name: "export",
  async run(directory: string, wanted: Wanted): Promise<{ mediaType: string; base64: string; warnings: string[] }> {
    // The store's messages name its directory, so they must not pass as errors of the client's input.
    const run = await StoredRun.open(directory).catch((error) => Promise.reject(new Error(messageOf(error))));
    try {
      const { bytes, warnings } = await fileOf(run, wanted);
      return { mediaType: MEDIA_TYPES[wanted.format], base64: Buffer.from(bytes).toString("base64"), warnings };
    } catch (error) {
      if (!(error instanceof Deno.errors.NotCapable)) throw error;
      const requirement = "svg on a server that may not read its fonts from Deno's cache";
      throw invalid("format", requirement, wanted.format);
    }
  },
};

addTask(exportTask);
