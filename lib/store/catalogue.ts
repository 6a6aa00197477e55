/** Finds the frames that a study can use, in directories of one seed, whichever edition they were written under. */
import { layoutOf } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import { resolveStudy, type Study } from "../spec/study.ts";
import { once } from "../support/tasks.ts";
import type { Contents } from "./directory.ts";
import { type FrameHeader, heldObservables, MANIFEST_POINT, omissionsOf } from "./frame.ts";
import { pointIdentity } from "./growth.ts";
import { editionsOf } from "./manifest.ts";
import type { Places } from "./places.ts";
import { Records } from "./records.ts";

/** The most frames read before other work on this thread gets a turn. */
export const FRAMES_PER_TURN = 2000;
export const yieldTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** The frames of one point of one edition, with the same observables. */
interface Kind {
  bytes: number;
  /** Undefined if the study does not ask for the point. */
  places(): Places | undefined;
}

export class Catalogue {
  /** For each point of the study. */
  readonly points: Records[];
  readonly #byIdentity: Map<string, Records>;
  isDamaged = false;

  private constructor(readonly study: Study) {
    this.points = study.points.map((spec) => new Records(spec));
    this.#byIdentity = new Map(this.points.map((records) => [pointIdentity(records.spec), records]));
  }

  /** The directories must have the study's disorder. */
  static async scan(study: Study, directories: Contents[]): Promise<Catalogue> {
    const catalogue = new Catalogue(study);
    for (const contents of directories) await catalogue.#add(contents);
    return catalogue;
  }

  #kind(point: Spec, flags: number): Kind {
    const source = { ...point, observables: heldObservables(point.observables, flags) };
    return {
      bytes: Float64Array.BYTES_PER_ELEMENT * layoutOf(source).length,
      places: once(() => this.#byIdentity.get(pointIdentity(source))?.shelve(source)),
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
    let seen = 0;
    for (const file of files) {
      for (const frame of file.frames(plausible, () => this.isDamaged = true)) {
        if (++seen % FRAMES_PER_TURN === 0) await yieldTurn();
        if (frame.realization >= this.study.spec.realizations) continue;
        kindOf(frame)?.places()?.add(frame.realization, file, frame.offset);
      }
    }
  }
}
