/** The Lindblad equation by steps while anything oscillates, and from there by its slow modes, at any time. */
import { Skyline } from "../../../linalg/skyline.ts";
import { Arena } from "../../../support/arena.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { invalid } from "../../../support/errors.ts";
import { largestOf } from "../../../support/sparse.ts";
import { FAST_MODES_GONE, PASSES } from "../algorithms/constants.ts";
import type { Evolver } from "../evolution.ts";
import { bathEvolver } from "./evolution.ts";
import { type BathSolver, isImaginary, type Lindbladian, preciseRow } from "./lindbladian.ts";
import { lateStates, type Variables } from "./slow_modes.ts";
import { solveByStepping } from "./stepping.ts";

/** σ / γ. Each pass of σ / (σ - L) keeps the slowest modes, and leaves at most 1/100 of one that oscillates. */
const SHIFT = 0.005;
const MOST_REFINEMENTS = 12;

/** The factors of σ - L. With the rows of the imaginary parts negated it is symmetric, and needs no pivoting. */
function factorsOf({ matrix: { diagonal, bonds } }: Lindbladian, signs: Float64Array, shift: number): Skyline {
  const value = bonds.value.slice();
  signs.forEach((sign, i) => {
    for (let k = bonds.start[i]; k < bonds.start[i + 1]; k++) value[k] *= -sign;
  });
  return new Skyline(diagonal.map((rate, i) => signs[i] * (shift - rate)), { ...bonds, value }, 0, new Arena());
}

/** Makes b ↦ σ (σ - L)⁻¹ b, to some relative error. It starts from x = b, and corrects by the residual σ (b - x) + L x. */
function resolventOf(lindbladian: Lindbladian, dephasing: number): (b: Float64Array, error: number) => Float64Array {
  const shift = SHIFT * dephasing;
  const signs = Float64Array.from(lindbladian.order, (_, row) => isImaginary(lindbladian, row) ? -1 : 1);
  const factors = factorsOf(lindbladian, signs, shift);
  // The share of a correction that is itself wrong. It is measured whenever a second correction is made.
  let wrongShare = 1;
  return (b, error) => {
    const x = b.slice();
    for (let count = 0, previous = 0; count < MOST_REFINEMENTS; count++) {
      checkpoint();
      const change = x.map((_, i) => signs[i] * (preciseRow(lindbladian.matrix, x, i).value + shift * (b[i] - x[i])));
      factors.solve(change);
      for (let i = 0; i < x.length; i++) x[i] += change[i];
      const size = largestOf(change);
      if (count === 1) wrongShare = size / previous;
      if (size * wrongShare <= error * largestOf(b) || size <= Number.EPSILON * largestOf(b)) return x;
      previous = size;
    }
    throw invalid("dephasing", "larger at this size, since rounding hides a bath as weak as this", dephasing);
  };
}

function siteVariables(lindbladian: Lindbladian): Variables {
  const partOf = (x: Float64Array, wanted: boolean): Float64Array =>
    x.map((value, row) => isImaginary(lindbladian, row) === wanted ? value : 0);
  const { matrix } = lindbladian;
  return { matrix, parts: (x) => [partOf(x, false), partOf(x, true)], embed: (x) => x, toSites: (x) => x };
}

/**
 * The bath must tell every two states apart, which it does not where they differ only in their spins. Then L has at most
 * one slow mode for each state, and they are what is left of the diagonal entries of ρ after the passes.
 */
const solveBySettling: BathSolver = (lindbladian, times, dephasing, visit, progress) => {
  const time = FAST_MODES_GONE / dephasing;
  const early = times.filter((asked) => asked <= time);
  if (early.length === times.length) return solveByStepping(lindbladian, times, dephasing, visit, progress);
  let state = lindbladian.start;
  let passed = 0;
  const keepLast = (x: Float64Array): void => passed++ < early.length ? visit(x) : void (state = x);
  solveByStepping(lindbladian, [...early, time], dephasing, keepLast, (share) => progress?.(share / 2));
  const resolvent = resolventOf(lindbladian, dephasing);
  const { states, order } = lindbladian;
  const spanning = Array.from({ length: states }, (_, a) => {
    let x: Float64Array = Float64Array.from(order, (entry) => Number(entry === a * (states + 1)));
    // The passes that follow one take out most of its error.
    for (let left = PASSES - 1; left >= 0; left--) x = resolvent(x, Math.min(1e-8, 1e-16 * 100 ** left));
    progress?.((1 + a / states) / 2);
    return x;
  });
  const late = lateStates(
    lindbladian,
    siteVariables(lindbladian),
    { time, state, spanning },
    times.slice(early.length),
    dephasing,
  );
  for (const x of late) visit(x);
};

export const bySettling: Evolver = bathEvolver(solveBySettling);
