/** Walks through an observable's values by their axes. */
import type { ObservableName } from "../input/types.ts";
import { TIME_AXIS } from "../observables/observable.ts";
import { SITE_AXIS } from "../observables/sites.ts";
import { OBSERVABLES } from "../observables/table.ts";
import { axesOf, columnAxesOf, isTime, placesOf, type ValueAxis, valueCount } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import type { Cell } from "./table.ts";

/** A value, or a list along an axis of more of them. */
export type Nested = number | null | Nested[];

/** The value at a place along each axis. One that lacks the last axes is the same all along them. */
export function valueAt(series: Nested | undefined, places: number[]): number | null {
  let value = series ?? null;
  for (const place of places) value = Array.isArray(value) ? value[place] ?? null : value;
  return value as number | null;
}

export function axisNamesOf(observables: ObservableName[]): string[] {
  return [...new Set(observables.flatMap((name) => OBSERVABLES[name].axes.map((axis) => axis.name)))];
}

/** The axes that have a column in a CSV. The time and the site are always there, so that programs can rely on them. */
export function csvAxisNames(observables: ObservableName[]): string[] {
  return [...new Set([TIME_AXIS.name, SITE_AXIS.name, ...axisNamesOf(observables)])];
}

export interface Entry {
  places: number[];
  /** Those along the axes other than time, for what does not depend on it. */
  column: number[];
  /** Its tick on each of the axes asked for; null on one that the observable lacks. */
  ticks: Cell[];
}

/** Each value of an observable. Whole ticks other than times come as text, so that no table rounds them. */
export function* entriesOf(spec: Spec, name: ObservableName, shown: string[], hasTime = true): Generator<Entry> {
  const axes = hasTime ? axesOf(spec, name) : columnAxesOf(spec, name);
  const indices = shown.map((wanted) => axes.findIndex((axis) => axis.name === wanted));
  const firstOfColumn = axes.filter(isTime).length;
  const cellOf = (axis: ValueAxis, place: number): Cell => {
    const tick = axis.tick(place);
    return !isTime(axis) && Number.isSafeInteger(tick) ? String(tick) : tick;
  };
  for (let index = 0, count = valueCount(axes); index < count; index++) {
    const places = placesOf(axes, index);
    const ticks = indices.map((k) => k < 0 ? null : cellOf(axes[k], places[k]));
    yield { places, column: places.slice(firstOfColumn), ticks };
  }
}

/** For arithmetic and for HDF5, which have no null. */
export function withNaN<Shape extends Nested>(series: Shape): Shape {
  return (Array.isArray(series) ? series.map(withNaN) : series ?? NaN) as Shape;
}
