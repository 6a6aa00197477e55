/** Walks through an observable's values by their axes. */
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { axesOf, columnCount, placesOf } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import type { Cell } from "./table.ts";

/** Lists over the times, and within them over each axis. */
export type Nested = (number | null | Nested)[];

export function valueAt(series: Nested | null | undefined, t: number, places: number[]): number | null {
  let value = series?.[t] ?? null;
  for (const place of places) value = (value as Nested | null)?.[place] ?? null;
  return value as number | null;
}

/** The same for what does not depend on the time. */
export function markAt(marks: number | Nested | undefined, places: number[]): number | null {
  return marks === undefined ? null : valueAt([marks], 0, places);
}

export function axisNamesOf(observables: ObservableName[]): string[] {
  return [...new Set(observables.flatMap((name) => OBSERVABLES[name].axes.map((axis) => axis.name)))];
}

/** The axes that have a column in a CSV. That of the sites is always there, so that programs can rely on it. */
export function csvAxisNames(observables: ObservableName[]): string[] {
  return [...new Set(["site", ...axisNamesOf(observables)])];
}

export interface Entry {
  t: number;
  places: number[];
  /** Its tick on each of the axes asked for; null on one that the observable lacks. */
  ticks: Cell[];
}

/** Each value of an observable. Whole ticks come as text, so that no table rounds them. */
export function* entriesOf(spec: Spec, name: ObservableName, timeCount: number, shown: string[]): Generator<Entry> {
  const axes = axesOf(spec, name);
  const indices = shown.map((wanted) => axes.findIndex((axis) => axis.name === wanted));
  const cellOf = (tick: number): Cell => Number.isSafeInteger(tick) ? String(tick) : tick;
  for (let t = 0; t < timeCount; t++) {
    for (let column = 0, count = columnCount(axes); column < count; column++) {
      const places = placesOf(axes, column);
      yield { t, places, ticks: indices.map((k) => k < 0 ? null : cellOf(axes[k].tick(places[k]))) };
    }
  }
}
