/** The one schema of a spec. It validates every door, and yields the types and the published JSON Schema. */
import { POTENTIALS } from "../model/potentials/table.ts";
import { PRODUCT_STATES, SUPERPOSITION } from "../model/states/table.ts";
import { OBSERVABLE_NAMES } from "../observables/table.ts";
import { between, listOf, must, v, wholeBetween } from "./validate.ts";

export const MOST_SITES = 2_000_000;
export const MOST_TIMES = 100_000;
export const MOST_POINTS = 1000;

const energy = must("a number from -1e9 to 1e9", between(-1e9, 1e9));
const time = between(0, 1e30);
const boundary = v.picklist(["periodic", "open"]);
const site = wholeBetween(0, MOST_SITES);
const stateNames = [...Object.keys(PRODUCT_STATES), SUPERPOSITION];

/** The keys that a sweep can vary. */
const sweepable = {
  size: must(
    "a list of one to three whole numbers of at least 1, such as [48] or [20, 10]",
    listOf(wholeBetween(1, MOST_SITES), 3),
  ),
  disorder: must("a number from 0 to 1e9", between(0, 1e9)),
  waveNumber: must("a number from 0 to 1e3, in waves per site", between(0, 1e3)),
  tilt: energy,
  hopping: energy,
  interaction: energy,
  exchange: energy,
  anisotropy: must("a number from -1e3 to 1e3", between(-1e3, 1e3)),
  interactionExponent: must("a number from 0 to 100", between(0, 100)),
  interactionCutoff: must("a distance of at least 1", between(1, 1e9)),
  filling: must("a number from 0 to 1", between(0, 1)),
  basis: must('"anderson" or "hartree-fock"', v.picklist(["anderson", "hartree-fock"])),
};

export type SweptKey = keyof typeof sweepable;
export const SWEPT_KEYS = Object.keys(sweepable) as SweptKey[];

type Lists = { [Key in SweptKey]: v.GenericSchema<v.InferOutput<typeof sweepable[Key]>[]> };
const lists = Object.fromEntries(SWEPT_KEYS.map((key) => [key, listOf<unknown>(sweepable[key], MOST_POINTS)])) as Lists;

const others = {
  boundary: must(
    '"periodic" or "open", or a list with one of them for each axis',
    v.union([boundary, listOf(boundary, 3)]),
  ),
  model: must('"fermions" or "xxz"', v.picklist(["fermions", "xxz"])),
  potential: must(`one of ${Object.keys(POTENTIALS).join(", ")}`, v.picklist(Object.keys(POTENTIALS))),
  fields: must("a list with a number from -1e9 to 1e9 for each site", listOf(energy, MOST_SITES)),
  initial: must(
    `one of ${stateNames.join(", ")}, or a string of 0 and 1 with site 0 first`,
    v.union([v.picklist(stateNames), v.pipe(v.string(), v.regex(/^[01]+$/))]),
  ),
  times: must(
    `a list of times from 0 to 1e30, or {from, to, count, spacing: "log" or "linear"}, with at most ${MOST_TIMES} times`,
    v.union([
      listOf(time, MOST_TIMES),
      v.strictObject({
        from: time,
        to: time,
        count: wholeBetween(1, MOST_TIMES),
        spacing: v.optional(v.picklist(["log", "linear"])),
      }),
    ]),
  ),
  observables: must(`a list of names from ${OBSERVABLE_NAMES.join(", ")}`, listOf(v.picklist(OBSERVABLE_NAMES), 100)),
  sites: must("a list of site indices, counted from 0", listOf(site, MOST_SITES)),
  origin: must("a site index, counted from 0", site),
  method: must('"lbit" or "exact"', v.picklist(["lbit", "exact"])),
  tolerance: must("a number from 0 to 0.1", between(0, 0.1)),
  realizations: must("a whole number from 1 to 1e9", wholeBetween(1, 1e9)),
  seed: must("a whole number from 0 to 2^53 - 1", wholeBetween(0, Number.MAX_SAFE_INTEGER)),
  sweep: must(
    `an object that gives a list of valid values for some of ${SWEPT_KEYS.join(", ")}`,
    v.partial(v.strictObject(lists)),
  ),
};

/** Every key is optional here; `resolve.ts` has the rules that join keys, and the defaults. */
export const specSchema = v.partial(v.strictObject({ ...sweepable, ...others }));

/** The keys of a spec as the user writes them, sweep included. */
export type StudyInput = v.InferOutput<typeof specSchema>;

/** What to simulate. `docs/spec.md` defines each key. */
export type SpecInput = Omit<StudyInput, "sweep" | "size"> & { size: number[]; sweep?: undefined };

/** A spec with lists of values for some keys; every combination is run. */
export type SweepInput = Omit<StudyInput, "sweep"> & { sweep: NonNullable<StudyInput["sweep"]> };
