/** The one schema of a spec, made from the table of keys. It validates every door. */
import type { TableData, TableKey } from "../input/tables.ts";
import type { TermPath } from "../input/terms.ts";
import type { OrTyped } from "../input/typed_arrays.ts";
import type { KeyValues, Shorthands } from "../input/types.ts";
import { listOf, matching, must, orShorthand, v } from "../input/validate.ts";
import { KEY_NAMES, type KeyName, KEYS, SWEPT_KEYS, type SweptKey } from "./keys.ts";
import { MOST_POINTS, RANGE, rangeOf } from "./ranges.ts";

type Shorthand<Name extends KeyName> = Name extends keyof Shorthands ? Shorthands[Name] : never;
type Written<Name extends KeyName> =
  | OrTyped<KeyValues[Name] | Shorthand<Name>>
  | (Name extends TableKey ? TableData : never);
type WrittenList<Name extends KeyName> = Written<Name>[] | OrTyped<Extract<Written<Name>, number>[]> | string;

type Schemas = { [Name in KeyName]: v.GenericSchema<Written<Name>, KeyValues[Name]> };
type Lists = { [Name in SweptKey]: v.GenericSchema<WrittenList<Name>, KeyValues[Name][]> };

function schemaOf(name: KeyName): v.GenericSchema {
  const { schema, shorthand, flag } = KEYS[name];
  return shorthand ? orShorthand(name, schema, shorthand, flag!.parse!) : schema;
}

/** A list of values, or a range of numbers that is written out as one. */
function listSchemaOf(name: KeyName): v.GenericSchema {
  const list = listOf(schemaOf(name), MOST_POINTS);
  const range = v.pipe(matching(RANGE), v.transform((given): unknown[] => rangeOf(given, "sweep")), list);
  return v.union([list, range]);
}

const schemas = Object.fromEntries(KEY_NAMES.map((name) => [name, schemaOf(name)])) as Schemas;
const lists = Object.fromEntries(SWEPT_KEYS.map((name) => [name, listSchemaOf(name)])) as Lists;
const sweep = must(
  `an object that gives a list of valid values, or a range such as "linear:2:10:5", for some of ${
    SWEPT_KEYS.join(", ")
  }, or numbers of terms such as terms.kick.strength`,
  v.partial(v.strictObject(lists)),
);

/** Every key is optional here; `resolve.ts` has the rules that join keys. */
export const specSchema = v.partial(v.strictObject({ ...schemas, sweep }));

/** The keys of a spec, sweep included, with their shorthands written out. */
export type StudyInput = Partial<KeyValues> & {
  sweep?: { [Name in SweptKey]?: KeyValues[Name][] } & { [path: TermPath]: number[] };
};

/** What to simulate. `docs/reference/keys.md` defines each key. */
export type SpecInput = Omit<StudyInput, "sweep" | "size"> & { size: number[]; sweep?: undefined };

/** A spec with lists of values for some keys; every combination is run. */
export type SweepInput = Omit<StudyInput, "sweep"> & { sweep: NonNullable<StudyInput["sweep"]> };

/** What the library takes: the same three, with shorthands such as `size: 12`, and typed arrays for lists of numbers. */
export type WrittenStudy = { [Name in keyof KeyValues]?: Written<Name> } & {
  sweep?: { [Name in SweptKey]?: WrittenList<Name> } & { [path: TermPath]: WrittenList<"tilt"> };
};
export type WrittenSpec = Omit<WrittenStudy, "sweep" | "size"> & { size: Written<"size">; sweep?: undefined };
export type WrittenSweep = Omit<WrittenStudy, "sweep"> & { sweep: NonNullable<WrittenStudy["sweep"]> };
