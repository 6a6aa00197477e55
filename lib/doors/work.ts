/** Each computation, checked and estimated before any of it is done, and the threads that it runs on. */
import { compare } from "../analysis/compare.ts";
import { resolveComparison } from "../analysis/compared_specs.ts";
import { diagnose } from "../analysis/diagnose.ts";
import { localization, localizationSeconds, resolveStrip } from "../analysis/localization.ts";
import { listedBonds, MATRIX_LIMIT, model } from "../analysis/model.ts";
import { spectrum, spectrumStudy } from "../analysis/spectrum.ts";
import type { PooledOptions } from "../ensemble/engine.ts";
import { heldBytes } from "../ensemble/memory.ts";
import { probeSeconds } from "../ensemble/probe_plan.ts";
import { simulate } from "../ensemble/simulate.ts";
import { must, v, wholeBetween } from "../input/validate.ts";
import { siteCount } from "../lattice/box.ts";
import { inspectionCost } from "../methods/lbit/cost.ts";
import { bytesOn } from "../solvers/cost.ts";
import { listedRealizations } from "../spec/forms.ts";
import { realizationCost, resultLength } from "../spec/plan.ts";
import { resolveAnyModel, resolveModel } from "../spec/resolve.ts";
import { type SpecInput, specSchema, type StudyInput } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { resolveStudy } from "../spec/study.ts";
import { expectedCount } from "../spec/target.ts";

export { comparisonSchema } from "../analysis/compared_specs.ts";
export { localizationSchema } from "../analysis/localization.ts";
export { POOL, type PooledOptions, workerCount } from "../ensemble/engine.ts";
export { Pool, type Timer } from "../ensemble/pool.ts";
export { addTask } from "../ensemble/worker.ts";
export { type Fault, reviewSpec } from "../spec/review.ts";
export { specWarnings } from "../spec/warnings.ts";
export { resolveStudy, spectrumStudy };

/** One spec, and which of its realisations `model` is to give. */
export const modelSchema = v.strictObject({
  ...v.omit(specSchema, ["sweep"]).entries,
  realization: v.optional(must("a whole number from 0 to 999999999", wholeBetween(0, 1e9 - 1))),
});

/** What a computation asks of a machine. */
export interface Load {
  /** On one core. */
  seconds: number;
  bytes: number;
  /** The numbers in the result. */
  values: number;
}

export interface Work {
  load: Load;
  run(options: PooledOptions): Promise<unknown>;
}

/** The specs run one after another, each on up to `workers` threads. */
export function runLoad(specs: Spec[], workers: number): Load {
  const load = { seconds: 0, bytes: 0, values: 0 };
  for (const spec of specs) {
    const cost = realizationCost(spec);
    load.seconds += cost.seconds * expectedCount(spec);
    load.bytes = Math.max(load.bytes, bytesOn(cost, 1) * Math.min(workers, spec.realizations) + heldBytes(spec));
    load.values += resultLength(spec) * Math.min(2, spec.realizations) +
      (spec.fields ? siteCount(spec) * (listedRealizations(spec) ?? 1) : 0) + (spec.background?.length ?? 0) +
      (spec.weights?.length ?? 0) +
      4 * (spec.bonds?.length ?? 0);
  }
  return load;
}

export function simulationWork(input: unknown, workers: number): Work {
  const { spec, points } = resolveStudy(input);
  return { load: runLoad(points, workers), run: (options) => simulate(spec, options) };
}

export function spectrumWork(input: StudyInput, workers: number): Work {
  const { spec: { seed }, points } = resolveStudy(spectrumStudy(input).spec);
  return { load: runLoad(points, workers), run: (options) => spectrum({ ...input, seed }, options) };
}

export function comparisonWork(input: StudyInput, workers: number): Work {
  const { study, pairs } = resolveComparison(input);
  const load = runLoad(pairs.flatMap(({ tested, reference }) => [tested, reference]), workers);
  return {
    load: { ...load, values: 2 * load.values },
    run: (options) => compare({ ...input, seed: study.spec.seed }, options),
  };
}

export function modelWork(input: StudyInput, realization: number | undefined): Work {
  const { spec, whyNoLbits } = resolveAnyModel(input);
  const { seconds, bytes, pairs } = whyNoLbits ? { seconds: 0, bytes: 0, pairs: 0 } : inspectionCost(spec);
  const sites = siteCount(spec);
  const couplings = sites <= MATRIX_LIMIT && !whyNoLbits ? sites ** 2 : 3 * pairs;
  return {
    load: { seconds, bytes, values: 5 * sites + couplings + 4 * listedBonds(spec) },
    run: (options) => model({ ...input, seed: spec.seed } as SpecInput, { ...options, realization }),
  };
}

export function diagnosisWork(input: StudyInput, workers: number): Work {
  const spec = resolveModel(input);
  const { seconds, statisticsSeconds, bytes } = inspectionCost(spec);
  const { realizations } = spec;
  return {
    load: {
      seconds: (seconds + statisticsSeconds) * realizations + probeSeconds(spec),
      bytes: bytes * Math.min(workers, realizations),
      values: 400,
    },
    run: (options) => diagnose({ ...input, seed: spec.seed } as SpecInput, options),
  };
}

export function localizationWork(input: unknown): Work {
  const strip = resolveStrip(input);
  return {
    load: { seconds: localizationSeconds(strip), bytes: 1e6, values: 8 },
    run: (options) => localization(strip, options),
  };
}
