/** The statistics of the levels. They are observables like any other, so this only chooses them and their method. */
import type { RunOptions } from "../ensemble/engine.ts";
import type { Result, SweepResult } from "../ensemble/result.ts";
import { simulate } from "../ensemble/simulate.ts";
import { validate } from "../input/validate.ts";
import { LEVEL_OBSERVABLES } from "../observables/table.ts";
import { changed } from "../spec/resolve.ts";
import { specSchema, type StudyInput, type WrittenSpec, type WrittenStudy, type WrittenSweep } from "../spec/schema.ts";
import { unusedBy } from "../spec/unread.ts";
import { invalid } from "../support/errors.ts";

/** The spec of the run that gives the spectrum of a study, and warnings of the keys that it has no use for. */
export function spectrumStudy(input: unknown): { spec: StudyInput; warnings: string[] } {
  const given = validate(specSchema, input, "spec");
  if (given.sweep?.method) {
    throw invalid("sweep", "without method", given.sweep, "A spectrum is always that of the full H.");
  }
  const chosen = given.observables?.filter((name) => LEVEL_OBSERVABLES.includes(name)) ?? [];
  const others = given.observables?.filter((name) => !chosen.includes(name)) ?? [];
  const observables = chosen.length > 0 ? chosen : LEVEL_OBSERVABLES;
  // These observables imply the method, and a stored run takes more realisations only from a spec that names none.
  const { method: _, ...spec } = changed(given, { method: "exact", observables });
  const unused = { method: given.method, observables: others.length > 0 ? others : undefined };
  const reason = `a spectrum has only the ${LEVEL_OBSERVABLES.join(" and the ")} of the full H`;
  return { spec, warnings: unusedBy(reason, unused, ["method", "observables"], { method: "exact" }) };
}

/**
 * The mean gap ratio of the middle `fraction` of the levels, and the mean entropy of their eigenstates, averaged over the
 * realisations. It takes a spec or a sweep. With `observables: ["gapRatio"]` it needs no eigenstates, and is faster.
 *
 * @example
 * ```ts
 * import { spectrum } from "./spectrum.ts";
 *
 * const result = await spectrum({ size: [8], model: "xxz", anisotropy: 1, disorder: 2, realizations: 20, seed: 1 });
 * console.log(result.observables.gapRatio?.mean, result.observables.eigenstateEntropy?.mean);
 * ```
 */
export function spectrum(spec: WrittenSpec, options?: RunOptions): Promise<Result>;
export function spectrum(spec: WrittenSweep, options?: RunOptions): Promise<SweepResult>;
export function spectrum(spec: WrittenStudy, options?: RunOptions): Promise<Result | SweepResult>;
export async function spectrum(input: WrittenStudy, options: RunOptions = {}): Promise<Result | SweepResult> {
  const { spec, warnings } = spectrumStudy(input);
  const result = await simulate(spec, options);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
