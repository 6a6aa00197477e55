/** Settles which run a directory holds, before anything is computed into it. */
import { join } from "node:path";
import { validate } from "../input/validate.ts";
import { OBSERVABLE_KEYS } from "../spec/keys.ts";
import { isRead, type Loose } from "../spec/readers.ts";
import { specSchema, type WrittenStudy } from "../spec/schema.ts";
import { resolveStudy, type Study } from "../spec/study.ts";
import { InputError, invalid } from "../support/errors.ts";
import { isRecord } from "../support/records.ts";
import { type Contents, readDirectory } from "./directory.ts";
import { MANIFEST_POINT } from "./frame.ts";
import { AVERAGING_KEYS, haveSameAveraging, joinStudies } from "./growth.ts";
import { editionsOf, encodeManifest, type Manifest, MANIFEST_NAME, manifestOf, nextManifest } from "./manifest.ts";
import { mayHoldShard, type Shard, WHOLE } from "./shards.ts";
import { writeAtomically } from "./write.ts";

export interface StoredPlan {
  /** What was asked for. The manifest has that, and all that was asked for before. */
  study: Study;
  contents: Contents & { manifest: Manifest };
}

/** The keys that may be given alone, to change those of the stored spec. */
const AMENDMENTS = ["seed", "observables", "times", ...AVERAGING_KEYS] as string[];

/** With no manifest left, the records alone tell whether they belong to the spec. */
function requireOwnRecords({ files, path }: Contents, id: number): void {
  for (const file of files) {
    for (const { run, point } of file.frames(() => true, () => {})) {
      if (run === id || point === MANIFEST_POINT) continue;
      throw new InputError(
        "directory",
        `${path} has lost its run.json and holds records of another spec or seed: give the same ones, or use a new directory`,
      );
    }
  }
}

/** A stored spec, without the keys that only other observables than those now asked for would read. */
function inheritedKeys(stored: Study["spec"], observables: unknown): Loose {
  if (observables === undefined) return stored;
  const asked = validate(specSchema, { observables }, "spec");
  const unread = OBSERVABLE_KEYS.filter((name) => !isRead(name, asked));
  return { ...stored, ...Object.fromEntries(unread.map((name) => [name, undefined])) };
}

/** The seed, the count and the target of a stored spec, where the keys `given` leave them open. */
function inheritedSampling(stored: Study["spec"], given: Loose, isBare: boolean): Loose {
  const { seed, realizations, targetError, tolerance, entropyTolerance } = stored;
  if (targetError === undefined && given.targetError === undefined) return { seed, realizations };
  const { observables } = validate(specSchema, { observables: given.observables }, "spec");
  const readsEntropy = isRead("entropyTolerance", { observables: observables ?? (isBare ? stored.observables : []) });
  return {
    seed,
    // A plain count is no limit for a target, and a whole spec with a plain count has no target.
    realizations: targetError === undefined ? undefined : realizations,
    targetError: isBare || given.realizations === undefined ? targetError : undefined,
    // A new target would choose other tolerances, and so disown what is stored.
    tolerance,
    entropyTolerance: readsEntropy ? entropyTolerance : undefined,
  };
}

/**
 * Checks a spec against a directory, and writes nothing. The seed, the count and the target default to the stored
 * ones, and so does the whole spec if at most `AMENDMENTS` are given. The plan of a shard has only the data files that
 * may hold its realisations.
 */
export function planRun(directory: string, input: WrittenStudy, shard: Shard = WHOLE): StoredPlan {
  if (typeof directory !== "string" || directory === "") throw invalid("directory", "a path", directory);
  if (!isRecord(input)) throw invalid("spec", "an object", input);
  if (shard.count === 1) return planWith(readDirectory(directory), input);
  // Which files those are follows from the study, so a first plan does without them.
  const { study } = planWith(readDirectory(directory, () => false), input);
  return planWith(readDirectory(directory, mayHoldShard(study, shard)), input);
}

function planWith(contents: Contents, input: WrittenStudy): StoredPlan {
  const stored = contents.manifest && resolveStudy(contents.manifest.spec);
  const given = Object.fromEntries(Object.entries(input).filter(([, value]) => value !== undefined));
  const bare = Object.keys(given).every((key) => AMENDMENTS.includes(key));
  const study = resolveStudy({
    ...(stored && bare && inheritedKeys(stored.spec, given.observables)),
    ...(stored && inheritedSampling(stored.spec, given, bare)),
    ...given,
  });
  const manifest = stored
    ? nextManifest(stored, joinStudies(stored, study, contents.path), editionsOf(contents.manifest!))
    : manifestOf(study.spec);
  if (!stored) requireOwnRecords(contents, manifest.id);
  return { study, contents: { ...contents, manifest } };
}

/** Plans a run and records it. Of shards that start together the first sets the seed, and the others take it. */
export function prepareRun(
  directory: string,
  input: WrittenStudy,
  plan: StoredPlan = planRun(directory, input),
): StoredPlan {
  const { own, manifest } = plan.contents;
  if (own?.id === manifest.id && haveSameAveraging(own.spec, manifest.spec)) return plan;
  Deno.mkdirSync(directory, { recursive: true });
  const first = writeAtomically(
    join(directory, MANIFEST_NAME),
    (write) => write(encodeManifest(manifest)),
    own === undefined,
  );
  if (first) return plan;
  if (readDirectory(directory).own === undefined) {
    throw invalid("directory", `a place where ${MANIFEST_NAME} can be written`, directory);
  }
  return prepareRun(directory, input);
}
