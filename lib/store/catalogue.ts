/** Finds the frames that a study can use, in directories of one seed, whichever edition they were written under. */
import { layoutOf } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import { resolveStudy, type Study } from "../spec/study.ts";
import { once } from "../support/tasks.ts";
import type { Contents } from "./directory.ts";
import { type FrameHeader, heldObservables, MANIFEST_POINT, omissionsOf } from "./frame.ts";
import { pointIdentity } from "./growth.ts";
import { editionsOf } from "./manifest.ts";
import type { Places } from "./places.ts";
import { Records } from "./records.ts";
import { firstOf, type Shard, WHOLE } from "./shards.ts";

/** The most frames read before other work on this thread gets a turn. */
export const FRAMES_PER_TURN = 2000;
export const yieldTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** The frames of one point of one edition, with the same observables. */
interface Kind {
  bytes: number;
  /** Undefined if the study does not ask for the point. */
  found(): { point: number; places: Places } | undefined;
}

export class Catalogue {
  /** For each point of the study. */
  readonly points: Records[];
  readonly #byIdentity: Map<string, number>;
  isDamaged = false;

  private constructor(readonly study: Study, readonly shard: Shard) {
    this.points = study.points.map((spec) => new Records(spec));
    this.#byIdentity = new Map(study.points.map((spec, point) => [pointIdentity(spec), point]));
  }

  /** The directories must have the study's disorder. Only the realisations of the shard are found. */
  static async scan(study: Study, directories: Contents[], shard: Shard = WHOLE): Promise<Catalogue> {
    const catalogue = new Catalogue(study, shard);
    for (const contents of directories) await catalogue.#add(contents);
    return catalogue;
  }

  #kind(point: Spec, flags: number): Kind {
    const source = { ...point, observables: heldObservables(point.observables, flags) };
    return {
      bytes: Float64Array.BYTES_PER_ELEMENT * layoutOf(source).length,
      found: once(() => {
        const point = this.#byIdentity.get(pointIdentity(source));
        return point === undefined ? undefined : { point, places: this.points[point].addGroup(source) };
      }),
    };
  }

  async #add({ files, manifest, strays }: Contents): Promise<void> {
    const editions = [...strays, ...editionsOf(manifest!)];
    const pointsOf = new Map(editions.map(({ id, spec }) => [id, once(() => resolveStudy(spec).points)]));
    const kinds = new Map<string, Kind>();
    const kindOf = ({ run, point, flags }: FrameHeader): Kind | undefined => {
      const spec = pointsOf.get(run)?.()[point];
      const name = `${run} ${point} ${omissionsOf(flags)}`;
      if (spec && !kinds.has(name)) kinds.set(name, this.#kind(spec, flags));
      return kinds.get(name);
    };
    const plausible = (header: FrameHeader): boolean =>
      header.point === MANIFEST_POINT || header.length === kindOf(header)?.bytes;
    const { shard, study: { spec: { realizations } } } = this;
    const isOwn = (header: FrameHeader): boolean => {
      const found = kindOf(header)?.found();
      return found !== undefined && header.realization % shard.count === firstOf(found.point, realizations, shard);
    };
    let seen = 0;
    for (const file of files) {
      for (const frame of file.frames(plausible, () => this.isDamaged = true, shard.count > 1 ? isOwn : undefined)) {
        if (++seen % FRAMES_PER_TURN === 0) await yieldTurn();
        if (frame.realization >= realizations) continue;
        kindOf(frame)?.found()?.places.add(frame.realization, file, frame.offset);
      }
    }
  }
}
