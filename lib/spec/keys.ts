/**
 * The one table of the keys of a spec. It gives the schema, the flags and their help, the defaults and what can be
 * swept. Its order is that of a resolved spec and of the points of a sweep, so stored runs depend on it: add to it
 * anywhere, but move nothing.
 */
import { type Key, key, type Keys } from "../input/key.ts";
import { shortLengths, shortOccupations, shortTimes } from "../input/shorthands.ts";
import type { TermPath } from "../input/terms.ts";
import type { KeyValues, SweptKey } from "../input/types.ts";
import { between, listOf, matching, must, namesWithCommas, oneOf, v, wholeBetween } from "../input/validate.ts";
import { commaList, lengths, number, text, times } from "../input/values.ts";
import { MOST_SITES, oneForEachSite } from "../lattice/box.ts";
import { METHOD_NAMES, METHODS } from "../methods/table.ts";
import { MODEL_NAMES } from "../model/models/table.ts";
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
    {
      short: "L",
      value: "48|20x10|6x6x6",
      parse: lengths,
      help: "the number of sites along each axis of the lattice (required)",
    },
    { shorthand: shortLengths, sweepable: true, symbol: "L", joint: "x" },
  ),
  boundary: key(
    must('"periodic" or "open", or a list with one of them for each axis', v.union([boundary, listOf(boundary, 3)])),
    {
      value: "LIST",
      parse: commaList(text),
      help: "the boundary of all axes or of each: periodic or open (default: periodic in x, otherwise open)",
    },
    { shorthand: namesWithCommas(BOUNDARIES), sweepable: true, hasCommas: true },
  ),
  model: key(
    oneOf(MODEL_NAMES),
    { value: "NAME", parse: text, help: `the Hamiltonian: ${MODEL_NAMES.join(", ")} (default fermions)` },
    { default: "fermions" as const, shown: "changed" },
  ),
  potential: key(
    oneOf(potentials),
    { value: "NAME", parse: text, help: `how the fields h_i are drawn: ${potentials.join(", ")} (default uniform)` },
    { default: "uniform", refusedIfUnread: true, replaces: ["fields"], shown: "changed" },
  ),
  disorder: key(
    must("a number from 0 to 1e9", between(0, 1e9)),
    {
      short: "W",
      value: "W",
      parse: number,
      help: "the strength W of the random fields; uniform ones lie in [-W, W] (required without --fields)",
    },
    { sweepable: true, replaces: ["fields"], symbol: "W" },
  ),
  waveNumber: key(
    must("a number from 0 to 1e3, in waves per site", between(0, 1e3)),
    { value: "BETA", parse: number, help: "the β of the Aubry-André fields W cos(2π β x + φ) (default 0.618...)" },
    { default: GOLDEN_WAVE_NUMBER, sweepable: true, refusedIfUnread: true, symbol: "β" },
  ),
  phase: key(
    must("a number from -1e3 to 1e3, in radians", between(-1e3, 1e3)),
    { value: "PHI", parse: number, help: "the φ of the Aubry-André fields (default: drawn for each realisation)" },
    { sweepable: true, refusedIfUnread: true, symbol: "φ" },
  ),
  fields: key(
    must(
      "a list with a number from -1e9 to 1e9 for each site, or a list of such realisations",
      v.union([realization, listOf(realization, MOST_SITES)]),
    ),
    { value: "FILE", help: "your own fields h_i, with a row for each realisation; a file is text, CSV, JSON or .npy" },
    { resolve: resolveFields, replaces: ["disorder"], shown: "never" },
  ),
  background: key(
    must("a list with a number from -1e9 to 1e9 for each site", realization),
    { value: "FILE", help: "a fixed potential such as a trap, which is added to the fields of every realisation" },
    { resolve: (given: number[], lattice) => oneForEachSite("background", given, lattice), shown: "never" },
  ),
  tilt: key(
    energy,
    { value: "F", parse: number, help: "the slope F of a potential F x, which is added to the fields (default 0)" },
    { default: 0, sweepable: true, shown: "changed" },
  ),
  hopping: key(
    energy,
    { value: "T", parse: number, help: "the amplitude of a hop between neighbouring sites (default 0.5)" },
    { default: 0.5, sweepable: true, refusedIfUnread: true },
  ),
  interaction: key(
    energy,
    {
      short: "V",
      value: "V",
      parse: number,
      help: "the interaction V between neighbours, or U on one site in the Hubbard models (default 0.1)",
    },
    { default: 0.1, sweepable: true, refusedIfUnread: true, symbol: "V" },
  ),
  exchange: key(
    energy,
    { value: "J", parse: number, help: "the J of the XXZ coupling J (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) (default 1)" },
    { default: 1, sweepable: true, refusedIfUnread: true, symbol: "J" },
  ),
  anisotropy: key(
    must("a number from -1e3 to 1e3", between(-1e3, 1e3)),
    { value: "DELTA", parse: number, help: "the Δ of the XXZ coupling; 1 gives the Heisenberg model (default 0.1)" },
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
    {
      value: "FILE",
      help: "your own graph: a row i j for each bond, with optional factors on its hopping and its interaction",
    },
    { resolve: resolveBonds, shown: "never" },
  ),
  bondDisorder: key(
    must("a number from 0 to 100", between(0, 100)),
    {
      value: "D",
      parse: number,
      help: "the spread D of random bonds: each hopping is multiplied by a number uniform in [1 - D, 1 + D]",
    },
    { sweepable: true, neutral: 0, refusedIfUnread: true },
  ),
  hoppingExponent: key(
    must("a number from 0 to 100", between(0, 100)),
    {
      value: "ALPHA",
      parse: number,
      help: "the α of a hopping that falls with the distance r as 1 / r^α (default: neighbours only)",
    },
    { sweepable: true, refusedIfUnread: true },
  ),
  hoppingCutoff: key(
    must("a distance of at least 1", between(1, 1e9)),
    { value: "R", parse: number, help: "the greatest distance that a hop reaches (default: no limit)" },
    { sweepable: true, refusedIfUnread: true },
  ),
  interactionExponent: key(
    must("a number from 0 to 100", between(0, 100)),
    {
      value: "ALPHA",
      parse: number,
      help: "the α of an interaction V / r^α between sites at a distance r (default: neighbours only)",
    },
    { sweepable: true, refusedIfUnread: true, symbol: "α" },
  ),
  interactionCutoff: key(
    must("a distance of at least 1", between(1, 1e9)),
    { value: "R", parse: number, help: "the greatest distance that the interaction reaches (default: no limit)" },
    { sweepable: true, refusedIfUnread: true },
  ),
  drive,
  driveAmplitude,
  driveFrequency,
  dephasing: key(
    must("a rate from 0 to 1e3", between(0, 1e3)),
    {
      value: "GAMMA",
      parse: number,
      help: "the rate γ of a dephasing bath, which has the Lindblad operator √γ n_i on each site",
    },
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
      help: `the state at t = 0: ${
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
      help: "the share of the particles that start on doubly occupied sites (default 0)",
    },
    { default: 0, sweepable: true, refusedIfUnread: true },
  ),
  times: key(
    timesSchema,
    {
      value: "TIMES",
      parse: times,
      help: "the times to measure at: 0,1,10 or log:FROM:TO:COUNT or linear:FROM:TO:COUNT (default log:0.1:1e12:27)",
    },
    { shorthand: shortTimes, default: USUAL_TIMES, resolve: resolveTimes, shown: "never" },
  ),
  timeAverage: key(
    must("a share from 0 to 1", between(0, 1)),
    {
      value: "S",
      parse: number,
      help: "the width S of an average over the times from t (1 - S) to t (1 + S), such as 0.3",
    },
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
      help: `what to measure: ${OBSERVABLE_NAMES.join(", ")} (default imbalance)`,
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
    {
      value: "NAME",
      parse: text,
      help: `how to evolve: ${methods.join(", ")} (default lbit, or exact for a spectrum)`,
    },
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
      help: "the size of the small boxes that cluster and corrected solve exactly " +
        "(default 10, 3x3 or 2x2x2; less where a window costs more)",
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
    {
      value: "NAME",
      parse: text,
      help: "the orbitals that serve as l-bits: anderson or hartree-fock (default anderson)",
    },
    { default: "anderson" as const, sweepable: true, alwaysRecorded: true, shown: "changed" },
  ),
  tolerance: key(
    must("a number from 0 to 0.1", between(0, 0.1)),
    {
      value: "EPS",
      parse: number,
      help: "the error that leaving out small terms may cause in each value; 0 leaves out none (default 1e-6)",
    },
    { default: 1e-6, alwaysRecorded: true, mistakenFor: ["window"] },
  ),
  entropyTolerance,
  realizations: key(
    must("a whole number from 1 to 1e9", wholeBetween(1, 1e9)),
    {
      short: "n",
      value: "N",
      parse: number,
      help: "the number of disorder realisations, or with a target error the most to take " +
        "(default 1, or all that fields lists)",
    },
    { default: usualRealizations, resolve: resolveRealizations },
  ),
  targetError: key(
    must("a number from 1e-12 to 1", between(1e-12, 1)),
    {
      value: "EPS",
      parse: number,
      help: "the standard error to reach; the run takes realisations until every value has reached it",
    },
  ),
  statistics,
  seed: key(
    must("a whole number from 0 to 2^53 - 1", wholeBetween(0, Number.MAX_SAFE_INTEGER)),
    {
      value: "N",
      parse: number,
      help: "the number that fixes all the random draws (default: drawn, and recorded in the result)",
    },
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
