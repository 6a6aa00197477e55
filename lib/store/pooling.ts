/** How directories that differ in their seed make one ensemble. */
import { isEnsemble } from "../model/parameters.ts";
import { isOneRealization } from "../model/scales.ts";
import { resolveStudy, type Study } from "../spec/study.ts";
import { InputError, show } from "../support/errors.ts";
import type { Contents } from "./directory.ts";
import { type Averaging, averagingOfBoth, joinStudies } from "./growth.ts";

/** The directories of one seed. Realisation r of its study is number `first` + r of the pool. */
export interface Stream {
  study: Study;
  directories: Contents[];
  first: number;
}

function specIn({ manifest, path }: Contents): Study["spec"] {
  if (manifest) return manifest.spec;
  throw new InputError("directory", `${show(path)} holds no stored run: it has no intact run.json or data file`);
}

/** Whether another seed would only repeat explicit fields, at every point. The rows of an ensemble are its realisations. */
function repeatsFields({ points }: Study): boolean {
  return points.every((point) => isEnsemble(point.fields) || isOneRealization(point));
}

/** The study of all the directories, under the lowest seed, and its streams by rising seed. */
export function pool(directories: Contents[]): { study: Study; streams: Stream[] } {
  const bySeed = [...Map.groupBy(directories, (contents) => specIn(contents).seed)].sort(([a], [b]) => a - b);
  const [[lowest]] = bySeed;
  const joined = directories
    .map((contents) => resolveStudy({ ...specIn(contents), seed: lowest }))
    .reduce((all, next) => joinStudies(all, next, directories[0].path));
  if (bySeed.length === 1) return { study: joined, streams: [{ study: joined, directories, first: 0 }] };
  const streams: Stream[] = [];
  let total = 0;
  for (const [seed, own] of bySeed) {
    const { realizations, targetError } = own.map(specIn).reduce<Averaging>(averagingOfBoth, { realizations: 0 });
    const first = repeatsFields(joined) ? 0 : total;
    streams.push({ study: resolveStudy({ ...joined.spec, seed, realizations, targetError }), directories: own, first });
    total = Math.max(total, first + realizations);
  }
  return { study: resolveStudy({ ...joined.spec, realizations: total }), streams };
}

/** The seeds whose realisations follow each other in a pool; undefined unless there are several. */
export function seedsOf(streams: Stream[]): { seed: number; realizations: number }[] | undefined {
  if (streams.every(({ first }) => first === 0)) return undefined;
  return streams.map(({ study: { spec: { seed, realizations } } }) => ({ seed, realizations }));
}

export function poolWarnings(streams: Stream[]): string[] {
  if (streams.length === 1) return [];
  if (!seedsOf(streams)) {
    return ["The directories differ in their seed but not in their fields, so each realisation counts once."];
  }
  const parts = streams.map(({ study: { spec: { seed, realizations, targetError } } }) =>
    `${targetError === undefined ? realizations : "all those"} of seed ${seed}`
  ).join(", ");
  return [`The realisations are pooled: ${parts}. The spec has only the first seed, so a rerun of it draws others.`];
}
