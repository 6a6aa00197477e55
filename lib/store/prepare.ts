/** Settles which run a directory holds, before anything is computed into it. */
import { join } from "node:path";
import { isRecord } from "../input/validate.ts";
import type { StudyInput } from "../spec/schema.ts";
import { resolveStudy, type Study } from "../spec/study.ts";
import { InputError, invalid } from "../support/errors.ts";
import { MANIFEST_POINT } from "./frame.ts";
import {
  type Contents,
  encodeManifest,
  type Manifest,
  MANIFEST_NAME,
  manifestOf,
  readDirectory,
  requireSameSpec,
} from "./manifest.ts";
import { writeAtomically } from "./write.ts";

export interface Plan {
  study: Study;
  contents: Contents & { manifest: Manifest };
}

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

/**
 * Checks a spec against a directory, and writes nothing. The seed and the number of realisations default to the stored
 * ones, and so does the whole spec if nothing else is given.
 */
export function planRun(directory: string, input: StudyInput): Plan {
  if (typeof directory !== "string" || directory === "") throw invalid("directory", "a path", directory);
  if (!isRecord(input)) throw invalid("spec", "an object", input);
  const contents = readDirectory(directory);
  const stored = contents.manifest && resolveStudy(contents.manifest.spec).spec;
  const given = Object.fromEntries(Object.entries(input).filter(([, value]) => value !== undefined));
  const bare = Object.keys(given).every((key) => key === "seed" || key === "realizations");
  const study = resolveStudy({
    ...(bare ? stored : { seed: stored?.seed, realizations: stored?.realizations }),
    ...given,
  });
  if (stored) requireSameSpec(stored, study.spec, directory);
  const realizations = Math.max(study.spec.realizations, stored?.realizations ?? 0);
  const manifest = manifestOf({ ...study.spec, realizations }, contents.manifest?.id);
  if (!stored) requireOwnRecords(contents, manifest.id);
  return { study, contents: { ...contents, manifest } };
}

/** Plans a run and records it. Of shards that start together the first sets the seed, and the others take it. */
export function prepareRun(directory: string, input: StudyInput, plan: Plan = planRun(directory, input)): Plan {
  const { own, manifest } = plan.contents;
  if (own?.spec.realizations === manifest.spec.realizations) return plan;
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
