/** From a spec as written to one that is ready to run, by the table of keys. */
import { withPathsSet } from "../input/terms.ts";
import { validate } from "../input/validate.ts";
import type { Geometry } from "../lattice/geometry.ts";
import { METHOD_NAMES } from "../methods/table.ts";
import { MODELS, whyNoLbits } from "../model/models/table.ts";
import { initialStateOf } from "../model/states/table.ts";
import { LEVEL_OBSERVABLES, type ObservableName } from "../observables/table.ts";
import { alternatives, InputError, invalid, withAdvice } from "../support/errors.ts";
import type { StateKind } from "../system/state.ts";
import { resolveLattice } from "./forms.ts";
import { KEY_NAMES, type KeyName, KEYS } from "./keys.ts";
import { checkSizes } from "./limits.ts";
import { tryPlan } from "./plan.ts";
import { choosersOf, isRead, type Loose, readInstead, whenRead } from "./readers.ts";
import { specSchema, type StudyInput } from "./schema.ts";
import type { Spec } from "./spec.ts";
import { withTargetTolerances } from "./target.ts";

function resolveKey(name: KeyName, input: Loose, lattice: Geometry): unknown {
  const key = KEYS[name];
  const read = isRead(name, input);
  let value = input[name];
  if (value !== undefined && !read && key.refusedIfUnread) {
    const instead = readInstead(name, input);
    const hint = instead.length > 0 ? ` (here, use ${instead.join(" and ")})` : "";
    throw invalid(name, `left out unless ${whenRead(name)}${hint}`, value);
  }
  if (read || key.alwaysRecorded) {
    value ??= typeof key.default === "function" ? key.default(lattice, input) : key.default;
  }
  return value !== undefined && key.resolve ? key.resolve(value, lattice, input) : value;
}

/** Each part goes into its whole, over what that had. */
function withPartsJoined(input: Loose): Loose {
  const joined = { ...input };
  for (const name of KEY_NAMES.filter((name) => KEYS[name].partOf && input[name] !== undefined)) {
    const [whole, entry] = KEYS[name].partOf as [KeyName, string];
    joined[whole] = { ...joined[whole] as object, [entry]: input[name] };
    delete joined[name];
  }
  return joined;
}

/** Fills in the defaults, whether or not the method can take the result. */
export function resolveKeys(input: StudyInput): Spec {
  const lattice = resolveLattice(input);
  const hasTerms = input.model !== undefined && MODELS[input.model].interactsBy === "terms";
  if (hasTerms && !withPathsSet(input).terms) {
    const example = "such as --terms kick:X,strength=1.5";
    throw new InputError("terms", `terms is required when model is "${input.model}", ${example}`);
  }
  if (input.disorder === undefined && input.fields === undefined && !hasTerms) {
    throw new InputError("disorder", "disorder (-W) is required unless fields are given");
  }
  const given = withPartsJoined(withPathsSet({ ...input, ...lattice }));
  const resolved = Object.fromEntries(KEY_NAMES.map((name) => [name, resolveKey(name, given, lattice)]));
  // As JSON would carry it, with no absent keys and no -0, so that a stored spec is the same spec.
  return JSON.parse(JSON.stringify(resolved));
}

/** Resolves keys that have passed the schema. A refusal names the methods that would take them, with their defaults. */
export function resolveChecked(input: StudyInput): Spec {
  const spec = resolveKeys(input);
  checkSizes(spec);
  const refusal = tryPlan(spec);
  if (!(refusal instanceof InputError)) return spec;
  const others = METHOD_NAMES.filter((method) =>
    method !== spec.method && !(tryPlan(resolveKeys(changed(spec, { method }))) instanceof InputError)
  );
  const named = alternatives(others.map((name) => `"${name}"`));
  if (named) refusal.message = withAdvice(refusal.message, `Method ${named} would take it.`);
  throw refusal;
}

/** Checks the keys of one spec, without a sweep. */
export function checkSpec(input: unknown): StudyInput {
  const checked = validate(specSchema, input, "spec");
  if (checked.sweep !== undefined) throw invalid("sweep", "left out here, where one spec is taken", checked.sweep);
  return checked;
}

/** The default observable of the states that have no imbalance. */
const IN_PLACE_OF_IMBALANCE: Partial<Record<StateKind, ObservableName>> = {
  "tilted": "magnetization",
  "infinite-temperature": "autocorrelation",
};

/**
 * The defaults that follow from other keys: the tolerances from a target, the observable from the initial state, and the
 * method from the observables of a spectrum.
 */
export function withImpliedKeys(input: StudyInput): StudyInput {
  const { initial, observables } = input;
  const own = !observables && initial && IN_PLACE_OF_IMBALANCE[initialStateOf({ initial }).kind];
  const isSpectrum = observables?.every((name) => LEVEL_OBSERVABLES.includes(name));
  return withTargetTolerances({
    ...input,
    ...own && { observables: [own] },
    ...isSpectrum && { method: input.method ?? "exact" },
  });
}

/** Checks one spec, without a sweep, and fills in its defaults. */
export function resolveSpec(input: unknown): Spec {
  return resolveChecked(withImpliedKeys(checkSpec(input)));
}

/** The keys that would be refused once the keys `names` have made `spec` what it is, since nothing reads them now. */
export function orphanedKeys(spec: Loose, names: string[]): KeyName[] {
  return KEY_NAMES.filter((name) =>
    KEYS[name].refusedIfUnread && !names.includes(name) && !isRead(name, spec) &&
    choosersOf(name).some((chooser) => names.includes(chooser))
  );
}

/** A checked spec with some keys changed, and without those that only the old values read. */
export function changed(input: StudyInput, changes: StudyInput): StudyInput {
  const spec = { ...input, ...changes };
  for (const name of orphanedKeys(spec, Object.keys(changes))) delete spec[name];
  return spec;
}

/** The method and the observable that stand in where nothing is measured. */
function lookingKeys({ initial }: StudyInput): StudyInput {
  return { method: "lbit", observables: [initial === "infinite-temperature" ? "autocorrelation" : "density"] };
}

/** For work that looks at the l-bits and measures nothing, so that no limit of an observable or a method applies. */
export function resolveModel(input: unknown): Spec {
  const checked = checkSpec(input);
  if (checked.targetError !== undefined) {
    throw invalid("targetError", "left out of a diagnosis", checked.targetError, "Give realizations instead.");
  }
  return resolveChecked(changed({ ...checked, timeAverage: undefined }, lookingKeys(checked)));
}

/** The same for a model with or without l-bits. One without gets the method that takes any. */
export function resolveAnyModel(input: unknown): { spec: Spec; whyNoLbits?: string } {
  const checked = checkSpec(input);
  const looking = changed(checked, lookingKeys(checked));
  const plain = resolveKeys(looking);
  const reason = whyNoLbits(plain) ??
    (initialStateOf(plain).kind === "tilted" ? "H_eff takes no tilted spins" : undefined);
  if (!reason) return { spec: resolveChecked(looking) };
  const spec = resolveKeys(changed(looking, { method: "cluster" }));
  checkSizes(spec);
  return { spec, whyNoLbits: reason };
}
