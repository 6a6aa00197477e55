/** The values of a spec by name, where a name is a key or the path of a number in a term. */
import type { KeyRules } from "../input/key.ts";
import { isTermPath, TERM_NUMBERS, type TermPath } from "../input/terms.ts";
import type { SpinTerm } from "../model/parameters.ts";
import { KEY_NAMES, type KeyName, KEYS } from "./keys.ts";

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
