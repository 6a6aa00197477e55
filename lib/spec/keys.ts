/**
 * The one table of the keys of a spec. It gives the schema, the flags and their help, the defaults and what can be
 * swept. Its order is that of a resolved spec and of the points of a sweep, so stored runs depend on it: add to it
 * anywhere, but move nothing.
 */
import { type Key, key, type KeyRules, type Keys } from "../input/key.ts";
import { shortLengths, shortOccupations, shortTimes } from "../input/shorthands.ts";
import { isTermPath, TERM_NUMBERS, type TermPath } from "../input/terms.ts";
import type { KeyValues, SweptKey } from "../input/types.ts";
import { between, listOf, matching, must, namesWithCommas, oneOf, v, wholeBetween } from "../input/validate.ts";
import { commaList, lengths, number, text, times } from "../input/values.ts";
import { MOST_SITES, oneForEachSite } from "../lattice/box.ts";
import { METHOD_NAMES, METHODS } from "../methods/table.ts";
import { MODEL_NAMES } from "../model/models/table.ts";
import type { SpinTerm } from "../model/parameters.ts";
import { GOLDEN_WAVE_NUMBER } from "../model/potentials/aubry_andre.ts";
import { POTENTIALS } from "../model/potentials/table.ts";
import { PATTERN } from "../model/states/pattern.ts";
import { INITIAL_STATES } from "../model/states/table.ts";
import { TILTED } from "../model/states/tilted.ts";
import { USUAL_TIMES } from "../model/times.ts";
import { fraction } from "../observables/levels.ts";
import { entropyTolerance, otherRegion, region } from "../observables/regions.ts";
import { origin, sites } from "../observables/sites.ts";
import { OBSERVABLE_NAMES, type ObservableKeyName, type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { weights } from "../observables/weighted.ts";
import { drawSeed } from "../support/random.ts";
import { MOST_BONDS, resolveBonds } from "./bond_list.ts";
import { drive, driveAmplitude, driveFrequency } from "./drive.ts";
import {
  resolveFields,
  resolveInitial,
  resolveRealizations,
  resolveTimes,
  resolveWindow,
  timesSchema,
  usualRealizations,
  usualWindow,
} from "./forms.ts";
import { statistics } from "./statistics.ts";
import { steps, terms } from "./terms.ts";
import { initialState, shortTilted } from "./tilted.ts";

const energy = must("a number from -1e9 to 1e9", between(-1e9, 1e9));
const realization = listOf(energy, MOST_SITES);
const BOUNDARIES = ["periodic", "open"] as const;
const boundary = v.picklist(BOUNDARIES);
const potentials = Object.keys(POTENTIALS);
const states = Object.keys(INITIAL_STATES);
const methods = METHOD_NAMES.map((name) => `${name} (${METHODS[name].summary})`);

const TABLE = {
  size: key(
    must(
      'one to three whole numbers of at least 1, such as 48, [20, 10] or "20x10"',
      listOf(wholeBetween(1, MOST_SITES), 3),
    ),
    { short: "L", value: "48|20x10|6x6x6", parse: lengths, help: "the lattice (required)" },
    { shorthand: shortLengths, sweepable: true, symbol: "L", joint: "x" },
  ),
  boundary: key(
    must('"periodic" or "open", or a list with one of them for each axis', v.union([boundary, listOf(boundary, 3)])),
    {
      value: "LIST",
      parse: commaList(text),
      help: "periodic or open, for all axes or each (default: periodic in x only)",
    },
    { shorthand: namesWithCommas(BOUNDARIES), sweepable: true, hasCommas: true },
  ),
  model: key(
    oneOf(MODEL_NAMES),
    { value: "NAME", parse: text, help: `${MODEL_NAMES.join(", ")} (default fermions)` },
    { default: "fermions" as const, shown: "changed" },
  ),
  potential: key(
    oneOf(potentials),
    { value: "NAME", parse: text, help: `${potentials.join(", ")} (default uniform, in [-W, W])` },
    { default: "uniform", refusedIfUnread: true, replaces: ["fields"], shown: "changed" },
  ),
  disorder: key(
    must("a number from 0 to 1e9", between(0, 1e9)),
    { short: "W", value: "W", parse: number, help: "the strength of the potential (required without --fields)" },
    { sweepable: true, replaces: ["fields"], symbol: "W" },
  ),
  waveNumber: key(
    must("a number from 0 to 1e3, in waves per site", between(0, 1e3)),
    { value: "BETA", parse: number, help: "of the Aubry-André potential (default 0.618...)" },
    { default: GOLDEN_WAVE_NUMBER, sweepable: true, refusedIfUnread: true, symbol: "β" },
  ),
  phase: key(
    must("a number from -1e3 to 1e3, in radians", between(-1e3, 1e3)),
    { value: "PHI", parse: number, help: "of the Aubry-André potential (default: drawn for each realisation)" },
    { sweepable: true, refusedIfUnread: true, symbol: "φ" },
  ),
  fields: key(
    must(
      "a list with a number from -1e9 to 1e9 for each site, or a list of such realisations",
      v.union([realization, listOf(realization, MOST_SITES)]),
    ),
    { value: "FILE", help: "a number for each site, or a realisation in each row: text, CSV, JSON or .npy" },
    { resolve: resolveFields, replaces: ["disorder"], shown: "never" },
  ),
  background: key(
    must("a list with a number from -1e9 to 1e9 for each site", realization),
    { value: "FILE", help: "a number for each site, added to the fields of every realisation" },
    { resolve: (given: number[], lattice) => oneForEachSite("background", given, lattice), shown: "never" },
  ),
  tilt: key(
    energy,
    { value: "F", parse: number, help: "adds F x to the fields (default 0)" },
    { default: 0, sweepable: true, shown: "changed" },
  ),
  hopping: key(
    energy,
    { value: "T", parse: number, help: "the hopping amplitude (default 0.5)" },
    { default: 0.5, sweepable: true, refusedIfUnread: true },
  ),
  interaction: key(
    energy,
    { short: "V", value: "V", parse: number, help: "of either sign (default 0.1)" },
    { default: 0.1, sweepable: true, refusedIfUnread: true, symbol: "V" },
  ),
  exchange: key(
    energy,
    { value: "J", parse: number, help: "of the XXZ model (default 1)" },
    { default: 1, sweepable: true, refusedIfUnread: true, symbol: "J" },
  ),
  anisotropy: key(
    must("a number from -1e3 to 1e3", between(-1e3, 1e3)),
    { value: "DELTA", parse: number, help: "of the XXZ model (default 0.1)" },
    { default: 0.1, sweepable: true, refusedIfUnread: true, symbol: "Δ" },
  ),
  maxOccupation: key(
    must("a whole number from 1 to 1e4", wholeBetween(1, 1e4)),
    { value: "N", parse: number, help: "the most bosons on a site (default: no limit)" },
    { sweepable: true, refusedIfUnread: true },
  ),
  terms,
  steps,
  bonds: key(
    must(
      "a list of [i, j], [i, j, a] or [i, j, a, b]: two sites, and factors from -1e9 to 1e9 on their hopping and interaction",
      listOf(v.pipe(v.array(energy), v.minLength(2), v.maxLength(4)), MOST_BONDS),
    ),
    { value: "FILE", help: "a line i j [a [b]] for each bond, in place of the lattice's own; sites count from 0" },
    { resolve: resolveBonds, shown: "never" },
  ),
  bondDisorder: key(
    must("a number from 0 to 100", between(0, 100)),
    { value: "D", parse: number, help: "multiplies each bond's hopping by a number uniform in [1 - D, 1 + D]" },
    { sweepable: true, neutral: 0, refusedIfUnread: true },
  ),
  hoppingExponent: key(
    must("a number from 0 to 100", between(0, 100)),
    { value: "ALPHA", parse: number, help: "makes the hopping fall as 1 / r^ALPHA (default: neighbours only)" },
    { sweepable: true, refusedIfUnread: true },
  ),
  hoppingCutoff: key(
    must("a distance of at least 1", between(1, 1e9)),
    { value: "R", parse: number, help: "the greatest r of that (default: none)" },
    { sweepable: true, refusedIfUnread: true },
  ),
  interactionExponent: key(
    must("a number from 0 to 100", between(0, 100)),
    { value: "ALPHA", parse: number, help: "makes the interaction V / r^ALPHA (default: neighbours only)" },
    { sweepable: true, refusedIfUnread: true, symbol: "α" },
  ),
  interactionCutoff: key(
    must("a distance of at least 1", between(1, 1e9)),
    { value: "R", parse: number, help: "the greatest r of that (default: none)" },
    { sweepable: true, refusedIfUnread: true },
  ),
  drive,
  driveAmplitude,
  driveFrequency,
  dephasing: key(
    must("a rate from 0 to 1e3", between(0, 1e3)),
    { value: "GAMMA", parse: number, help: "a bath: the Lindblad operator √GAMMA n on each site" },
    { sweepable: true, neutral: 0, symbol: "γ" },
  ),
  initial: key(
    must(
      `one of ${
        states.join(", ")
      }, a string or a list with a digit for each site, site 0 first, a cell such as "repeat:1100", or tilted spins {theta, phi}`,
      v.union([v.picklist(states), matching(PATTERN), matching(new RegExp(`^${TILTED}`))]),
    ),
    {
      value: "STATE",
      parse: initialState,
      help: `${
        states.join(", ")
      }, a digit for each site (0 u d 2 under hubbard), repeat:1100, or tilted:THETA:PHI (default cdw)`,
    },
    {
      shorthand: v.union([...shortOccupations.options, ...shortTilted]),
      default: "cdw",
      resolve: resolveInitial,
      sweepable: true,
      hasCommas: true,
    },
  ),
  filling: key(
    must("a number from 0 to 1", between(0, 1)),
    { value: "F", parse: number, help: "the particles per site in a random state (default 0.5)" },
    { default: 0.5, sweepable: true, refusedIfUnread: true },
  ),
  doublonFraction: key(
    must("a share from 0 to 1", between(0, 1)),
    {
      value: "F",
      parse: number,
      help: "the share of the particles of random-atoms or random-cdw in pairs (default 0)",
    },
    { default: 0, sweepable: true, refusedIfUnread: true },
  ),
  times: key(
    timesSchema,
    {
      value: "TIMES",
      parse: times,
      help: "0,1,10 or log:FROM:TO:COUNT or linear:FROM:TO:COUNT (default log:0.1:1e12:27)",
    },
    { shorthand: shortTimes, default: USUAL_TIMES, resolve: resolveTimes, shown: "never" },
  ),
  timeAverage: key(
    must("a share from 0 to 1", between(0, 1)),
    { value: "S", parse: number, help: "averages each value over the times from t (1 - S) to t (1 + S), such as 0.3" },
    { sweepable: true, neutral: 0 },
  ),
  observables: key(
    must(`a list of names from ${OBSERVABLE_NAMES.join(", ")}`, listOf(v.picklist(OBSERVABLE_NAMES), 100)),
    {
      name: "observe",
      alias: "observables",
      value: "LIST",
      parse: commaList(text),
      adds: true,
      help: `${OBSERVABLE_NAMES.join(", ")} (default imbalance)`,
    },
    {
      shorthand: namesWithCommas(OBSERVABLE_NAMES),
      default: ["imbalance" as const],
      resolve: (names: ObservableName[]) => [...new Set(names)],
      shown: "never",
    },
  ),
  sites,
  origin,
  region,
  otherRegion,
  weights,
  fraction,
  method: key(
    oneOf(METHOD_NAMES),
    { value: "NAME", parse: text, help: `${methods.join(", ")}; by default lbit, or exact for a spectrum` },
    { default: "lbit" as const, sweepable: true },
  ),
  window: key(
    must(
      'one to three whole numbers of at least 1, such as 10, [3, 3] or "3x3"',
      listOf(wholeBetween(1, MOST_SITES), 3),
    ),
    {
      value: "10|3x3",
      parse: lengths,
      help: "of cluster and corrected (default 10, 3x3 or 2x2x2; less where a window costs more)",
    },
    {
      shorthand: shortLengths,
      default: usualWindow,
      resolve: resolveWindow,
      sweepable: true,
      refusedIfUnread: true,
      joint: "x",
    },
  ),
  basis: key(
    oneOf(["anderson", "hartree-fock"]),
    { value: "NAME", parse: text, help: "anderson (default) or hartree-fock" },
    { default: "anderson" as const, sweepable: true, alwaysRecorded: true, shown: "changed" },
  ),
  tolerance: key(
    must("a number from 0 to 0.1", between(0, 0.1)),
    { value: "EPS", parse: number, help: "the error allowed in each value; 0 truncates nothing (default 1e-6)" },
    { default: 1e-6, alwaysRecorded: true, mistakenFor: ["window"] },
  ),
  entropyTolerance,
  realizations: key(
    must("a whole number from 1 to 1e9", wholeBetween(1, 1e9)),
    {
      short: "n",
      value: "N",
      parse: number,
      help:
        "the number of disorder realisations (default 1, or all that fields lists); with a target, the most to take",
    },
    { default: usualRealizations, resolve: resolveRealizations },
  ),
  targetError: key(
    must("a number from 1e-12 to 1", between(1e-12, 1)),
    { value: "EPS", parse: number, help: "takes realisations until every standard error is at most EPS" },
  ),
  statistics,
  seed: key(
    must("a whole number from 0 to 2^53 - 1", wholeBetween(0, Number.MAX_SAFE_INTEGER)),
    { value: "N", parse: number, help: "fixes the disorder (default: drawn, and printed)" },
    { default: drawSeed },
  ),
} satisfies Keys & Record<ObservableKeyName, unknown>;

export type KeyName = keyof KeyValues;
/** What a sweep can list values for: a key, or a number of a term by its path. */
export type Swept = SweptKey | TermPath;
export type { SweptKey };

export const KEYS: Record<KeyName, Key> = TABLE;
export const KEY_NAMES = Object.keys(TABLE) as KeyName[];
export const SWEPT_KEYS = KEY_NAMES.filter((name) => KEYS[name].sweepable) as SweptKey[];
/** The keys that change only the observables that read them, such as `sites`. */
export const OBSERVABLE_KEYS = KEY_NAMES.filter((name) => Object.values(OBSERVABLES).some(({ keys }) => name in keys));

/** Anything that has a value in a spec. */
export type Named = KeyName | TermPath;
type Values = Partial<Record<KeyName, unknown>> & { sweep?: object };

/** The rules of a key. A path has the defaults, and can be swept. */
export const rulesOf = (name: Named): KeyRules<unknown> => isTermPath(name) ? { sweepable: true } : KEYS[name];

const termsIn = (spec: Values): [string, SpinTerm][] => Object.entries(spec.terms ?? {});

/** All the keys, and after them the path of each number that a term of some specs has, or that they sweep. */
export function namesIn(...specs: Values[]): Named[] {
  const paths = specs.flatMap((spec) => [
    ...termsIn(spec).flatMap(([name, term]) =>
      TERM_NUMBERS.filter((part) => part in term).map((part) => `terms.${name}.${part}`)
    ),
    ...Object.keys(spec.sweep ?? {}),
  ]);
  return [...KEY_NAMES, ...new Set(paths.filter(isTermPath))];
}

/** The terms of a spec without those of their numbers that `isDropped` picks by their paths. */
export function termsWithout(spec: Values, isDropped: (path: TermPath) => boolean): Record<string, object> | undefined {
  if (spec.terms === undefined) return undefined;
  const isKept = (path: string): boolean => !(isTermPath(path) && isDropped(path));
  return Object.fromEntries(
    termsIn(spec).map(([name, term]) => [
      name,
      Object.fromEntries(Object.entries(term).filter(([part]) => isKept(`terms.${name}.${part}`))),
    ]),
  );
}

/**
 * The value of a key in a spec. That of a part may stand by itself, or in its whole. The numbers of the terms go by their
 * paths, so they are no part of the value of `terms`.
 */
export function valueOf(spec: Values, name: Named): unknown {
  if (name === "terms") return termsWithout(spec, () => true);
  if (isTermPath(name)) {
    const [, term, part] = name.split(".");
    return termsIn(spec).find(([own]) => own === term)?.[1][part as keyof SpinTerm];
  }
  const [whole, entry] = KEYS[name].partOf ?? [];
  return spec[name] ?? (spec[whole as KeyName] as Record<string, unknown> | undefined)?.[entry!];
}

/** The keys that set the entries of one. */
export function partsOf(name: Named): KeyName[] {
  return KEY_NAMES.filter((other) => KEYS[other].partOf?.[0] === name);
}

/** A key's value as its flag writes it: a size is 20x10. */
export function valueText(name: Named, value: unknown): string {
  if (name === "terms") return termsIn({ terms: value }).map(([own, { operator }]) => `${own}:${operator}`).join();
  if (name === "steps") return (value as string[][]).map((step) => step.join("+")).join();
  return Array.isArray(value) ? value.join(rulesOf(name).joint ?? ",") : String(value);
}
