/** The realisations in one or more directories, each counted once. */
import type { Sample } from "../ensemble/measure.ts";
import { joinResults, type Result, type SweepResult, Tally } from "../ensemble/result.ts";
import { layoutOf } from "../spec/layout.ts";
import { resolveStudy, type Study } from "../spec/study.ts";
import { InputError, invalid, show } from "../support/errors.ts";
import { Catalogue, FRAMES_PER_TURN, yieldTurn } from "./catalogue.ts";
import { type Contents, readDirectory } from "./directory.ts";
import { gapsIn, missingWarning, partialWarnings } from "./gaps.ts";
import { joinStudies } from "./growth.ts";

function studyIn({ manifest, path }: Contents): Study {
  if (manifest) return resolveStudy(manifest.spec);
  throw new InputError("directory", `${show(path)} holds no stored run: it has no intact run.json or data file`);
}

function directoryWarnings(directories: Contents[]): string[] {
  const versions = [...new Set(directories.flatMap(({ versions }) => [...versions]))];
  const found = directories.filter(({ strays }) => strays.length > 0).map(({ path }) =>
    `${path} also has data files of a spec that does not join its own; what only that spec asks for is left out.`
  );
  if (versions.length > 1) found.push(`The realisations come from several versions of lbit: ${versions.join(", ")}.`);
  return found;
}

export class StoredRun {
  readonly #catalogue: Catalogue;
  readonly #warnings: string[];

  private constructor(readonly study: Study, catalogue: Catalogue, warnings: string[]) {
    this.#catalogue = catalogue;
    this.#warnings = warnings;
  }

  /** Finds the realisations of a study in directories whose manifests agree with it. */
  static async scan(study: Study, directories: Contents[]): Promise<StoredRun> {
    return new StoredRun(study, await Catalogue.scan(study, directories), directoryWarnings(directories));
  }

  /** All that some directories hold. */
  static async open(paths: string | readonly string[]): Promise<StoredRun> {
    const directories = [paths].flat().map(readDirectory);
    if (directories.length === 0) throw invalid("directories", "at least one directory", paths);
    const study = directories.map(studyIn).reduce((all, next) => joinStudies(all, next, directories[0].path));
    return await StoredRun.scan(study, directories);
  }

  /** The realisations of a point that have every observable, rising. */
  indices(point: number): number[] {
    return this.#catalogue.points[point].begun().filter((index) => this.has(point, index));
  }

  has(point: number, index: number): boolean {
    return this.#catalogue.points[point].has(index);
  }

  /** `values`, if given, is overwritten in place of a new array. */
  sample(point: number, index: number, values?: Float64Array): Sample {
    return this.#catalogue.points[point].sample(index, values);
  }

  async #pointResult(point: number): Promise<Result> {
    const spec = this.study.points[point];
    const indices = this.indices(point);
    const tally = new Tally(spec);
    const values = new Float64Array(layoutOf(spec).length);
    for (const [k, index] of indices.entries()) {
      tally.add(this.sample(point, index, values));
      if ((k + 1) % FRAMES_PER_TURN === 0) await yieldTurn();
    }
    const result = tally.result();
    result.warnings.push(...this.#warnings);
    const missing = gapsIn(indices, spec.realizations);
    if (missing.length === 0) return result;
    const records = this.#catalogue.points[point];
    const held = records.begun().filter((index) => !records.has(index)).map((index) => records.held(index));
    result.warnings.push(
      missingWarning(missing, spec.realizations, this.#catalogue.isDamaged),
      ...partialWarnings(held),
    );
    return { ...result, missing };
  }

  /** The averages, taken in the order of the realisations, as an uninterrupted run takes them. */
  async result(): Promise<Result | SweepResult> {
    const results: Result[] = [];
    for (const point of this.study.points.keys()) results.push(await this.#pointResult(point));
    return joinResults(this.study, results);
  }
}
