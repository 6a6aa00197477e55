/** The realisations in one or more directories, each counted once. */
import type { Sample } from "../ensemble/measure.ts";
import { joinResults, type Result, type SweepResult, Tally } from "../ensemble/result.ts";
import { layoutOf } from "../spec/layout.ts";
import { resolveStudy, type Study } from "../spec/study.ts";
import { InputError, invalid, show } from "../support/errors.ts";
import type { DataReader } from "./data_file.ts";
import { type FrameHeader, MANIFEST_POINT } from "./frame.ts";
import { type Contents, readDirectory, requireSameSpec } from "./manifest.ts";

/** The most frames read before other work on this thread gets a turn. */
const FRAMES_PER_TURN = 2000;
const yieldTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

export class StoredRun {
  /** For each point and realisation: its file and its offset there. */
  readonly #places: { files: DataReader[]; offsets: number[] }[];
  readonly #versions = new Set<string>();
  #damaged = 0;

  private constructor(readonly study: Study) {
    this.#places = study.points.map(() => ({ files: [], offsets: [] }));
  }

  /** Finds the realisations of a study in directories whose manifests agree with it. */
  static async scan(study: Study, directories: Contents[]): Promise<StoredRun> {
    const run = new StoredRun(study);
    const lengths = study.points.map((spec) => 8 * layoutOf(spec).length);
    const plausible = ({ point, length }: FrameHeader): boolean =>
      point === MANIFEST_POINT || length === lengths[point];
    let seen = 0;
    for (const { files, manifest, versions } of directories) {
      for (const version of versions) run.#versions.add(version);
      for (const file of files) {
        for (const { run: id, point, realization, offset } of file.frames(plausible, () => run.#damaged++)) {
          if (++seen % FRAMES_PER_TURN === 0) await yieldTurn();
          if (id !== manifest!.id || point === MANIFEST_POINT || realization >= study.spec.realizations) continue;
          const place = run.#places[point];
          if (!place.files[realization]) {
            place.files[realization] = file;
            place.offsets[realization] = offset;
          }
        }
      }
    }
    return run;
  }

  static async open(paths: string | readonly string[]): Promise<StoredRun> {
    const directories = [paths].flat().map(readDirectory);
    if (directories.length === 0) throw invalid("directories", "at least one directory", paths);
    const studies = directories.map(({ manifest, path }) => {
      if (!manifest) {
        throw new InputError("directory", `${show(path)} holds no stored run: it has no intact run.json or data file`);
      }
      return resolveStudy(manifest.spec);
    });
    studies.forEach(({ spec }, k) => requireSameSpec(spec, studies[0].spec, directories[k].path));
    return await StoredRun.scan(
      studies.reduce((a, b) => b.spec.realizations > a.spec.realizations ? b : a),
      directories,
    );
  }

  /** The stored realisations of a point, rising. */
  indices(point: number): number[] {
    const found: number[] = [];
    this.#places[point].files.forEach((_, index) => found.push(index));
    return found;
  }

  has(point: number, index: number): boolean {
    return this.#places[point].files[index] !== undefined;
  }

  sample(point: number, index: number): Sample {
    const { files, offsets } = this.#places[point];
    const frame = files[index].reread(offsets[index], 8 * layoutOf(this.study.points[point]).length);
    return { values: new Float64Array(frame.payload.slice().buffer), flags: frame.flags };
  }

  async #pointResult(point: number): Promise<Result> {
    const spec = this.study.points[point];
    const tally = new Tally(spec);
    const missing: [number, number][] = [];
    let next = 0;
    for (const index of [...this.indices(point), spec.realizations]) {
      if (index > next) missing.push([next, index - 1]);
      next = index + 1;
      if (index < spec.realizations) tally.add(this.sample(point, index));
      if (next % FRAMES_PER_TURN === 0) await yieldTurn();
    }
    const result = tally.result();
    if (this.#versions.size > 1) {
      result.warnings.push(`The realisations come from several versions of lbit: ${[...this.#versions].join(", ")}.`);
    }
    if (missing.length === 0) return result;
    const ranges = missing.slice(0, 12).map(([first, last]) => first === last ? first : `${first}-${last}`).join(", ");
    const damage = this.#damaged > 0 ? " Some records are torn or damaged, and are left out." : "";
    result.warnings.push(
      `${spec.realizations - result.realizations} of ${spec.realizations} realisations are missing: ${ranges}${
        missing.length > 12 ? ", ..." : ""
      }.${damage}`,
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
