/** The realisations in one or more directories, each counted once. Those of several seeds are numbered in turn. */
import type { Sample } from "../ensemble/measure.ts";
import { joinResults, type Result, type SweepResult } from "../ensemble/result.ts";
import { Tally } from "../ensemble/tally.ts";
import type { ObservableName } from "../observables/table.ts";
import { layoutOf } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import type { Study } from "../spec/study.ts";
import { invalid } from "../support/errors.ts";
import { Catalogue, FRAMES_PER_TURN, yieldTurn } from "./catalogue.ts";
import { type Contents, readDirectory } from "./directory.ts";
import { gapsIn, missingWarning, partialWarnings, shardWarning } from "./gaps.ts";
import { pool, poolWarnings, seedsOf, type Stream } from "./pooling.ts";
import type { Shard } from "./shards.ts";
import { dueCount } from "./target.ts";

interface ScannedStream extends Stream {
  catalogue: Catalogue;
}

function directoryWarnings(directories: Contents[]): string[] {
  const versions = [...new Set(directories.flatMap(({ versions }) => [...versions]))];
  const found = directories.filter(({ strays }) => strays.length > 0).map(({ path }) =>
    `${path} also has data files of a spec that does not join its own. What only that spec asks for is left out. ` +
    "Move those files to a folder of their own to use them."
  );
  if (versions.length > 1) {
    found.push(
      `The realisations come from several versions of lbit: ${versions.join(", ")}. ` +
        "They are averaged together. Name every one of those versions when you publish the result.",
    );
  }
  return found;
}

/** What a fit or a figure reads of a run, whether or not it is stored. */
export interface Realizations extends Pick<StoredRun, "study" | "indices" | "sample" | "result"> {
  /** Whether each point has only its means, which then stand as its one realisation. */
  readonly hasOnlyMeans?: boolean;
}

export class StoredRun {
  readonly #streams: ScannedStream[];
  /** If it pools several. */
  readonly seeds: Result["seeds"];

  private constructor(readonly study: Study, streams: ScannedStream[]) {
    this.#streams = streams;
    this.seeds = seedsOf(streams);
  }

  /** Finds the realisations of a study in directories whose manifests agree with it; on request only those of a shard. */
  static async scan(study: Study, directories: Contents[], shard?: Shard): Promise<StoredRun> {
    const catalogue = await Catalogue.scan(study, directories, shard);
    return new StoredRun(study, [{ study, directories, first: 0, catalogue }]);
  }

  /** All that some directories hold. */
  static async open(paths: string | readonly string[]): Promise<StoredRun> {
    const directories = [paths].flat().map((path) => readDirectory(path));
    if (directories.length === 0) throw invalid("directories", "at least one directory", paths);
    const { study, streams } = pool(directories);
    const scanned: ScannedStream[] = [];
    for (const stream of streams) {
      scanned.push({ ...stream, catalogue: await Catalogue.scan(stream.study, stream.directories) });
    }
    return new StoredRun(study, scanned);
  }

  #streamOf(point: number, index: number): ScannedStream | undefined {
    return this.#streams.find(({ catalogue, first }) => index >= first && catalogue.points[point].has(index - first));
  }

  /** The realisations of a point that have any frame, rising. */
  #begun(point: number): number[] {
    const all = this.#streams.flatMap(({ catalogue, first }) => catalogue.points[point].begun().map((r) => first + r));
    return all.sort((a, b) => a - b).filter((index, k) => index !== all[k - 1]);
  }

  /** The realisations of a point that have every observable, rising. */
  indices(point: number): number[] {
    return this.#begun(point).filter((index) => this.has(point, index));
  }

  has(point: number, index: number): boolean {
    return this.#streamOf(point, index) !== undefined;
  }

  /** The seed that a stored realisation was drawn from, and its index under that seed. */
  drawOf(point: number, index: number): { seed: number; index: number } {
    const { study, first } = this.#streamOf(point, index)!;
    return { seed: study.spec.seed, index: index - first };
  }

  /** `values`, if given, is overwritten in place of a new array. */
  sample(point: number, index: number, values?: Float64Array): Sample {
    const { catalogue, first } = this.#streamOf(point, index)!;
    return catalogue.points[point].sample(index - first, values);
  }

  /** The observables of each realisation that has only some of the values. */
  #partlyHeld(point: number): ObservableName[][] {
    return this.#begun(point).filter((index) => !this.has(point, index)).map((index) => {
      const { catalogue, first } = this.#streams.find(({ catalogue, first }) =>
        index >= first && catalogue.points[point].isBegun(index - first)
      )!;
      return catalogue.points[point].held(index - first);
    });
  }

  /**
   * The realisations that a point should have, as ranges with their ends left out. In a pool, each seed that has a target
   * is held to that by itself.
   */
  async #dueRanges(point: number): Promise<[first: number, end: number][]> {
    const { realizations, targetError } = this.study.spec;
    if (targetError === undefined) return [[0, realizations]];
    const ends = new Map<number, number>();
    for (const { study: { spec }, catalogue, first } of this.#streams) {
      const count = spec.targetError === undefined ? spec.realizations : await dueCount(catalogue.points[point]);
      ends.set(first, Math.max(ends.get(first) ?? 0, first + count));
    }
    return [...ends];
  }

  /** The same realisations, with other statistics than the study asks for. */
  withStatistics(statistics: string[]): StoredRun {
    const wanted = { statistics: [...new Set(statistics)] };
    const { spec, points, swept } = this.study;
    return new StoredRun(
      { spec: { ...spec, ...wanted }, points: points.map((point) => ({ ...point, ...wanted })), swept },
      this.#streams,
    );
  }

  /** `spec` may differ from that of the point in its statistics. */
  async pointResult(point: number, spec: Spec = this.study.points[point]): Promise<Result> {
    const indices = this.indices(point);
    const tally = new Tally(spec);
    const values = new Float64Array(layoutOf(spec).length);
    for (const [k, index] of indices.entries()) {
      tally.add(this.sample(point, index, values));
      if ((k + 1) % FRAMES_PER_TURN === 0) await yieldTurn();
    }
    const result = { ...tally.result(), ...(this.seeds && { seeds: this.seeds }) };
    const directories = this.#streams.flatMap(({ directories }) => directories);
    result.warnings.push(...poolWarnings(this.#streams), ...directoryWarnings(directories));
    const due = await this.#dueRanges(point);
    const missing = due.flatMap(([first, end]) => gapsIn(indices.filter((r) => r >= first && r < end), end, first));
    if (missing.length === 0) return result;
    const { shard } = this.#streams[0].catalogue;
    if (shard.count > 1) return { ...result, warnings: [...result.warnings, shardWarning(shard)], missing };
    const isDamaged = this.#streams.some(({ catalogue }) => catalogue.isDamaged);
    result.warnings.push(missingWarning(missing, due.reduce((sum, [first, end]) => sum + end - first, 0), isDamaged));
    result.warnings.push(...partialWarnings(this.#partlyHeld(point), spec.observables));
    return { ...result, missing };
  }

  /** The averages, taken in the order of the realisations, as an uninterrupted run takes them. */
  async result(): Promise<Result | SweepResult> {
    const results: Result[] = [];
    for (const point of this.study.points.keys()) results.push(await this.pointResult(point));
    return joinResults(this.study, results);
  }
}
