/**
 * The mean of a stored run over a range of its times. The times of one realisation are correlated, so each realisation is
 * averaged first, and the errors and the statistics are those of these averages.
 */
import { distribution } from "../ensemble/reducers/distribution.ts";
import { means } from "../ensemble/reducers/means.ts";
import { joinResults, type Result, type SweepResult } from "../ensemble/result.ts";
import type { Estimate } from "../ensemble/series.ts";
import { dependsOnTime } from "../observables/table.ts";
import { placesOfTimes } from "../spec/interval.ts";
import { isTime, type Layout, type Slot } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import { invalid } from "../support/errors.ts";
import { Turns } from "../support/turns.ts";
import type { StoredRun } from "./stored_run.ts";

/** The layout of the values and their changes, with the axis of time taken out. */
function withoutTimeAxis({ slots, changes }: Layout): Layout {
  let length = 0;
  const shortened = (slot: Slot): Slot => ({
    ...slot,
    axes: slot.axes.filter((axis) => !isTime(axis)),
    length: slot.columns,
    offset: (length += slot.columns) - slot.columns,
  });
  return { slots: slots.map(shortened), changes: changes.map(shortened), truncations: [], length };
}

/** `whole` is the result of the same point at all its times. */
async function pointMean(run: StoredRun, point: number, whole: Result, [from, to]: number[]): Promise<Result> {
  const { spec } = whole;
  const places = placesOfTimes(spec, { from, to });
  const full = layoutOf(spec);
  const layout = withoutTimeAxis(full);
  const [sources, targets] = [full, layout].map(({ slots, changes }) => [...slots, ...changes]);
  const reducers = [means, distribution].map((make) => make(spec, layout));
  const turns = new Turns();
  for (const index of run.indices(point)) {
    const { values, flags } = run.sample(point, index);
    const averaged = new Float64Array(layout.length);
    sources.forEach(({ name, offset, columns }, k) => {
      const rows = dependsOnTime(name) ? places : [0];
      for (let column = 0; column < columns; column++) {
        const total = rows.reduce((sum, t) => sum + values[offset + t * columns + column], 0);
        averaged[targets[k].offset + column] = total / rows.length;
      }
    });
    for (const reducer of reducers) reducer.add({ values: averaged, flags });
    await turns.after(values.length);
  }
  const estimateOf = (slot: Slot): Estimate => {
    const lost = whole.observables[slot.name]!.lostWeight;
    const lostWeight = lost && { lostWeight: places.reduce((sum, t) => sum + lost[t], 0) / places.length };
    return Object.assign({}, ...reducers.map((reducer) => reducer.estimate?.(slot)), lostWeight);
  };
  const slots = layout.slots.filter(({ name }) => whole.observables[name]);
  return {
    ...whole,
    times: places.map((t) => whole.times[t]),
    over: [from, to],
    observables: Object.fromEntries(slots.map((slot) => [slot.name, estimateOf(slot)])),
    withoutTime: spec.observables,
    warnings: [...whole.warnings, ...reducers[1].warnings?.() ?? []],
  };
}

export async function meanOverTimes(run: StoredRun, over: number[]): Promise<Result | SweepResult> {
  if (!run.study.spec.observables.some(dependsOnTime)) {
    throw invalid("over", "left out, since no observable of this run depends on the time", over);
  }
  const results: Result[] = [];
  for (const [point, spec] of run.study.points.entries()) {
    // The statistics at single times would only cost time, and bring warnings about values that are not shown.
    const whole = await run.pointResult(point, { ...spec, statistics: undefined });
    results.push(await pointMean(run, point, { ...whole, spec }, over));
  }
  return joinResults(run.study, results);
}
