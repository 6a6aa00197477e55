/** Which keys a spec reads. Each model, potential, state, method and observable declares its own; this joins them. */
import { METHODS } from "../methods/table.ts";
import { MODELS } from "../model/models/table.ts";
import type { ModelName } from "../model/parameters.ts";
import { POTENTIALS } from "../model/potentials/table.ts";
import { INITIAL_STATES } from "../model/states/table.ts";
import { OBSERVABLES } from "../observables/table.ts";
import { alternatives } from "../support/errors.ts";
import { type KeyName, KEYS } from "./keys.ts";

/** Keys and their values, which may not have been checked yet. */
export type Loose = Partial<Record<KeyName, unknown>>;

/** A part of the program that some specs use. */
interface Reader {
  reads: readonly string[];
  /** The keys that decide whether it is used. */
  chosenBy: KeyName[];
  /** That condition in words: its subject, and what is said of it. */
  condition: [string, string];
  isUsed(spec: Loose): boolean;
}

const READ_BY_EVERY_RUN: KeyName[] = [
  "size",
  "boundary",
  "model",
  "fields",
  "background",
  "tilt",
  "bonds",
  "drive",
  "driveAmplitude",
  "driveFrequency",
  "dephasing",
  "initial",
  "times",
  "timeAverage",
  "observables",
  "method",
  "realizations",
  "targetError",
  "statistics",
  "seed",
];

/** The entries of a table, of which a key names one or several. */
function choices<Entry>(name: KeyName, table: Record<string, Entry>, reads: (entry: Entry) => string[]): Reader[] {
  const verb = Array.isArray(KEYS[name].default) ? "include" : "is";
  return Object.entries(table).map(([choice, entry]) => ({
    reads: reads(entry),
    chosenBy: [name],
    condition: [`${name} ${verb}`, `"${choice}"`],
    isUsed: (spec) => [spec[name] ?? KEYS[name].default].flat().includes(choice),
  }));
}

const interactsBy = (spec: Loose): string => MODELS[spec.model as ModelName]?.interactsBy;
const drawsFields = (spec: Loose): boolean => spec.fields === undefined;

const READERS: Reader[] = [
  {
    reads: ["potential", "disorder"],
    chosenBy: ["fields"],
    condition: ["fields", "are not given"],
    isUsed: drawsFields,
  },
  {
    reads: ["bondDisorder"],
    chosenBy: ["model"],
    condition: ["model", 'is not "spins"'],
    isUsed: (spec) => interactsBy(spec) !== "terms",
  },
  {
    reads: ["hoppingExponent"],
    chosenBy: ["bonds", "model"],
    condition: ["bonds", 'are not given, and model is not "spins"'],
    isUsed: (spec) => spec.bonds === undefined && interactsBy(spec) !== "terms",
  },
  {
    reads: ["interactionExponent"],
    chosenBy: ["bonds", "model"],
    condition: ["bonds", "are not given, and the model interacts between sites by itself"],
    isUsed: (spec) => spec.bonds === undefined && !["contact", "terms"].includes(interactsBy(spec)),
  },
  ...(["hopping", "interaction"] as const).map((term): Reader => ({
    reads: [`${term}Cutoff`],
    chosenBy: [`${term}Exponent`, "bonds", "model"],
    condition: [`${term}Exponent`, "is given"],
    isUsed: (spec) => spec[`${term}Exponent`] !== undefined && isRead(`${term}Exponent`, spec),
  })),
  ...choices("potential", POTENTIALS, ({ reads = [] }) => reads).map((reader): Reader => ({
    ...reader,
    chosenBy: ["potential", "fields"],
    isUsed: (spec) => drawsFields(spec) && reader.isUsed(spec),
  })),
  ...choices("model", MODELS, ({ reads }) => reads),
  ...choices("initial", INITIAL_STATES, ({ reads = [] }) => reads),
  ...choices("method", METHODS, ({ reads }) => reads),
  {
    reads: ["tolerance"],
    chosenBy: ["timeAverage"],
    condition: ["timeAverage", "is given"],
    isUsed: (spec) => Boolean(spec.timeAverage),
  },
  ...choices("observables", OBSERVABLES, ({ keys }) => Object.keys(keys)),
];

const readersOf = (name: KeyName): Reader[] => READERS.filter(({ reads }) => reads.includes(name));

export function isRead(name: KeyName, spec: Loose): boolean {
  return READ_BY_EVERY_RUN.includes(name) || readersOf(name).some((reader) => reader.isUsed(spec));
}

/** The keys that decide whether a key is read. */
export function choosersOf(name: KeyName): KeyName[] {
  return [...new Set(readersOf(name).flatMap(({ chosenBy }) => chosenBy))];
}

/** When a key is read, in words: `model is "fermions"`. */
export function whenRead(name: KeyName): string {
  const bySubject = Map.groupBy(readersOf(name), ({ condition: [subject] }) => subject);
  return [...bySubject].map(([subject, readers]) =>
    `${subject} ${alternatives(readers.map(({ condition: [, said] }) => said))}`
  ).join(", or ");
}

/** The keys that a spec's own choice reads in place of one that it does not: for spins, `exchange` and `anisotropy`. */
export function readInstead(name: KeyName, spec: Loose): string[] {
  const [chooser] = choosersOf(name);
  if (chooser === "bonds") return [];
  const chosen = READERS.filter((reader) => reader.chosenBy[0] === chooser && reader.isUsed(spec));
  return chosen.flatMap(({ reads }) => reads).filter((other) => other !== "bondDisorder");
}
