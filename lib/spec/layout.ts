/** The shape of each observable's values. Tables, archives, stored runs and plots all follow it. */
import { METHODS } from "../methods/table.ts";
import { timeCount } from "../model/times.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import type { Truncation } from "../questions/questions.ts";
import { keysFor, type Spec } from "./spec.ts";

export interface ValueAxis {
  name: string;
  plural: string;
  length: number;
  /** The number that labels a place along it. */
  tick(place: number): number;
}

/** The axes of an observable after that of time. At one time its values are its columns, the last axis the fastest. */
export function axesOf(spec: Spec, observable: ObservableName): ValueAxis[] {
  return OBSERVABLES[observable].axes.map(({ name, plural, ticks }) => {
    const all = ticks(spec, keysFor(spec, observable));
    return typeof all === "number"
      ? { name, plural, length: all, tick: (place) => place }
      : { name, plural, length: all.length, tick: (place) => all[place] };
  });
}

export function columnCount(axes: ValueAxis[]): number {
  return axes.reduce((product, { length }) => product * length, 1);
}

export function ticksOf({ length, tick }: ValueAxis): number[] {
  return Array.from({ length }, (_, place) => tick(place));
}

/** The place of a column along each axis. */
export function placesOf(axes: ValueAxis[], column: number): number[] {
  return axes.map(({ length }, k) => Math.floor(column / columnCount(axes.slice(k + 1))) % length);
}

/** Where an observable lies among the values of one realisation, which run observable × time × column. */
export interface Slot {
  name: ObservableName;
  offset: number;
  length: number;
  axes: ValueAxis[];
  columns: number;
}

export interface Layout {
  slots: Slot[];
  /** Under a method that sums over windows: after all the values, the `windowChange` of each. Otherwise empty. */
  changes: Slot[];
  /** After those: two slots for each observable whose entropies the method truncates. */
  truncations: Truncation<Slot>[];
  length: number;
}

export function layoutOf(spec: Spec): Layout {
  const slots: Slot[] = [];
  let offset = 0;
  for (const name of spec.observables) {
    const axes = axesOf(spec, name);
    const columns = columnCount(axes);
    const length = timeCount(spec.times) * columns;
    slots.push({ name, offset, length, axes, columns });
    offset += length;
  }
  const method = METHODS[spec.method];
  const next = (slot: Slot): Slot => ({ ...slot, offset: (offset += slot.length) - slot.length });
  const changes = method.hasWindowChange ? slots.map(next) : [];
  const entropic = slots.filter(({ name }) => OBSERVABLES[name].entropic);
  const truncations = entropic.length > 0 && method.truncatesEntropies?.(spec)
    ? entropic.map((slot) => ({ lostWeight: next(slot), excess: next(slot) }))
    : [];
  return { slots, changes, truncations, length: offset };
}

/** Every slot of an observable: its values, and what comes with them. */
export function slotsOf({ slots, changes, truncations }: Layout, name: ObservableName): Slot[] {
  const all = [...slots, ...changes, ...truncations.flatMap(({ lostWeight, excess }) => [lostWeight, excess])];
  return all.filter((slot) => slot.name === name);
}
