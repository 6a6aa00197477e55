/** From a spec as written to one that is ready to run: the rules that join keys, and the defaults. */
import { siteCount } from "../model/lattice.ts";
import type { Boundary } from "../model/parameters.ts";
import { GOLDEN_WAVE_NUMBER } from "../model/potentials/aubry_andre.ts";
import { InputError, invalid, show } from "../support/errors.ts";
import { drawSeed } from "../support/random.ts";
import { checkLimits } from "./limits.ts";
import { MOST_SITES, specSchema, type StudyInput } from "./schema.ts";
import type { Spec } from "./spec.ts";
import { validate } from "./validate.ts";

/** Refuses keys that would have no effect. */
function forbid(input: StudyInput, keys: (keyof StudyInput)[], reason: string): void {
  const key = keys.find((key) => input[key] !== undefined);
  if (key) throw invalid(key, `left out ${reason}`, input[key]);
}

function resolveBoundary({ boundary }: StudyInput, size: number[]): Boundary[] {
  if (boundary === undefined) return size.map((_, axis) => axis === 0 ? "periodic" : "open");
  const list = [boundary].flat();
  if (list.length === 1 || list.length === size.length) return size.map((_, axis) => list[axis] ?? list[0]);
  throw invalid("boundary", `one value, or one for each of the ${size.length} axes`, boundary);
}

function resolvePotential(input: StudyInput, sites: number): Partial<Spec> {
  const { fields, disorder, potential = "uniform", waveNumber = GOLDEN_WAVE_NUMBER } = input;
  if (fields) {
    forbid(input, ["potential", "waveNumber"], "when fields are given");
    if (fields.length === sites) return { disorder, fields };
    throw new InputError(
      "fields",
      `fields must have one number for each of the ${sites} sites; got ${fields.length} numbers`,
    );
  }
  if (disorder === undefined) throw new InputError("disorder", "disorder (-W) is required unless fields are given");
  if (potential === "aubry-andre") return { potential, disorder, waveNumber };
  forbid(input, ["waveNumber"], 'unless potential is "aubry-andre"');
  return { potential, disorder };
}

function resolveCouplings(input: StudyInput, size: number[]): Partial<Spec> {
  const { hopping = 0.5, interaction = 0.1, exchange = 1, anisotropy = 0.1, interactionExponent, interactionCutoff } =
    input;
  if (interactionExponent === undefined) forbid(input, ["interactionCutoff"], "unless interactionExponent is given");
  if (input.model !== "xxz") {
    forbid(input, ["exchange", "anisotropy"], 'unless model is "xxz"');
    return { hopping, interaction, interactionExponent, interactionCutoff };
  }
  forbid(input, ["hopping", "interaction"], 'when model is "xxz", which takes exchange and anisotropy');
  if (size[0] !== siteCount({ size })) throw invalid("size", 'a chain when model is "xxz"', size);
  return { exchange, anisotropy, interactionExponent, interactionCutoff };
}

function resolveInitial(input: StudyInput, sites: number): Pick<Spec, "initial" | "filling"> {
  const { initial = "cdw", filling = 0.5 } = input;
  if (initial === "random") return { initial, filling };
  forbid(input, ["filling"], 'unless initial is "random"');
  if (!/^[01]+$/.test(initial) || initial.length === sites) return { initial };
  throw new InputError(
    "initial",
    `initial must have one digit for each of the ${sites} sites; got ${initial.length}: ${show(initial)}`,
  );
}

function resolveTimes({ times = { from: 0.1, to: 1e12, count: 27 } }: StudyInput): Spec["times"] {
  if (Array.isArray(times)) return times;
  const { from, to, count, spacing = "log" } = times;
  if (spacing === "log" && Math.min(from, to) === 0) throw invalid("times", "above 0 when their spacing is log", times);
  if (count === 1 && from !== to) throw invalid("times", "at least 2 in count when from and to differ", times);
  return { from, to, count, spacing };
}

/** Resolves keys that have passed the schema. */
export function resolveChecked(input: StudyInput): Spec {
  const { size, sites: columns, origin = 0 } = input;
  if (size === undefined) {
    throw new InputError("size", "size is required, such as [48] or [20, 10] (--size 48, --size 20x10)");
  }
  const sites = siteCount({ size });
  const outside = columns?.find((site) => site >= sites);
  if (sites > MOST_SITES) throw invalid("size", `at most ${MOST_SITES} sites in all`, size);
  if (origin >= sites) throw invalid("origin", `a site from 0 to ${sites - 1}`, origin);
  if (outside !== undefined) throw invalid("sites", `indices from 0 to ${sites - 1}`, outside);
  const spec: Spec = {
    size,
    boundary: resolveBoundary(input, size),
    model: input.model ?? "fermions",
    ...resolvePotential(input, sites),
    tilt: input.tilt ?? 0,
    ...resolveCouplings(input, size),
    ...resolveInitial(input, sites),
    times: resolveTimes(input),
    observables: [...new Set(input.observables ?? ["imbalance" as const])],
    sites: columns,
    origin,
    method: input.method ?? "lbit",
    basis: input.basis ?? "anderson",
    tolerance: input.tolerance ?? 1e-6,
    realizations: input.realizations ?? 1,
    seed: input.seed ?? drawSeed(),
  };
  checkLimits(spec);
  // As JSON would carry it, with no absent keys and no -0, so that a stored spec is the same spec.
  return JSON.parse(JSON.stringify(spec));
}

/** Checks one spec, without a sweep, and fills in its defaults. */
export function resolveSpec(input: unknown): Spec {
  const checked = validate(specSchema, input, "spec");
  forbid(checked, ["sweep"], "here, where one spec is taken");
  return resolveChecked(checked);
}

/** The same for work that looks at the l-bits and measures nothing, so that no limit of an observable applies. */
export function resolveModel(input: unknown): Spec {
  const checked = validate(specSchema, input, "spec");
  return resolveSpec({ ...checked, method: "lbit", observables: ["density"] });
}
