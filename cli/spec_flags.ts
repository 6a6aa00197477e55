/** The flags that set the keys of a spec. */
import { POTENTIALS } from "../lib/model/potentials/table.ts";
import { PRODUCT_STATES, SUPERPOSITION } from "../lib/model/states/table.ts";
import { OBSERVABLE_NAMES } from "../lib/observables/table.ts";
import type { Flag } from "./arguments.ts";
import { listOf, number, type Parser, size, text, times } from "./values.ts";

export interface SpecFlag extends Flag {
  parse: Parser;
  /** The key, if it is not the flag's name. */
  key?: string;
}

const flag = (value: string, parse: Parser, help: string, more: Partial<SpecFlag> = {}): SpecFlag => ({
  value,
  parse,
  help,
  ...more,
});
const states = [...Object.keys(PRODUCT_STATES), SUPERPOSITION].join(", ");

export const SPEC_FLAGS: Record<string, SpecFlag> = {
  "size": flag("48|20x10|6x6x6", size, "the lattice (required)"),
  "boundary": flag("LIST", listOf(text), "periodic or open, for all axes or each (default: periodic in x only)"),
  "disorder": flag("W", number, "the strength of the potential (required without --fields)", { short: "W" }),
  "potential": flag("NAME", text, `${Object.keys(POTENTIALS).join(", ")} (default uniform, in [-W, W])`),
  "wave-number": flag("BETA", number, "of the Aubry-André potential (default 0.618...)", { key: "waveNumber" }),
  "tilt": flag("F", number, "adds F x to the fields (default 0)"),
  "interaction": flag("V", number, "of either sign (default 0.1)", { short: "V" }),
  "interaction-exponent": flag("ALPHA", number, "makes it V / r^ALPHA (default: neighbours only)", {
    key: "interactionExponent",
  }),
  "interaction-cutoff": flag("R", number, "the greatest r of that (default: none)", { key: "interactionCutoff" }),
  "hopping": flag("T", number, "the hopping amplitude (default 0.5)"),
  "model": flag("NAME", text, "fermions (default), or xxz for a spin chain"),
  "exchange": flag("J", number, "of the XXZ chain (default 1)"),
  "anisotropy": flag("DELTA", number, "of the XXZ chain (default 0.1)"),
  "initial": flag("STATE", text, `${states}, or 0s and 1s with site 0 first (default cdw)`),
  "filling": flag("F", number, "of the random state (default 0.5)"),
  "times": flag("TIMES", times, "0,1,10 or log:FROM:TO:COUNT or linear:FROM:TO:COUNT (default log:0.1:1e12:27)"),
  "observe": flag("LIST", listOf(text), `${OBSERVABLE_NAMES.join(", ")} (default imbalance)`, { key: "observables" }),
  "sites": flag("LIST", listOf(number), "the columns of site-resolved observables (default all)"),
  "origin": flag("SITE", number, "the reference site of two-point observables (default 0)"),
  "method": flag("NAME", text, "lbit (default) or exact"),
  "basis": flag("NAME", text, "anderson (default) or hartree-fock"),
  "tolerance": flag("EPS", number, "the error allowed in each value; 0 truncates nothing (default 1e-6)"),
  "realizations": flag("N", number, "the number of disorder realisations (default 1)", { short: "n" }),
  "seed": flag("N", number, "fixes the disorder (default: drawn, and printed)"),
};

/** The parser of a spec key, by its own name or its flag's. */
export function parserOf(name: string): { key: string; parse: Parser } | undefined {
  const [flagName, found] =
    Object.entries(SPEC_FLAGS).find(([flag, { key, short }]) => [flag, key, short].includes(name)) ?? [];
  return found && { key: found.key ?? flagName!, parse: found.parse };
}
