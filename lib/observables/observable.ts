import type { Keys, ValuesOf } from "../input/key.ts";
import type { Geometry, Lattice } from "../lattice/geometry.ts";
import type { ModelParameters } from "../model/parameters.ts";
import type { Problem } from "../model/problem.ts";
import { timeCount, usedTimes } from "../model/times.ts";
import type { Question } from "../questions/questions.ts";
import { once } from "../support/tasks.ts";
import type { StateKind } from "../system/state.ts";
import type { System } from "../system/system.ts";

/** The numbers that label the places along an axis. A list is one such. */
export interface Ticks {
  length: number;
  at(place: number): number | undefined;
}

/** An axis of an observable's values. */
export interface Axis<Values = unknown> {
  /** The heading of its column in a table, such as "site", and the name of its array in an archive, "sites". */
  name: string;
  plural: string;
  /** A number n stands for the ticks 0 to n - 1. */
  ticks(problem: Problem, keys: Values): Ticks | number;
}

/** An observable that has this axis has it first. */
export const TIME_AXIS: Axis = {
  name: "time",
  plural: "times",
  ticks(problem) {
    const times = once(() => usedTimes(problem));
    return { length: timeCount(problem.times), at: (t) => times()[t] };
  },
};

/** What an observable may know of one realisation, beside its answers. */
export interface Scene<Values> {
  system: System;
  timeCount: number;
  keys: Values;
}

/** The two ends of a two-point observable. */
export interface Ends {
  /** 1 on each site of the first end. */
  first: Uint8Array;
  /** For each column of the values: whether its second end has any of some sites, which are marked by 1. */
  isSecondAmong(marked: Uint8Array): boolean[];
}

export interface Observable<Own extends Keys = Keys> {
  /** Its name in a plot. */
  label: string;
  /** What it is, in whole sentences with its formula. The reference of the manual prints this. */
  definition: string;
  /** The keys of the spec that it reads. It is given the values of these, and of no others. */
  keys: Own;
  /** If no key chooses its sites: which they are, in words. A warning of `sites` or `origin` says so. */
  refersTo?(lattice: Geometry): string;
  /** With none, it is one number. */
  axes: Axis<NoInfer<ValuesOf<Own>>>[];
  /** If it joins two ends, so that it is 0 in any window that lacks one of them. */
  ends?(lattice: Geometry, keys: NoInfer<ValuesOf<Own>>): Ends;
  /** If windows of some lengths are too small to show some of its columns for another reason: which they can show. */
  fitsWindows?(parameters: ModelParameters, keys: NoInfer<ValuesOf<Own>>, lengths: number[]): boolean[];
  /** The kinds of initial state that it has a meaning and a formula for; by default, the `PURE_SITE_STATES`. */
  states?: StateKind[];
  /** Why it says nothing about another kind of state, as a sentence. */
  isTrivialFrom?: Partial<Record<StateKind, string>>;
  /** Whether it is read off the state across the edge of a region, as entropies are. A method may truncate that. */
  entropic?: true;
  /** Whether it is linear in answers that are linear in the state, so that its average over time follows from theirs. */
  linear?: true;
  /** Whether it is an absolute value, so that noise in one realisation raises its average instead of cancelling. */
  absolute?: true;
  /** About how much it scatters among realisations, if it averages over sites. The estimate of a run's time reads it. */
  scatter?(lattice: Geometry, keys: NoInfer<ValuesOf<Own>>): number;
  /** Whether its plots have a logarithmic axis. */
  logarithmic?: boolean;
  /** Whether it has no meaning, or another formula, for a mixed state, such as a bath leaves. */
  needsPureState?: true;
  /** Why it has no meaning for a model, after "OBSERVABLE …". */
  cannotTake?(parameters: ModelParameters): string | undefined;
  /** What it needs to know. That decides which methods take it, and what it costs. */
  questions(lattice: Lattice, keys: NoInfer<ValuesOf<Own>>, state: StateKind): Question[];
  /** Its values from an answer to each question, laid out along its axes, with the last varying fastest. */
  measure(answers: Float64Array[], scene: Scene<NoInfer<ValuesOf<Own>>>): Float64Array;
  warnings?(parameters: ModelParameters): string[];
}

/** Defines an observable, with the types of its keys inferred. */
export function observable<Own extends Keys>(definition: Observable<Own>): Observable<Own> {
  if (definition.axes.indexOf(TIME_AXIS) > 0) throw new Error(`time must be the first axis of ${definition.label}`);
  return definition;
}
