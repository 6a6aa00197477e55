import type { Keys, ValuesOf } from "../input/key.ts";
import type { KeyValues } from "../input/types.ts";
import type { MethodName } from "../methods/table.ts";
import type { Problem } from "../model/problem.ts";
import { initialStateOf } from "../model/states/table.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { isAboutRegion, type Question, sameQuestion } from "../questions/questions.ts";
import type { KeyName } from "./keys.ts";

interface Core extends Problem {
  observables: ObservableName[];
  sites?: number[];
  origin: number;
  region?: number[];
  otherRegion?: number[];
  method: MethodName;
  realizations: number;
}

/** A checked spec with its defaults and its seed filled in. It reruns as it stands. */
export interface Spec extends Core, Partial<Omit<KeyValues, keyof Core>> {}

/** The values of the keys that an observable declares. */
export function keysFor(spec: Spec, name: ObservableName): ValuesOf<Keys> {
  return Object.fromEntries(Object.keys(OBSERVABLES[name].keys).map((key) => [key, spec[key as KeyName]]));
}

/** What a spec's observables ask: each question once, and for each observable the places of its own in that list. */
export function questionsOf(spec: Spec): { questions: Question[]; places: number[][] } {
  const questions: Question[] = [];
  const placeOf = (question: Question): number => {
    const place = questions.findIndex((other) => sameQuestion(question, other));
    return place < 0 ? questions.push(question) - 1 : place;
  };
  const places = spec.observables.map((name) => {
    const own = OBSERVABLES[name].questions(spec, keysFor(spec, name), initialStateOf(spec).kind);
    const summands = own.filter(isAboutRegion).length;
    return own.map((question) => placeOf(isAboutRegion(question) ? { ...question, summands } : question));
  });
  return { questions, places };
}
