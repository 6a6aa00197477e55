/** The entropies across a cut at one time, by ever lower thresholds until each is estimated to be within its tolerance. */
import { entropyOf } from "../../linalg/entropy.ts";
import { once, type Task } from "../../support/tasks.ts";
import { freeReadings } from "./free.ts";
import { groupState } from "./group_state.ts";
import { groupOrbitals } from "./groups.ts";
import {
  changesFrom,
  convolved,
  type Measure,
  NEEDS_SPECTRUM,
  normalized,
  type Reading,
  VALUE_COUNT,
} from "./measures.ts";
import { numberWeights, schmidtSpectrum } from "./schmidt.ts";
import {
  CARRIED_SHARE,
  ERROR_PER_CHANGE,
  errorWithoutDephasing,
  expectedError,
  FREE_STRADDLE,
  HOPELESS,
  MOST_ORBITALS,
  MOST_STEPS,
  type Thresholds,
  thresholdsFor,
} from "./thresholds.ts";
import { type Bipartition, type Tie, tiesAt } from "./ties.ts";

/** The values of one step, with the error that its left-out weights lead one to expect. */
interface Attempt {
  values: number[];
  lost: number;
  expected: number;
  /** Whether the budget kept the step from its aim. */
  isShort: boolean;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

const distance = (a: Attempt, b: Attempt): number => Math.max(...a.values.map((x, k) => Math.abs(x - b.values[k])));

/** One step. The Schmidt weights are found only if a measure needs them. */
function stepAt(
  bipartition: Bipartition,
  time: number,
  ties: Tie[],
  thresholds: Thresholds,
  needsSpectrum: boolean,
): Record<Measure, Attempt> {
  const { groups, severed } = groupOrbitals(
    bipartition.lbitOccupations.length,
    ties,
    thresholds.severed,
    MOST_ORBITALS,
  );
  const active = sum(groups.map(({ length }) => length));
  const found = groups.map((orbitals) => {
    const share = orbitals.length / active;
    const { state, inside, countAtStart, isShort } = groupState(bipartition, orbitals, time, {
      ...thresholds,
      lost: share * thresholds.lost,
      cheapLost: share * thresholds.cheapLost,
    });
    const spectrum = needsSpectrum ? schmidtSpectrum(state, inside, share * thresholds.unresolved) : undefined;
    const weights = spectrum ? normalized(spectrum.weights) : Float64Array.of(1);
    const occupations = Array.from(
      orbitals,
      (l) => entropyOf(Float64Array.of(bipartition.lbitOccupations[l], 1 - bipartition.lbitOccupations[l]), 1),
    );
    return {
      entropy: entropyOf(weights, 1),
      renyi2: entropyOf(weights, 2),
      counts: normalized(numberWeights(state, inside)),
      countAtStart,
      lost: state.lost,
      unresolved: spectrum?.unresolved ?? 0,
      isShort,
      // This passes (45) once the loss is large.
      shortfall: isShort ? CARRIED_SHARE * state.lost * sum(occupations) : 0,
    };
  });
  const total = (name: "entropy" | "renyi2" | "unresolved" | "shortfall" | "countAtStart"): number =>
    sum(found.map((own) => own[name]));
  const lost = found.reduce((all, own) => all + own.lost - all * own.lost, 0);
  const isShort = severed > thresholds.severed || found.some((own) => own.isShort);
  const attempt = (values: number[], unresolved: number): Attempt => ({
    values,
    lost,
    expected: Math.max(expectedError({ severed, lost, unresolved }), total("shortfall")),
    isShort: isShort || unresolved > thresholds.unresolved,
  });
  const distribution = convolved(found.map(({ counts }) => counts));
  return {
    entropy: attempt([total("entropy")], total("unresolved")),
    renyi2: attempt([total("renyi2")], total("unresolved")),
    numberEntropy: attempt([entropyOf(distribution.weights, 1)], 0),
    numberDistribution: attempt(changesFrom(total("countAtStart"), distribution), 0),
  };
}

/** (46) in place of a list. It is right until the orbitals dephase, however wide they are. Null for spins in many parts. */
function withoutDephasing(
  bipartition: Bipartition,
  time: number,
  ties: Tie[],
  tolerance: number,
  measure: Measure,
): Attempt | null {
  if (bipartition.parts.some((part) => part > 1)) return null;
  const weight = sum(ties.map(({ weight, dephases }) => dephases ? weight : 0));
  const [[{ values }]] = freeReadings(bipartition, FREE_STRADDLE * tolerance, [measure], [time], () => {});
  return { values, lost: Math.min(1, weight), expected: errorWithoutDephasing(weight), isShort: false };
}

/** The first step that is within the tolerance, or if the budget ends before, the best of them and of the `rescue`. */
function settle(attemptAt: (step: number) => Attempt, rescue: () => Attempt | null, tolerance: number): Reading {
  let best = attemptAt(0);
  let error = best.expected;
  for (let step = 1; step < MOST_STEPS && !best.isShort; step++) {
    const next = attemptAt(step);
    if (next.isShort && next.expected >= best.expected) break;
    error = Math.max(next.expected, ERROR_PER_CHANGE * distance(next, best));
    best = next;
    if (error <= tolerance) break;
  }
  if (error <= tolerance) return { values: best.values, lost: best.lost, excess: 0 };
  const other = rescue();
  if (other && (other.expected < error || best.lost > HOPELESS)) {
    error = Math.min(other.expected, error + distance(other, best));
    best = other;
  }
  // No second step has checked this value, so it is never passed as good.
  return { values: best.values, lost: best.lost, excess: Math.max(error, tolerance) };
}

export interface StepContext {
  bipartition: Bipartition;
  measures: Measure[];
  tolerance: number;
}

/** A reading for each measure. None depends on which others are asked for, nor on the other times. */
export const entanglementTask: Task<StepContext, number, Reading[]> = {
  name: "entanglement",
  run({ bipartition, measures, tolerance }, time): Reading[] {
    if (time === 0) {
      return measures.map((measure) => ({ values: Array(VALUE_COUNT[measure]).fill(0), lost: 0, excess: 0 }));
    }
    const needsSpectrum = measures.some((measure) => NEEDS_SPECTRUM[measure]);
    const firstTies = tiesAt(bipartition, time, thresholdsFor(tolerance, 1).tie);
    const tiesFor = (step: number): Tie[] =>
      step <= 1 ? firstTies : tiesAt(bipartition, time, thresholdsFor(tolerance, step).tie);
    const steps = Array.from(
      { length: MOST_STEPS },
      (_, step) => once(() => stepAt(bipartition, time, tiesFor(step), thresholdsFor(tolerance, step), needsSpectrum)),
    );
    return measures.map((measure) =>
      settle(
        (step) => steps[step]()[measure],
        () => withoutDephasing(bipartition, time, firstTies, tolerance, measure),
        tolerance,
      )
    );
  },
};
