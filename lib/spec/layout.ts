/** The shape of each observable's values. Tables, archives, stored runs and plots all follow it. */
import type { ObservableName } from "../input/types.ts";
import { TIME_AXIS } from "../observables/observable.ts";
import { OBSERVABLES } from "../observables/table.ts";
import type { Truncation } from "../questions/answers.ts";
import { hasWindowChange, type Route, truncatesEntropies } from "../solvers/route.ts";
import { keysFor, type Spec } from "./spec.ts";

/** An axis of an observable in one spec. */
export interface ValueAxis {
  name: string;
  plural: string;
  length: number;
  /** The number that labels a place along it. */
  tick(place: number): number;
}

export const isTime = ({ name }: Pick<ValueAxis, "name">): boolean => name === TIME_AXIS.name;

/** The values run along these, with the last varying fastest. */
export function axesOf(spec: Spec, observable: ObservableName): ValueAxis[] {
  return OBSERVABLES[observable].axes.map(({ name, plural, ticks }) => {
    const all = ticks(spec, keysFor(spec, observable));
    return typeof all === "number"
      ? { name, plural, length: all, tick: (place) => place }
      : { name, plural, length: all.length, tick: (place) => all.at(place)! };
  });
}

/** The axes other than time. The values at one time are called the _columns_ of an observable. */
export function columnAxesOf(spec: Spec, observable: ObservableName): ValueAxis[] {
  return axesOf(spec, observable).filter((axis) => !isTime(axis));
}

export function valueCount(axes: ValueAxis[]): number {
  return axes.reduce((product, { length }) => product * length, 1);
}

export function ticksOf({ length, tick }: ValueAxis): number[] {
  return Array.from({ length }, (_, place) => tick(place));
}

/** The place along each axis of value number `index`. */
export function placesOf(axes: ValueAxis[], index: number): number[] {
  const places = axes.map(() => 0);
  for (let k = axes.length - 1; k >= 0; index = Math.floor(index / axes[k--].length)) {
    places[k] = index % axes[k].length;
  }
  return places;
}

/** Where an observable lies among the values of one realisation. */
export interface Slot {
  name: ObservableName;
  offset: number;
  length: number;
  axes: ValueAxis[];
  columns: number;
}

/** The number of values in some slots. */
export const lengthOfSlots = (slots: Slot[]): number => slots.reduce((sum, { length }) => sum + length, 0);

export function valuesIn(values: Float64Array, { offset, length }: Pick<Slot, "offset" | "length">): Float64Array {
  return values.subarray(offset, offset + length);
}

export interface Layout {
  slots: Slot[];
  /** Under a method that sums over windows: after all the values, the `windowChange` of each. Otherwise empty. */
  changes: Slot[];
  /** After those: two slots, with only the axis of time, for each observable whose entropies the method truncates. */
  truncations: Truncation<Slot>[];
  length: number;
}

export function layoutFor(spec: Spec, route: Route): Layout {
  let end = 0;
  const appended = (slot: Omit<Slot, "offset">): Slot => ({ ...slot, offset: (end += slot.length) - slot.length });
  const slots = spec.observables.map((name) => {
    const axes = axesOf(spec, name);
    return appended({
      name,
      axes,
      length: valueCount(axes),
      columns: valueCount(axes.filter((axis) => !isTime(axis))),
    });
  });
  const changes = hasWindowChange(route) ? slots.map(appended) : [];
  const truncated = truncatesEntropies(route) ? slots.filter(({ name }) => OBSERVABLES[name].entropic) : [];
  const truncations = truncated.map(({ name, axes: [time] }) => {
    const slot = { name, axes: [time], length: time.length, columns: 1 };
    return { lostWeight: appended(slot), excess: appended(slot) };
  });
  return { slots, changes, truncations, length: end };
}

/** Every slot of an observable: its values, and what comes with them. */
export function slotsOf({ slots, changes, truncations }: Layout, name: ObservableName): Slot[] {
  const all = [...slots, ...changes, ...truncations.flatMap(({ lostWeight, excess }) => [lostWeight, excess])];
  return all.filter((slot) => slot.name === name);
}
