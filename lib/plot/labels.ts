import { valueText } from "../ensemble/result.ts";
import type { Spec } from "../spec/spec.ts";

const SYMBOLS: Record<string, string> = {
  size: "L",
  disorder: "W",
  interaction: "V",
  interactionExponent: "α",
  waveNumber: "β",
  anisotropy: "Δ",
  exchange: "J",
};
/** Keys that do not change the physics; they label curves only if nothing else does. */
const MINOR = ["seed", "realizations", "tolerance"];
/** Keys that never label a curve. */
const NEVER = ["times", "observables", "sites", "fields"];

/** A label for each spec that names what sets it apart from the others; empty for a single one. */
export function labelsOf(specs: Spec[]): string[] {
  const records = specs as unknown as Record<string, unknown>[];
  const keys = [...new Set(records.flatMap(Object.keys))];
  const differing = keys.filter((key) =>
    !NEVER.includes(key) && new Set(records.map((spec) => String(spec[key]))).size > 1
  );
  const naming = (named: string[]): string[] =>
    records.map((spec) =>
      named.filter((key) => key in spec).map((key) =>
        `${SYMBOLS[key] ?? key} = ${valueText(key, spec[key]).slice(0, 24)}`
      ).join(", ")
    );
  const distinct = [differing.filter((key) => !MINOR.includes(key)), differing].map(naming).find((labels) =>
    new Set(labels).size === specs.length
  );
  return distinct ?? specs.map((_, k) => `run ${k + 1}`);
}

export function joinLabel(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(", ");
}
