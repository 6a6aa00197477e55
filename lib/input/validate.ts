/** Checks an object against a schema, with errors that name the key, the requirement and the value. */
import * as v from "npm:valibot@^1.6.0";
import { InputError, invalid, show } from "../support/errors.ts";
import { isRecord } from "../support/records.ts";
import { nearestName, suggest } from "../support/suggest.ts";
import { withTablesRead } from "./tables.ts";
import { isTermPath, withFlatPaths, withPathsSet } from "./terms.ts";
import { withPlainLists } from "./typed_arrays.ts";
import type { Parser } from "./values.ts";

export { v };

/** Attaches the requirement, which completes "KEY must be ..." and is the description in the JSON Schema. */
export function must<Schema extends v.GenericSchema>(requirement: string, schema: Schema): Schema {
  return v.pipe(schema, v.description(requirement)) as unknown as Schema;
}

export function between(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.minValue(least), v.maxValue(most));
}

export function wholeBetween(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
}

export function listOf<Given, Item = Given>(
  item: v.GenericSchema<Given, Item>,
  most: number,
): v.GenericSchema<Given[], Item[]> {
  return v.pipe(v.array(item), v.minLength(1), v.maxLength(most));
}

export function matching(pattern: RegExp): v.GenericSchema<string> {
  return v.pipe(v.string(), v.regex(pattern));
}

/** Some names as a flag lists them. */
export function namesWithCommas(names: readonly string[]): v.GenericSchema<string> {
  const name = `\\s*(${names.join("|")})\\s*`;
  return matching(new RegExp(`^${name}(,${name})*$`));
}

/** Takes a value, or a shorthand for it: anything whose text `parse` turns into such a value, as it does a flag's. */
export function orShorthand<Value, Short>(
  key: string,
  schema: v.GenericSchema<Value>,
  shorthand: v.GenericSchema<Short>,
  parse: Parser,
): v.GenericSchema<Value | Short, Value> {
  const expand = (given: Value | Short): Value =>
    v.is(schema, given) ? given : parse(isRecord(given) ? JSON.stringify(given) : String(given), key) as Value;
  return v.pipe(must(requirementOf(schema), v.union([schema, shorthand])), v.transform(expand), schema);
}

/** One of some names. */
export function oneOf<const Name extends string>(names: Name[]): v.GenericSchema<Name> {
  return must(`one of ${names.join(", ")}`, v.picklist(names));
}

type Entries = Record<string, v.GenericSchema>;

function requirementOf(schema: v.GenericSchema): string {
  return v.getDescription("wrapped" in schema ? schema.wrapped as v.GenericSchema : schema) ?? "valid";
}

/** The names that a schema takes, at any depth. */
function choicesOf(schema: unknown): string[] {
  if (!isRecord(schema)) return typeof schema === "string" ? [schema] : [];
  return [schema.wrapped, schema.item, schema.options, Object.values(schema.entries ?? {})].flat().flatMap(choicesOf);
}

/** How far a check came: a step down a list counts for more than any way along it. */
function depthOf({ path }: { path: unknown[] }): number {
  return path.length - 1 / (2 + (typeof path[0] === "number" ? path[0] : 0));
}

/** The innermost value at fault, and the path to it. A union is followed into the choice that came furthest. */
function locate(issue: v.BaseIssue<unknown>): { path: unknown[]; value: unknown } {
  const path = issue.path?.map(({ key }) => key) ?? [];
  const inner = issue.issues?.map(locate).filter(({ path }) => path.length > 0).sort((a, b) =>
    depthOf(b) - depthOf(a)
  )[0];
  if (!inner) return { path, value: issue.input };
  return { path: [...path, ...inner.path], value: inner.value };
}

/** The names in a sweep of terms are the user's own. So its schema gains each path that it has, as a list like those of `tilt`. */
function widened(schema: v.GenericSchema & { entries: Entries }, sweep: unknown): v.GenericSchema {
  const paths = isRecord(sweep) ? Object.keys(sweep).filter(isTermPath) : [];
  if (paths.length === 0 || !schema.entries.terms) return schema;
  const { entries } = (schema.entries.sweep as unknown as { wrapped: { entries: Entries } }).wrapped;
  const lists = { ...entries, ...Object.fromEntries(paths.map((path) => [path, entries.tilt])) };
  return v.strictObject({ ...schema.entries, sweep: v.strictObject(lists) });
}

/** Returns the checked object, with its defaults, or throws an `InputError` about the first key at fault. */
export function validate<Schema extends v.GenericSchema & { entries: Entries }>(
  schema: Schema,
  given: unknown,
  what: string,
): v.InferOutput<Schema> {
  if (!isRecord(given)) throw invalid(what, "an object", given);
  const known = Object.keys(schema.entries);
  const input = known.includes("terms") ? withPathsSet(given) : given;
  const unknown = Object.keys(input).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new InputError(
      unknown.slice(0, 100),
      `unknown key ${show(unknown)} in the ${what}. ${suggest(unknown, known)}`,
    );
  }
  const plain = withTablesRead(withPlainLists(input));
  if (known.includes("terms") && isRecord(plain.sweep)) plain.sweep = withFlatPaths(plain.sweep);
  const result = v.safeParse(widened(schema, plain.sweep), plain, { abortEarly: true });
  if (result.success) return result.output as v.InferOutput<Schema>;
  const { path: [first, ...rest], value } = locate(result.issues[0]);
  const key = String(first);
  // A wrong value in the list of a sweep is told what its own key requires.
  const swept = key === "sweep" && rest.length > 1 && (isTermPath(String(rest[0])) ? "tilt" : String(rest[0]));
  const requirement = swept && Object.hasOwn(schema.entries, swept)
    ? `a list of values of ${rest[0]}, each ${requirementOf(schema.entries[swept])}`
    : requirementOf(schema.entries[key]);
  const error = invalid(key, requirement, value);
  if (rest.length > 0) error.message += ` at ${key}${rest.map((step) => `[${show(step)}]`).join("")}`;
  const names = choicesOf(schema.entries[key]);
  const items = typeof value === "string" ? value.split(",", 100).map((item) => item.trim()) : [];
  const nearest = nearestName(items.find((item) => !names.includes(item)) ?? "", names);
  if (nearest) error.message += `. Did you mean "${nearest}"?`;
  throw error;
}
