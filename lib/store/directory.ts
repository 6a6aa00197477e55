/** What a directory holds, by run.json and by the copies of it in the data files. */
import { join } from "node:path";
import { resolveStudy } from "../spec/study.ts";
import { InputError, show } from "../support/errors.ts";
import { DATA_SUFFIX, DataReader } from "./data_file.ts";
import { averagingOfBoth, haveSameDisorder, joinStudies } from "./growth.ts";
import {
  decodeManifest,
  type Edition,
  editionsOf,
  knowing,
  type Manifest,
  MANIFEST_NAME,
  nextManifest,
} from "./manifest.ts";

export interface Contents {
  path: string;
  files: DataReader[];
  /** What all the intact copies ask for together; null if there is none. */
  manifest: Manifest | null;
  /** run.json itself: null if it is damaged, undefined if it is absent. */
  own?: Manifest | null;
  /** Editions on the same disorder that no one study can hold together with the manifest's. */
  strays: Edition[];
  versions: Set<string>;
}

const SMALL = { files: 32, bytes: 1e6 };

function fileNames(path: string): string[] {
  try {
    return [...Deno.readDirSync(path)].filter((entry) => !entry.isDirectory).map(({ name }) => name).sort();
  } catch (error) {
    if (error instanceof Deno.errors.NotADirectory) {
      throw new InputError("directory", `a stored run must be a directory; got the file ${show(path)}`);
    }
    if (error instanceof Deno.errors.NotFound) return [];
    throw error;
  }
}

/** The intact manifests that open some files. The shards of a run write the same one, which is decoded once. */
function* copiesIn(files: DataReader[]): Generator<Manifest> {
  const seen = new Set<string>();
  for (const file of files) {
    const bytes = file.openingCopy(seen);
    const copy = bytes && decodeManifest(bytes, file.path);
    if (copy) yield copy;
  }
}

/**
 * The manifest that asks for all that two do, or null if there is none. Processes that grow a study at the same time
 * overwrite each other's run.json, and this is how each one's copy still counts.
 */
function merged(manifest: Manifest, copy: Manifest, path: string): Manifest | null {
  const editions = editionsOf(manifest);
  if (editions.some(({ id }) => id === copy.id)) {
    const spec = { ...manifest.spec, ...averagingOfBoth(manifest.spec, copy.spec) };
    return knowing({ ...manifest, spec }, editionsOf(copy));
  }
  const stored = resolveStudy(manifest.spec);
  try {
    const joined = joinStudies(stored, resolveStudy(copy.spec), path);
    return nextManifest(stored, joined, [...editions, ...editionsOf(copy)]);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** Whether all the data files of a directory are so few and small that reading them costs next to nothing. */
export function isSmall(path: string): boolean {
  const names = fileNames(path).filter((name) => name.endsWith(DATA_SUFFIX));
  return names.length <= SMALL.files &&
    names.reduce((sum, name) => sum + Deno.statSync(join(path, name)).size, 0) <= SMALL.bytes;
}

/** `isWanted` chooses among the data files by their names. Without an intact run.json, all are needed. */
export function readDirectory(path: string, isWanted: (name: string) => boolean = () => true): Contents {
  const names = fileNames(path);
  const ownPath = join(path, MANIFEST_NAME);
  const own = names.includes(MANIFEST_NAME) ? decodeManifest(Deno.readFileSync(ownPath), ownPath) : undefined;
  const chosen = names.filter((name) => name.endsWith(DATA_SUFFIX) && (!own || isWanted(name)));
  const files = DataReader.openAll(chosen.map((name) => join(path, name)));
  const contents: Contents = { path, files, manifest: own ?? null, own, strays: [], versions: new Set() };
  for (const copy of copiesIn(files)) {
    const manifest = contents.manifest ?? copy;
    if (!haveSameDisorder(manifest.spec, copy.spec)) continue;
    const both = merged(manifest, copy, path);
    if (!both) contents.strays.push(...editionsOf(copy));
    contents.manifest = both ?? manifest;
    contents.versions.add(copy.version);
  }
  return contents;
}
