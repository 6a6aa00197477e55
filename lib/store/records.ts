/** The frames of one point. The values of a realisation may lie in several, each with some of the observables. */
import type { Sample } from "../ensemble/measure.ts";
import type { ObservableName } from "../observables/table.ts";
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
  isRouteForced: boolean;
  places: Places;
}

export class Records {
  readonly #layout: Layout;
  readonly #isRouteForced: boolean;
  /** Those whose route is that of the spec come first. */
  readonly #groups: FrameGroup[] = [];

  constructor(readonly spec: Spec) {
    this.#layout = layoutOf(spec);
    this.#isRouteForced = isForced(routeOf(spec));
  }

  /** Where to note the frames that were computed by `source`, which is the same point with any observables. */
  addGroup(source: Spec): Places {
    const names = source.observables.filter((name) =>
      this.spec.observables.includes(name) && isSame(keysFor(source, name), keysFor(this.spec, name))
    );
    const group = { layout: layoutOf(source), names, isRouteForced: isForced(routeOf(source)), places: new Places() };
    if (group.isRouteForced === this.#isRouteForced) this.#groups.unshift(group);
    else this.#groups.push(group);
    return group.places;
  }

  /** A forced route gives the other observables at little cost, so they are then not taken from another. */
  #groupOf(index: number, name: ObservableName): FrameGroup | undefined {
    return this.#groups.find(({ names, places, isRouteForced }) =>
      (isRouteForced || !this.#isRouteForced) && names.includes(name) && places.has(index)
    );
  }

  /** Whether a realisation has every observable. */
  has(index: number): boolean {
    return this.spec.observables.every((name) => this.#groupOf(index, name));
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

  /** The observables that a realisation has, by any route. */
  held(index: number): ObservableName[] {
    return this.spec.observables.filter((name) =>
      this.#groups.some(({ names, places }) => names.includes(name) && places.has(index))
    );
  }

  /** What to compute, for a realisation to have the values of a fresh run. */
  lacking(index: number): ObservableName[] {
    return this.spec.observables.filter((name) => this.#isRouteForced || !this.#groupOf(index, name));
  }

  /** The values of a realisation that has them all, written into `values`. */
  sample(index: number, values: Float64Array = new Float64Array(this.#layout.length)): Sample {
    const bytes = new Uint8Array(values.buffer);
    let flags = 0;
    for (const [group, names] of Map.groupBy(this.spec.observables, (name) => this.#groupOf(index, name)!)) {
      const { file, offset } = group.places.get(index);
      const frame = file.reread(offset, BYTES * group.layout.length);
      flags = joinFlags(flags, sampleFlags(frame.flags));
      for (const name of names) {
        const targets = slotsOf(this.#layout, name);
        slotsOf(group.layout, name).forEach(({ offset, length }, k) =>
          bytes.set(frame.payload.subarray(BYTES * offset, BYTES * (offset + length)), BYTES * targets[k].offset)
        );
      }
    }
    return { values, flags };
  }
}
