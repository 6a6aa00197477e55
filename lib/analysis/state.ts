/** One realisation's basis, H and ψ(t), from which users compute what lbit lacks. */
import { Engine, type RunOptions } from "../ensemble/engine.ts";
import { checkMemory, leastBytes } from "../ensemble/memory.ts";
import { checkIndex } from "../ensemble/realization.ts";
import { stateJob } from "../ensemble/state_job.ts";
import { drawFields } from "../model/build.ts";
import { otherTermsOf } from "../model/models/table.ts";
import { initialStateOf } from "../model/states/table.ts";
import { timeCount, usedTimes } from "../model/times.ts";
import { countsOf, typicalExtent } from "../solvers/exact/algorithms/extent.ts";
import { EFFECTIVE_STATES, tooManyStates } from "../solvers/exact/algorithms/limits.ts";
import type { WaveFunction } from "../solvers/exact/wave_function.ts";
import { type KeyName, OBSERVABLE_KEYS } from "../spec/keys.ts";
import { changed, checkSpec, resolveChecked, resolveKeys } from "../spec/resolve.ts";
import type { StudyInput } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { unusedBy } from "../spec/unread.ts";
import { specWarnings } from "../spec/warnings.ts";
import { InputError, invalid } from "../support/errors.ts";
import { conservesParticles, isReal } from "../system/operator.ts";
import { hasFixedNumber } from "../system/system.ts";

export interface StateResult extends WaveFunction {
  spec: Spec;
  realization: number;
  /** h_i, tilt and background included. */
  fields: Float64Array;
  times: number[];
  warnings: string[];
}

/** The most bytes of the basis, H and ψ together. */
const MOST_BYTES = 2e9;

/** The keys that say what to measure and how to average it. */
const UNUSED: KeyName[] = [
  "observables",
  ...OBSERVABLE_KEYS,
  "basis",
  "timeAverage",
  "targetError",
  "statistics",
  "realizations",
];

/** The bytes of the arrays of a spec. It refuses one that has no state vector, or too large a one. */
function checkedBytes(spec: Spec): number {
  if (spec.dephasing) {
    throw invalid(
      "dephasing",
      "left out for lbit state",
      spec.dephasing,
      "A bath makes the state mixed, so there is no vector ψ.",
    );
  }
  if (spec.steps) {
    throw invalid("steps", "left out for lbit state", spec.steps, "A circuit has no single Hamiltonian to give.");
  }
  if (!conservesParticles(otherTermsOf(spec)) || !isReal(otherTermsOf(spec))) {
    throw invalid("terms", "real, and must conserve Sᶻ, for lbit state", Object.keys(spec.terms ?? {}));
  }
  if (!hasFixedNumber(initialStateOf(spec), [])) {
    throw invalid("initial", "one configuration for lbit state", spec.initial);
  }
  const large = tooManyStates(countsOf(spec), EFFECTIVE_STATES);
  if (large) throw new InputError("size", `size must be smaller: lbit state ${large}`);
  const { states, sites, hops } = typicalExtent(spec);
  const fixed = states * (8 * sites + 12 * hops + 24);
  if (fixed > MOST_BYTES / 2) throw invalid("size", `small enough that the basis and H take under 1 GB`, spec.size);
  const most = Math.floor((MOST_BYTES - fixed) / (16 * states));
  const times = timeCount(spec.times);
  if (times > most) throw invalid("times", `at most ${most} in number for ${states} many-body states`, times);
  return fixed + 16 * states * times;
}

function resolveState(given: StudyInput): { spec: Spec; bytes: number } {
  const unused = Object.fromEntries(UNUSED.map((name) => [name, undefined]));
  const input = changed({ ...given, ...unused }, { method: "exact", observables: ["density"] });
  const bytes = checkedBytes(resolveKeys(input));
  try {
    return { spec: resolveChecked(input), bytes };
  } catch (error) {
    // No other method has a state to give.
    if (error instanceof InputError) error.message = error.message.replace(/ Method .* would take it\.$/, "");
    throw error;
  }
}

export async function state(input: unknown, options: RunOptions & { realization?: number } = {}): Promise<StateResult> {
  const given = checkSpec(input);
  const { spec, bytes } = resolveState(given);
  const { realization = 0 } = options;
  checkIndex(spec, realization);
  // The arrays are copied once, on their way from the worker.
  checkMemory(spec, leastBytes(spec) + 2 * bytes);
  using engine = new Engine(options, [{ spec, count: 1 }]);
  const [found] = await Array.fromAsync(engine.some(stateJob, spec, [realization]));
  const unused = unusedBy("lbit state gives one realisation's ψ under the full H", given, [...UNUSED, "method"], spec);
  return {
    ...found,
    spec,
    realization,
    fields: drawFields(spec, realization),
    times: usedTimes(spec),
    warnings: [...specWarnings({ ...spec, realizations: 1 }), ...unused],
  };
}
