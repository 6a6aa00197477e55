/** run.json: what a stored run is. Every data file opens with a copy, so losing it loses nothing. */
import type { Study } from "../spec/study.ts";
import { InputError } from "../support/errors.ts";
import { isRecord } from "../support/records.ts";
import { VERSION } from "../version.ts";
import { checksum, MOST_OMITTED } from "./frame.ts";

/** A study is written in the first format until it needs the second, so that older versions go on reading it. */
export const PLAIN_FORMAT = 1;
export const GROWN_FORMAT = 2;
export const MANIFEST_NAME = "run.json";

/** A spec that a study has had. A frame names one, and counts its point and its observables as that spec lists them. */
export interface Edition {
  /** Marks its frames. */
  id: number;
  spec: Study["spec"];
}

export interface Manifest extends Edition {
  format: number;
  /** Of the lbit that wrote it. */
  version: string;
  /** Of a study that has grown, and of the frames that have only a part of it. Their specs leave out `fields`, which is long and never changes. */
  earlier?: Edition[];
}

/** Every edition that a manifest knows, its own first. */
export function editionsOf({ id, spec, earlier = [] }: Manifest): Edition[] {
  return [{ id, spec }, ...earlier.map((edition) => ({ ...edition, spec: { ...edition.spec, fields: spec.fields } }))];
}

const withoutAveraging = (spec: Study["spec"]): string =>
  JSON.stringify({ ...spec, realizations: undefined, targetError: undefined, statistics: undefined });

/** The manifest of a spec that takes the place of some editions. The first of them may `stay`, with another count. */
export function manifestOf(spec: Study["spec"], editions: Edition[] = [], stays = false): Manifest {
  const id = stays ? editions[0].id : checksum(withoutAveraging(spec));
  const others = new Map(editions.filter((edition) => edition.id !== id).map((edition) => [edition.id, edition.spec]));
  if (others.size === 0) return { format: PLAIN_FORMAT, version: VERSION, id, spec };
  const earlier = [...others].map(([id, spec]) => ({ id, spec: { ...spec, fields: undefined } }));
  return { format: GROWN_FORMAT, version: VERSION, id, spec, earlier };
}

/**
 * The edition of the frames that have a manifest's points, and some of its times and observables. A frame says by itself
 * which observables it leaves out, unless they are too many for that.
 */
export function editionAt(
  { id, spec }: Manifest,
  { times, observables }: Pick<Study["spec"], "times" | "observables">,
): Edition {
  const part = { ...spec, times, ...(spec.observables.length > MOST_OMITTED && { observables }) };
  return withoutAveraging(part) === withoutAveraging(spec)
    ? { id, spec }
    : { id: checksum(withoutAveraging(part)), spec: part };
}

/** A manifest that also knows some more editions. */
export function knowing(manifest: Manifest, editions: Edition[]): Manifest {
  const known = editionsOf(manifest);
  const others = editions.filter(({ id }) => !known.some((edition) => edition.id === id));
  return others.length === 0 ? manifest : manifestOf(manifest.spec, [...known, ...others], true);
}

/** The manifest of `joined`, which is the study `stored` of the first of some editions, or has grown from it. */
export function nextManifest(stored: Study, joined: Study, editions: Edition[]): Manifest {
  return manifestOf(joined.spec, editions, withoutAveraging(joined.spec) === withoutAveraging(stored.spec));
}

export function encodeManifest(manifest: Manifest): string {
  return `${JSON.stringify({ ...manifest, checksum: checksum(JSON.stringify(manifest)) })}\n`;
}

/** Null if the text is damaged. */
export function decodeManifest(bytes: Uint8Array, path: string): Manifest | null {
  let parsed: unknown;
  try {
    parsed = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return null;
  }
  if (!isRecord(parsed)) return null;
  const { checksum: stated, ...manifest } = parsed;
  if (Number.isInteger(manifest.format) && Number(manifest.format) > GROWN_FORMAT) {
    throw new InputError(
      "format",
      `format in ${path} must be at most ${GROWN_FORMAT} for lbit ${VERSION}; got ${manifest.format}. Use a newer lbit.`,
    );
  }
  return stated === checksum(JSON.stringify(manifest)) ? manifest as unknown as Manifest : null;
}
