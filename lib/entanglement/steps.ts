/** The entropies across a cut at one time, by ever finer cuts until each is estimated to be within its tolerance. */
import { entropyOf } from "../fock/answers.ts";
import { once, type Task } from "../support/tasks.ts";
import { type Cuts, cutsFor, ERROR_PER_CHANGE, expectedError, MOST_ORBITALS, MOST_STEPS } from "./cuts.ts";
import { groupState } from "./group_state.ts";
import { groupOrbitals } from "./groups.ts";
import { convolved, type Measure, NEEDS_SPECTRUM, normalized, type Reading } from "./measures.ts";
import { numberWeights, schmidtSpectrum } from "./schmidt.ts";
import { type Cut, type Tie, tiesAt } from "./ties.ts";

/** A value of one step, with the error that its left-out weights lead one to expect. */
interface Attempt {
  value: number;
  lost: number;
  expected: number;
  /** Whether the budget kept the step from its aim. */
  isShort: boolean;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** One step. The Schmidt weights are found only if a measure needs them. */
function stepAt(cut: Cut, time: number, ties: Tie[], cuts: Cuts, needsSpectrum: boolean): Record<Measure, Attempt> {
  const { groups, severed } = groupOrbitals(cut.filling.length, ties, cuts.severed, MOST_ORBITALS);
  const active = sum(groups.map(({ length }) => length));
  const found = groups.map((orbitals) => {
    const share = orbitals.length / active;
    const { state, inside, isShort } = groupState(cut, orbitals, time, {
      ...cuts,
      lost: share * cuts.lost,
      cheapLost: share * cuts.cheapLost,
    });
    const spectrum = needsSpectrum ? schmidtSpectrum(state, inside, share * cuts.unresolved) : undefined;
    const weights = spectrum ? normalized(spectrum.weights) : Float64Array.of(1);
    return {
      entropy: entropyOf(weights, 1),
      renyi2: entropyOf(weights, 2),
      counts: normalized(numberWeights(state, inside)),
      lost: state.lost,
      unresolved: spectrum?.unresolved ?? 0,
      isShort,
    };
  });
  const total = (name: "entropy" | "renyi2" | "lost" | "unresolved"): number => sum(found.map((own) => own[name]));
  const lost = total("lost");
  const isShort = severed > cuts.severed || found.some((own) => own.isShort);
  const attempt = (value: number, unresolved: number): Attempt => ({
    value,
    lost,
    expected: expectedError({ severed, lost, unresolved }),
    isShort: isShort || unresolved > cuts.unresolved,
  });
  return {
    entropy: attempt(total("entropy"), total("unresolved")),
    renyi2: attempt(total("renyi2"), total("unresolved")),
    numberEntropy: attempt(entropyOf(convolved(found.map(({ counts }) => counts)), 1), 0),
  };
}

/** The first step that is within the tolerance, or if the budget ends before, the best one. */
function settle(attemptAt: (step: number) => Attempt, tolerance: number): Reading {
  let best = attemptAt(0);
  let error = best.expected;
  for (let step = 1; step < MOST_STEPS && !best.isShort; step++) {
    const next = attemptAt(step);
    if (next.isShort && next.expected >= best.expected) break;
    error = Math.max(next.expected, ERROR_PER_CHANGE * Math.abs(next.value - best.value));
    best = next;
    if (error <= tolerance) break;
  }
  return { value: best.value, lost: best.lost, excess: error > tolerance ? error : 0 };
}

export interface StepContext {
  cut: Cut;
  measures: Measure[];
  tolerance: number;
}

/** A reading for each measure. None depends on which others are asked for, nor on the other times. */
export const entanglementTask: Task<StepContext, number, Reading[]> = {
  name: "entanglement",
  run({ cut, measures, tolerance }, time): Reading[] {
    if (time === 0) return measures.map(() => ({ value: 0, lost: 0, excess: 0 }));
    const needsSpectrum = measures.some((measure) => NEEDS_SPECTRUM[measure]);
    const firstTies = tiesAt(cut, time, cutsFor(tolerance, 1).tie);
    const tiesFor = (step: number): Tie[] => step <= 1 ? firstTies : tiesAt(cut, time, cutsFor(tolerance, step).tie);
    const steps = Array.from(
      { length: MOST_STEPS },
      (_, step) => once(() => stepAt(cut, time, tiesFor(step), cutsFor(tolerance, step), needsSpectrum)),
    );
    return measures.map((measure) => settle((step) => steps[step]()[measure], tolerance));
  },
};
