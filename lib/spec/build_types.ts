/**
 * Writes out the types that the tables of keys and observables imply, as `lib/input/types.ts`. A published module may
 * not leave its public types to inference. Run it by `deno task build:types`.
 */
import { OBSERVABLE_NAMES } from "../observables/table.ts";
import { jsonSchemaOf } from "./json_schema.ts";
import { KEY_NAMES, type KeyName, KEYS, SWEPT_KEYS } from "./keys.ts";

/** As much of JSON Schema as the keys use. */
interface Shape {
  type?: string;
  enum?: string[];
  anyOf?: Shape[];
  items?: Shape;
  properties?: Record<string, Shape>;
  required?: string[];
  additionalProperties?: Shape | false;
}

/** Callers may give these a plain string, so their types must not narrow to the names. */
const ANY_STRING: KeyName[] = ["potential"];

const union = (types: string[]): string => [...new Set(types)].join(" | ");
const names = (all: string[]): string => union(all.map((name) => JSON.stringify(name)));

function typeOf({ type, enum: choices, anyOf, items, properties, additionalProperties, required = [] }: Shape): string {
  if (anyOf) {
    const members = anyOf.map(typeOf);
    return union(members.includes("string") ? members.filter((member) => !member.startsWith('"')) : members);
  }
  if (choices) return names(choices);
  if (items) return typeOf(items).includes(" | ") ? `(${typeOf(items)})[]` : `${typeOf(items)}[]`;
  if (additionalProperties) return `Record<string, ${typeOf(additionalProperties)}>`;
  if (!properties) return type === "integer" ? "number" : type!;
  const entries = Object.entries(properties).map(([name, shape]) =>
    `${name}${required.includes(name) ? "" : "?"}: ${typeOf(shape)}`
  );
  return `{ ${entries.join("; ")} }`;
}

function valueLines(name: KeyName): string[] {
  const { schema, flag } = KEYS[name];
  const shape = jsonSchemaOf(schema);
  const meaning = flag?.parse ? flag.help : shape.description;
  return [`/** ${meaning} */`, `${name}: ${ANY_STRING.includes(name) ? "string" : typeOf(shape as Shape)};`];
}

function shorthandLines(name: KeyName): string[] {
  const { shorthand } = KEYS[name];
  return shorthand ? [`${name}: ${typeOf(jsonSchemaOf(shorthand) as Shape)};`] : [];
}

export function typesText(): string {
  return `// Made from the tables of keys and observables by \`deno task build:types\`. Change those, and not this.

/** What can be measured. */
export type ObservableName = ${names(OBSERVABLE_NAMES)};

/** The keys that take a list of values in a sweep. */
export type SweptKey = ${names(SWEPT_KEYS)};

/** The value of each key of a spec. */
export interface KeyValues {
${KEY_NAMES.flatMap(valueLines).join("\n")}
}

/** What a spec may hold in place of some values. */
export interface Shorthands {
${KEY_NAMES.flatMap(shorthandLines).join("\n")}
}
`;
}

if (import.meta.main) Deno.writeTextFileSync(new URL("../input/types.ts", import.meta.url), typesText());
