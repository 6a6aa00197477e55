/** The one schema of a spec, made from the table of keys. It validates every door, and yields the types. */
import { listOf, must, v } from "../input/validate.ts";
import { KEY_NAMES, type KeyName, KEYS, type KeyTable, SWEPT_KEYS, type SweptKey } from "./keys.ts";

export const MOST_POINTS = 1000;

type Schemas = { [Name in KeyName]: KeyTable[Name]["schema"] };
type Lists = { [Name in SweptKey]: v.GenericSchema<v.InferOutput<Schemas[Name]>[]> };

const schemas = Object.fromEntries(KEY_NAMES.map((name) => [name, KEYS[name].schema])) as Schemas;
const lists = Object.fromEntries(SWEPT_KEYS.map((name) => [name, listOf(KEYS[name].schema, MOST_POINTS)])) as Lists;
const sweep = must(
  `an object that gives a list of valid values for some of ${SWEPT_KEYS.join(", ")}`,
  v.partial(v.strictObject(lists)),
);

/** Every key is optional here; `resolve.ts` has the rules that join keys. */
export const specSchema = v.partial(v.strictObject({ ...schemas, sweep }));

/** The keys of a spec as the user writes them, sweep included. */
export type StudyInput = v.InferOutput<typeof specSchema>;

/** What to simulate. `docs/spec.md` defines each key. */
export type SpecInput = Omit<StudyInput, "sweep" | "size"> & { size: number[]; sweep?: undefined };

/** A spec with lists of values for some keys; every combination is run. */
export type SweepInput = Omit<StudyInput, "sweep"> & { sweep: NonNullable<StudyInput["sweep"]> };
