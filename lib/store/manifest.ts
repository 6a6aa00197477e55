/** run.json: what a stored run is. Every data file opens with a copy, so losing it loses nothing. */
import { join } from "node:path";
import { isRecord } from "../input/validate.ts";
import type { Study } from "../spec/study.ts";
import { InputError, show } from "../support/errors.ts";
import { VERSION } from "../version.ts";
import { DATA_SUFFIX, DataReader } from "./data_file.ts";
import { checksum, MANIFEST_POINT } from "./frame.ts";

export const STORE_FORMAT = 1;
export const MANIFEST_NAME = "run.json";

export interface Manifest {
  format: number;
  /** Of the lbit that wrote it. */
  version: string;
  /** Marks the frames of this run. */
  id: number;
  spec: Study["spec"];
}

export function manifestOf(spec: Study["spec"], id?: number): Manifest {
  return {
    format: STORE_FORMAT,
    version: VERSION,
    id: id ?? checksum(JSON.stringify({ ...spec, realizations: undefined })),
    spec,
  };
}

export function encodeManifest(manifest: Manifest): string {
  return `${JSON.stringify({ ...manifest, checksum: checksum(JSON.stringify(manifest)) })}\n`;
}

/** Null if the text is damaged. */
function decodeManifest(bytes: Uint8Array, path: string): Manifest | null {
  let parsed: unknown;
  try {
    parsed = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return null;
  }
  if (!isRecord(parsed)) return null;
  const { checksum: stated, ...manifest } = parsed;
  if (Number.isInteger(manifest.format) && Number(manifest.format) > STORE_FORMAT) {
    throw new InputError(
      "format",
      `format in ${path} must be at most ${STORE_FORMAT} for lbit ${VERSION}; got ${manifest.format}. Use a newer lbit.`,
    );
  }
  return stated === checksum(JSON.stringify(manifest)) ? manifest as unknown as Manifest : null;
}

/** What a directory holds. */
export interface Contents {
  path: string;
  files: DataReader[];
  /** The intact copy that asks for the most realisations; null if there is none. */
  manifest: Manifest | null;
  /** run.json itself: null if it is damaged, undefined if it is absent. */
  own?: Manifest | null;
  versions: Set<string>;
}

export function readDirectory(path: string): Contents {
  let names: string[] = [];
  try {
    names = [...Deno.readDirSync(path)].filter((entry) => !entry.isDirectory).map(({ name }) => name).sort();
  } catch (error) {
    if (error instanceof Deno.errors.NotADirectory) {
      throw new InputError("directory", `a stored run must be a directory; got the file ${show(path)}`);
    }
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
  const ownPath = join(path, MANIFEST_NAME);
  const own = names.includes(MANIFEST_NAME) ? decodeManifest(Deno.readFileSync(ownPath), ownPath) : undefined;
  const files = DataReader.openAll(names.filter((name) => name.endsWith(DATA_SUFFIX)).map((name) => join(path, name)));
  let manifest = own ?? null;
  const versions = new Set<string>();
  for (const file of files) {
    const frame = file.frameAt(0, ({ point }) => point === MANIFEST_POINT);
    const copy = frame && decodeManifest(frame.payload, file.path);
    if (!copy || (manifest && copy.id !== manifest.id)) continue;
    versions.add(copy.version);
    if (!manifest || copy.spec.realizations > manifest.spec.realizations) manifest = copy;
  }
  return { path, files, manifest, own, versions };
}

/** Refuses two specs that differ in anything but the number of realisations. */
export function requireSameSpec(stored: Study["spec"], asked: Study["spec"], path: string): void {
  const [before, after] = [stored, asked] as unknown as Record<string, unknown>[];
  const differs = (key: string): boolean =>
    key !== "realizations" && JSON.stringify(before[key]) !== JSON.stringify(after[key]);
  const keys = Object.keys({ ...before, ...after }).filter(differs);
  if (keys.length === 0) return;
  const details = keys.map((key) => `${key} is ${show(before[key])} there, not ${show(after[key])}`);
  throw new InputError(keys[0], `${path} holds a run of another spec: ${details.join("; ")}`);
}
