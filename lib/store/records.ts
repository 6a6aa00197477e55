/** The frames of one point. The values of a realisation may lie in several, each with some of the observables and times. */
import type { Sample } from "../ensemble/measure.ts";
import { listTimes } from "../model/times.ts";
import { dependsOnTime, type ObservableName } from "../observables/table.ts";
import { joinFlags } from "../questions/flags.ts";
import { isForced } from "../solvers/route.ts";
import { type Layout, slotsOf } from "../spec/layout.ts";
import { layoutOf, routeOf } from "../spec/plan.ts";
import { keysFor, type Spec } from "../spec/spec.ts";
import { sampleFlags } from "./frame.ts";
import { isSame } from "./growth.ts";
import { Places } from "./places.ts";

const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** Frames that have one layout. */
interface FrameGroup {
  layout: Layout;
  /** Those of its observables that are asked for. */
  names: ObservableName[];
  /** For each time that is asked for, its place among those of the frames; -1 if they lack it. */
  rows: number[];
  isRouteForced: boolean;
  /** Of two frames with the same value, that of the lower rank counts. It is 0 for those of a fresh run. */
  rank: number;
  places: Places;
}

/** Some consecutive values of a frame, and where they go. */
interface Piece {
  from: number;
  to: number;
  length: number;
}

/** How the frames of a realisation make up its values. Realisations that lie in the same groups share one. */
interface Assembly {
  pieces: Map<FrameGroup, Piece[]>;
  /** What to compute for the realisation to be whole. It has no observables if it is. */
  lacking: Pick<Spec, "observables" | "times">;
}

export class Records {
  readonly #layout: Layout;
  readonly #isRouteForced: boolean;
  readonly #times: number[];
  /** By rank. */
  readonly #groups: FrameGroup[] = [];
  readonly #assemblies = new Map<string, Assembly>();

  constructor(readonly spec: Spec) {
    this.#layout = layoutOf(spec);
    this.#isRouteForced = isForced(routeOf(spec));
    this.#times = listTimes(spec.times);
  }

  /** Where to note the frames that were computed by `source`, which is the same point with any observables and times. */
  addGroup(source: Spec): Places {
    const names = source.observables.filter((name) =>
      this.spec.observables.includes(name) && isSame(keysFor(source, name), keysFor(this.spec, name))
    );
    const times = listTimes(source.times);
    const rowOf = new Map(times.map((time, row) => [time, row]));
    const rows = this.#times.map((time) => rowOf.get(time) ?? -1);
    const isRouteForced = isForced(routeOf(source));
    const rank = 2 * Number(isRouteForced !== this.#isRouteForced) + Number(!isSame(times, this.#times));
    const places = new Places();
    this.#groups.unshift({ layout: layoutOf(source), names, rows, isRouteForced, rank, places });
    this.#groups.sort((a, b) => a.rank - b.rank);
    this.#assemblies.clear();
    return places;
  }

  #assemble(groups: FrameGroup[]): Assembly {
    const pieces = new Map<FrameGroup, Piece[]>();
    const add = (group: FrameGroup, piece: Piece): void => {
      if (!pieces.has(group)) pieces.set(group, []);
      const last = pieces.get(group)!.at(-1);
      if (last && last.from + last.length === piece.from && last.to + last.length === piece.to) {
        last.length += piece.length;
      } else pieces.get(group)!.push(piece);
    };
    const observables = new Set<ObservableName>();
    const times = new Set<number>();
    for (const name of this.spec.observables) {
      // A forced route gives the other observables at little cost, so they are then not taken from another.
      const holding = groups.filter(({ names, isRouteForced }) =>
        names.includes(name) && (isRouteForced || !this.#isRouteForced)
      );
      const sources = dependsOnTime(name)
        ? this.#times.map((_, t) => holding.find(({ rows }) => rows[t] >= 0))
        : [holding[0]];
      if (sources.includes(undefined)) observables.add(name);
      slotsOf(this.#layout, name).forEach(({ offset, columns }, k) =>
        sources.forEach((group, t) => {
          if (!group) return void (dependsOnTime(name) && times.add(this.#times[t]));
          const from = slotsOf(group.layout, name)[k].offset + (dependsOnTime(name) ? group.rows[t] * columns : 0);
          add(group, { from, to: offset + t * columns, length: columns });
        })
      );
    }
    const lacksAll = this.#isRouteForced && observables.size > 0;
    const isPart = times.size > 0 && times.size < new Set(this.#times).size;
    return {
      pieces,
      lacking: {
        observables: lacksAll ? this.spec.observables : [...observables],
        times: isPart ? this.#times.filter((time) => times.delete(time)) : this.spec.times,
      },
    };
  }

  #assemblyOf(index: number): Assembly {
    const name = this.#groups.reduce((marks, { places }) => marks + Number(places.has(index)), "");
    if (!this.#assemblies.has(name)) {
      this.#assemblies.set(name, this.#assemble(this.#groups.filter(({ places }) => places.has(index))));
    }
    return this.#assemblies.get(name)!;
  }

  /** Whether a realisation has every observable at every time. */
  has(index: number): boolean {
    return this.lacking(index).observables.length === 0;
  }

  /** Whether it has any frame. */
  isBegun(index: number): boolean {
    return this.#groups.some(({ places }) => places.has(index));
  }

  /** The realisations that have any frame, rising. */
  begun(): number[] {
    const all = this.#groups.flatMap(({ places }) => places.indices()).sort((a, b) => a - b);
    return all.filter((index, k) => index !== all[k - 1]);
  }

  /** The observables that a realisation has, by any route and at any times. */
  held(index: number): ObservableName[] {
    return this.spec.observables.filter((name) =>
      this.#groups.some(({ names, places }) => names.includes(name) && places.has(index))
    );
  }

  /** What to compute, for a realisation to be whole. It is one object for all that lie in the same groups. */
  lacking(index: number): Assembly["lacking"] {
    return this.#assemblyOf(index).lacking;
  }

  /** The values of a realisation that has them all, written into `values`. */
  sample(index: number, values: Float64Array = new Float64Array(this.#layout.length)): Sample {
    const bytes = new Uint8Array(values.buffer);
    let flags = 0;
    for (const [group, pieces] of this.#assemblyOf(index).pieces) {
      const { file, offset } = group.places.get(index);
      const frame = file.reread(offset, BYTES * group.layout.length);
      flags = joinFlags(flags, sampleFlags(frame.flags));
      for (const { from, to, length } of pieces) {
        bytes.set(frame.payload.subarray(BYTES * from, BYTES * (from + length)), BYTES * to);
      }
    }
    return { values, flags };
  }
}
