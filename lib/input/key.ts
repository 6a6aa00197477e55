/** The definition of one key of a spec. `lib/spec/keys.ts` is the table of them all. */
import type { Geometry } from "../lattice/geometry.ts";
import type { v } from "./validate.ts";
import type { Parser } from "./values.ts";

/** A key on the command line. */
export interface KeyFlag {
  /** By default the key's own, with hyphens: `waveNumber` is `--wave-number`. */
  name?: string;
  short?: string;
  /** Another name that it is taken by. */
  alias?: string;
  /** What stands for its value in the help. */
  value: string;
  help: string;
  /** Absent if the flag names a file, which the command reads. */
  parse?: Parser;
  /** Whether giving the flag twice adds to its list. */
  adds?: true;
}

export interface KeyRules<Given> {
  sweepable?: true;
  /** Whether the text of one value may have commas, so that a sweep may need semicolons between its values. */
  hasCommas?: true;
  /** The key whose value is an object, and the entry of it that this one sets. A resolved spec has only that key. */
  partOf?: [whole: string, entry: string];
  /** What a spec may hold in place of the value. It is read as the text of the flag is. */
  shorthand?: v.GenericSchema;
  /** It is filled in where something reads the key. */
  default?: Given | ((lattice: Geometry, input: Record<string, unknown>) => Given);
  /** The value that has the same effect as leaving the key out, though a resolved spec then lacks it. */
  neutral?: Given;
  /** Checks a value against the lattice and the other keys as given, and returns it as the resolved spec holds it. */
  resolve?(given: Given, lattice: Geometry, input: Record<string, unknown>): unknown;
  /** Whether giving it where nothing reads it is an error. Otherwise the run warns. */
  refusedIfUnread?: true;
  /** The key that its warning then offers, if something reads that one. */
  mistakenFor?: string[];
  /** Whether a resolved spec has it even where nothing reads it, as stored runs expect. */
  alwaysRecorded?: true;
  /** The keys of a spec file that its flag takes the place of. */
  replaces?: string[];
  /** When a table's heading shows it; by default always. A key that is never shown labels no curve either. */
  shown?: "never" | "changed";
  /** Its name in a legend, and what joins its list there; by default the key and a comma. */
  symbol?: string;
  joint?: string;
}

export interface Key<Given = unknown> extends KeyRules<Given> {
  /** With its requirement attached by `must`. */
  schema: v.GenericSchema<Given>;
  /** Null if only its parts have flags. */
  flag: KeyFlag | null;
}

export function key<Given, Flag extends KeyFlag | null, Rules extends KeyRules<Given> = Record<never, never>>(
  schema: v.GenericSchema<Given>,
  flag: Flag,
  rules: Rules & KeyRules<NoInfer<Given>> = {} as Rules,
): { schema: v.GenericSchema<Given>; flag: Flag } & Rules {
  return { schema, flag, ...rules };
}

/** Some keys by name. */
export type Keys = Record<string, Pick<Key, "flag"> & { schema: v.GenericSchema }>;

/** The values that some keys have in a resolved spec that reads them. */
export type ValuesOf<Some extends Keys> = {
  [Name in keyof Some]:
    | (Some[Name] extends { resolve(...given: never): infer Value } ? Value : v.InferOutput<Some[Name]["schema"]>)
    | (Some[Name] extends { default: unknown } ? never : undefined);
};
