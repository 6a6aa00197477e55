import { type Named, namesIn, rulesOf, valueOf } from "../spec/named.ts";
import type { Spec } from "../spec/spec.ts";
import { keyText } from "../spec/symbols.ts";

/** Keys that do not change the physics; they label curves only if nothing else does. */
export const MINOR: Named[] = ["seed", "realizations", "targetError", "tolerance"];

export function differingKeys(specs: Spec[], unnamed: Named[]): Named[] {
  return namesIn(...specs).filter((key) =>
    rulesOf(key).shown !== "never" && !unnamed.includes(key) &&
    new Set(specs.map((spec) => JSON.stringify(valueOf(spec, key)))).size > 1
  );
}

export const labelOf = (spec: Spec, keys: Named[]): string => joinLabel(...keys.map((key) => keyText(key, [spec])));

/** A label for each spec that names what sets it apart from the others; empty for a single one. */
export function labelsOf(specs: Spec[], unnamed: Named[] = []): string[] {
  const differing = differingKeys(specs, unnamed);
  const candidates = [differing.filter((key) => !MINOR.includes(key)), differing];
  const distinct = candidates.map((keys) => specs.map((spec) => labelOf(spec, keys)))
    .find((labels) => new Set(labels).size === specs.length);
  return distinct ?? specs.map((_, k) => `run ${k + 1}`);
}

export function joinLabel(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(", ");
}
