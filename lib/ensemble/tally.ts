import { usedTimes } from "../model/times.ts";
import { dependsOnTime } from "../observables/table.ts";
import { columnAxesOf, type Layout, type Slot, ticksOf } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import { VERSION } from "../version.ts";
import type { Sample } from "./measure.ts";
import type { Reducer } from "./reducers/reducer.ts";
import { REDUCERS } from "./reducers/table.ts";
import { type Result, RESULT_FORMAT } from "./result.ts";
import type { Estimate } from "./series.ts";

function describeAxes(spec: Spec): Pick<Result, "axes" | "withoutTime"> {
  const named = spec.observables.flatMap((name) => {
    const axes = columnAxesOf(spec, name);
    return axes.length > 0 ? [[name, Object.fromEntries(axes.map((axis) => [axis.name, ticksOf(axis)]))]] : [];
  });
  const withoutTime = spec.observables.filter((name) => !dependsOnTime(name));
  return {
    ...(named.length > 0 && { axes: Object.fromEntries(named) }),
    ...(withoutTime.length > 0 && { withoutTime }),
  };
}

/** Makes the result of one spec from its samples, by every reducer. They must come in the order of their realisations. */
export class Tally {
  readonly #layout: Layout;
  readonly #reducers: Reducer[];
  #count = 0;

  constructor(readonly spec: Spec) {
    this.#layout = layoutOf(spec);
    this.#reducers = REDUCERS.map((make) => make(spec, this.#layout));
  }

  add(sample: Sample): void {
    this.#count++;
    for (const reducer of this.#reducers) reducer.add(sample);
  }

  result(): Result {
    const { spec } = this;
    const estimateOf = (slot: Slot): Estimate =>
      Object.assign({}, ...this.#reducers.map((reducer) => reducer.estimate?.(slot)));
    const slots = this.#count > 0 ? this.#layout.slots : [];
    return {
      format: RESULT_FORMAT,
      version: VERSION,
      spec,
      times: usedTimes(spec),
      realizations: this.#count,
      observables: Object.fromEntries(slots.map((slot) => [slot.name, estimateOf(slot)])),
      ...describeAxes(spec),
      warnings: this.#reducers.flatMap((reducer) => reducer.warnings?.() ?? []),
    };
  }
}
