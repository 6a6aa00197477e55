/** The terms and the steps of `model: spins` as text, and the paths such as terms.kick.strength that name their parts. */
import { invalid } from "../support/errors.ts";
import { isRecord } from "../support/records.ts";
import { json, number, type Parser } from "./values.ts";

/** The parts of a term that are one number, and so can be swept. */
export const TERM_NUMBERS = ["strength", "disorder", "exponent", "cutoff"] as const;
export type TermPath = `terms.${string}.${typeof TERM_NUMBERS[number]}`;

export const TERM_PATH = new RegExp(`^terms\\.[^.]+\\.(${TERM_NUMBERS.join("|")})$`);
export const isTermPath = (name: string): name is TermPath => TERM_PATH.test(name);

/** One part of a term from its text. A list has / between its items, and - between the sites of a place. */
export function termPart(part: string, given: string): unknown {
  const key = "terms";
  if (part === "operator") return given;
  if (/^\s*\[/.test(given)) return json(given, key);
  if (part === "values") return given.split(/[/,]/).map((value) => number(value, key));
  if (part !== "places") return number(given, key);
  return given.split(/[/,]/).map((place) => place.split("-").map((site) => number(site, key)));
}

/** JSON, or for each term `NAME:LETTERS` and then its other parts as `PART=VALUE`, with commas between them all. */
export const terms: Parser = (given, key) => {
  if (/^\s*\{/.test(given)) return json(given, key);
  const found = new Map<string, Map<string, unknown>>();
  let name: string | undefined;
  for (const word of given.trim().replace(/\s*([:=])\s*/g, "$1").split(/[,;\s]+/)) {
    const [, head, sign, tail] = /^([^:=]+)([:=])(.+)$/.exec(word) ?? [];
    if (sign === ":" && !found.has(head)) found.set(name = head, new Map([["operator", tail]]));
    else if (sign === "=" && name !== undefined) found.get(name)!.set(head, inTerm(name, () => termPart(head, tail)));
    else throw invalid(key, "JSON, or each term once as NAME:LETTERS and its parts, such as kick:X,strength=1.5", word);
  }
  return Object.fromEntries(Array.from(found, ([name, parts]) => [name, Object.fromEntries(parts)]));
};

/** Reads a part of a term, with the name of that term in any error. */
export function inTerm<Value>(name: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof Error) error.message += ` in the term "${name}"`;
    throw error;
  }
}

/** JSON, or the steps with commas between them, and + between the terms of one. */
export const steps: Parser = (given, key) =>
  /^\s*\[/.test(given)
    ? json(given, key)
    : given.split(/[,;]/).map((step) => step.split("+").map((name) => name.trim()));

/** Some keys, with each path among them moved into its term. A term that is not there yet is begun. */
export function withPathsSet<Keys extends Record<string, unknown>>(keys: Keys): Keys {
  const paths = Object.keys(keys).filter((key) => /^terms\.[^.]+\.[^.]+$/.test(key));
  const given = paths.length > 0 && typeof keys.terms === "string" ? terms(keys.terms, "terms") : keys.terms ?? {};
  if (paths.length === 0 || !isRecord(given)) return keys;
  const all = new Map(Object.entries(given));
  for (const path of paths.filter((path) => keys[path] !== undefined)) {
    const [, name, part] = path.split(".");
    all.set(name, { ...all.get(name) as object, [part]: keys[path] });
  }
  const others = Object.entries(keys).filter(([key]) => !paths.includes(key));
  return { ...Object.fromEntries(others), terms: Object.fromEntries(all) } as unknown as Keys;
}

/** The lists of a sweep by their paths. TOML reads a path that is not in quotes as tables within tables. */
export function withFlatPaths(sweep: Record<string, unknown>): Record<string, unknown> {
  const { terms: nested, ...others } = sweep;
  if (!isRecord(nested) || !Object.values(nested).every(isRecord)) return sweep;
  const lists = Object.entries(nested).flatMap(([name, parts]) =>
    Object.entries(parts as object).map(([part, list]) => [`terms.${name}.${part}`, list])
  );
  return { ...others, ...Object.fromEntries(lists) };
}
