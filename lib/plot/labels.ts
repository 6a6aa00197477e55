import { type Named, namesIn, rulesOf, valueOf, valueText } from "../spec/keys.ts";
import type { Spec } from "../spec/spec.ts";

/** Keys that do not change the physics; they label curves only if nothing else does. */
export const MINOR: Named[] = ["seed", "realizations", "targetError", "tolerance"];

/** An initial state may have a digit for each of a million sites. */
const shortened = (text: string): string => text.length > 40 ? `${text.slice(0, 24)}…${text.slice(-12)}` : text;

/** A label for each spec that names what sets it apart from the others; empty for a single one. */
export function labelsOf(specs: Spec[], unnamed: Named[] = []): string[] {
  const differing = namesIn(...specs).filter((key) =>
    rulesOf(key).shown !== "never" && !unnamed.includes(key) &&
    new Set(specs.map((spec) => JSON.stringify(valueOf(spec, key)))).size > 1
  );
  const labelOf = (spec: Spec, keys: Named[]): string =>
    keys.filter((key) => valueOf(spec, key) !== undefined)
      .map((key) => `${rulesOf(key).symbol ?? key} = ${shortened(valueText(key, valueOf(spec, key)))}`).join(", ");
  const candidates = [differing.filter((key) => !MINOR.includes(key)), differing];
  const distinct = candidates.map((keys) => specs.map((spec) => labelOf(spec, keys)))
    .find((labels) => new Set(labels).size === specs.length);
  return distinct ?? specs.map((_, k) => `run ${k + 1}`);
}

export function joinLabel(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(", ");
}
