/** The Lindblad equation by the Chebyshev series (54). The cost grows with the time. */
import { besselSeries } from "../../../linalg/bessel.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { radiusFor } from "../algorithms/constants.ts";
import type { Evolver } from "../evolution.ts";
import { bathEvolver } from "./evolution.ts";
import type { BathSolver, Lindbladian } from "./lindbladian.ts";

/** The most that one series may decay, and turn. */
const MOST_DECAY = 4;
const MOST_TURN = 1e4;

/** Overwrites P_(k-1) with P_(k+1) = scale (L + c) P_k + P_(k-1), and adds that to a sum with some weight. */
function addTerm(
  { damping, matrix: { diagonal, bonds: { start, index, value } } }: Lindbladian,
  scale: number,
  current: Float64Array,
  previous: Float64Array,
  weight: number,
  total: Float64Array,
): void {
  for (let i = 0, n = 0; i < total.length; i++) {
    let sum = (diagonal[i] + damping / 2) * current[i];
    for (const end = start[i + 1]; n < end; n++) sum += value[n] * current[index[n]];
    total[i] += weight * (previous[i] += scale * sum);
  }
}

/** exp(L t) x = exp(-c t) Σ_k (2 - δ_k0) J_k(a t) P_k (54), over as many series as the span needs. */
function advance(
  lindbladian: Lindbladian,
  x: Float64Array,
  span: number,
  progress?: (share: number) => void,
): Float64Array {
  const { frequency, damping } = lindbladian;
  const radius = radiusFor(frequency, damping);
  const steps = Math.ceil(span * Math.max(damping / MOST_DECAY, radius / MOST_TURN));
  const bessels = besselSeries(radius * span / Math.max(1, steps));
  const decay = Math.exp(-damping / 2 * span / steps);
  for (let step = 0; step < steps; step++) {
    progress?.(step / steps);
    let current: Float64Array = x.slice();
    let previous: Float64Array = new Float64Array(x.length);
    x = x.map((entry) => decay * bessels[0] * entry);
    for (let k = 1; k < bessels.length; k++) {
      checkpoint();
      addTerm(lindbladian, (k === 1 ? 1 : 2) / radius, current, previous, 2 * decay * bessels[k], x);
      [previous, current] = [current, previous];
    }
  }
  return x;
}

export const solveByStepping: BathSolver = (lindbladian, times, _, visit, progress) => {
  let x = lindbladian.start;
  times.forEach((time, t) => {
    const before = times[t - 1] ?? 0;
    x = advance(
      lindbladian,
      x,
      time - before,
      (share) => progress?.((before + share * (time - before)) / times.at(-1)!),
    );
    visit(x);
  });
};

export const byStepping: Evolver = bathEvolver(solveByStepping);
