import type { Keys, ValuesOf } from "../input/key.ts";
import type { System } from "../model/build.ts";
import type { Geometry, Lattice, ModelParameters } from "../model/parameters.ts";
import type { Question } from "../questions/questions.ts";

/** An axis of an observable's values, after that of time. */
export interface Axis<Values> {
  /** The heading of its column in a table, such as "site", and the name of its array in an archive, "sites". */
  name: string;
  plural: string;
  /** The number that labels each place along it; n alone stands for 0 to n - 1. */
  ticks(lattice: Geometry, keys: Values): number[] | number;
}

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
  /** The keys of the spec that it reads. It is given the values of these, and of no others. */
  keys: Own;
  /** If no key chooses its sites: which they are, in words. A warning of `sites` or `origin` says so. */
  refersTo?(lattice: Geometry): string;
  axes: Axis<NoInfer<ValuesOf<Own>>>[];
  /** If it joins two ends, so that it is 0 in any window that lacks one of them. */
  ends?(lattice: Geometry, keys: NoInfer<ValuesOf<Own>>): Ends;
  /** Whether the superposition of l-bits supports it. */
  superposition?: boolean;
  /** Whether it is made of entropies, which a method may truncate. It then has no axes. */
  entropic?: true;
  /** Whether it is an absolute value, so that noise in one realisation raises its average instead of cancelling. */
  absolute?: true;
  /** Whether its plots have a logarithmic axis. */
  logarithmic?: boolean;
  /** Whether it has no meaning, or another formula, for the mixed state that a bath leaves. */
  needsPureState?: true;
  /** Why it has no meaning for a model, after "OBSERVABLE …". */
  cannotTake?(parameters: ModelParameters): string | undefined;
  /** What it needs to know. That decides which methods take it, and what it costs. */
  questions(lattice: Lattice, keys: NoInfer<ValuesOf<Own>>): Question[];
  /** Its values from an answer to each question, laid out time × its axes. */
  measure(answers: Float64Array[], scene: Scene<NoInfer<ValuesOf<Own>>>): Float64Array;
  warnings?(parameters: ModelParameters): string[];
}

/** Defines an observable, with the types of its keys inferred. */
export function observable<Own extends Keys>(definition: Observable<Own>): Observable<Own> {
  return definition;
}
