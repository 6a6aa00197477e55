/** Three ways through the Lindblad equation (51). Each gives the diagonal of ρ at some rising times. */
import { withScratch } from "../kernel/wasm.ts";
import { besselSeries } from "../linalg/bessel.ts";
import { decayByResolvent, type Operator, shiftGroups } from "../linalg/decay.ts";
import { entries, matrixOf, product } from "../linalg/matrix.ts";
import { Skyline } from "../linalg/skyline.ts";
import type { System } from "../model/system.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { Arena } from "../support/arena.ts";
import { invalid } from "../support/errors.ts";
import { largestOf } from "../support/sparse.ts";
import { type Evolution, spaceOf } from "./evolution.ts";
import { applied, type Generator, generatorOf, probabilitiesIn } from "./generator.ts";

type Progress = (share: number) => void;
export type Solver = (generator: Generator, times: number[], dephasing: number, progress?: Progress) => Float64Array[];

/** A Chebyshev series is made for a line of frequencies. With this radius it also holds as far off it as the bath goes. */
export const radiusFor = (frequency: number, damping: number): number => 1.05 * frequency + 4 * damping + 1e-100;
/** The most that one series may decay, and turn. */
const MOST_DECAY = 4;
const MOST_TURN = 1e4;

/** (54), over as many series as the span needs. */
function advance(generator: Generator, x: Float64Array, span: number, progress?: Progress): Float64Array {
  const { frequency, damping, matrix: { diagonal, bonds: { start, index, value } } } = generator;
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
      const scale = (k === 1 ? 1 : 2) / radius;
      const weight = 2 * decay * bessels[k];
      for (let i = 0, n = 0; i < x.length; i++) {
        let sum = (diagonal[i] + damping / 2) * current[i];
        for (const end = start[i + 1]; n < end; n++) sum += value[n] * current[index[n]];
        x[i] += weight * (previous[i] += scale * sum);
      }
      [previous, current] = [current, previous];
    }
  }
  return x;
}

/** The state at each time in turn, handed to `keep`. */
function stepThrough(
  generator: Generator,
  times: number[],
  keep: (x: Float64Array, time: number) => void,
  progress?: Progress,
): void {
  let x = generator.start;
  times.forEach((time, t) => {
    const before = times[t - 1] ?? 0;
    x = advance(generator, x, time - before, (share) => progress?.((before + share * (time - before)) / times.at(-1)!));
    keep(x, time);
  });
}

/** Its cost grows with the time. */
export const byStepping: Solver = (generator, times, _, progress) => {
  const found: Float64Array[] = [];
  stepThrough(generator, times, (x) => found.push(probabilitiesIn(generator, x)), progress);
  return found;
};

/** exp(L span) x to rounding, for a span in which nothing turns by more than 1. */
function nudged(generator: Generator, x: Float64Array, span: number): Float64Array {
  let sum = x;
  for (let order = 19; order > 0; order--) {
    sum = applied(generator, sum, span / order);
    for (let i = 0; i < x.length; i++) sum[i] += x[i];
  }
  return sum;
}

/** By the dense exp(L h), squared over and over. Each time takes the powers that its binary digits name. */
export const bySquaring: Solver = (generator, times, _, progress) => {
  const n = generator.start.length;
  const step = 2 ** -Math.ceil(Math.log2(generator.frequency + generator.damping + 1e-100));
  const states = times.map((time) => nudged(generator, generator.start, time % step));
  const multiplied = (rows: Float64Array, by: Float64Array): Float64Array =>
    withScratch(() => entries(product(matrixOf(rows, rows.length / n, n), matrixOf(by, n, n))).slice());
  let power: Float64Array = new Float64Array(n * n);
  for (let i = 0; i < n; i++) power.set(nudged(generator, new Float64Array(n).fill(1, i, i + 1), step), i * n);
  for (let span = step, isSteady = false; span <= times.at(-1)! && !isSteady; span *= 2) {
    const squared = 2 * span <= times.at(-1)! ? multiplied(power, power) : power;
    // What still changes then is the rounding of the first power, which each squaring doubles.
    isSteady = squared.every((entry, k) => Math.abs(entry - power[k]) <= 1e-15 * span / step);
    times.forEach((time, t) => {
      if (isSteady ? time >= span : Math.floor(time / span) % 2 === 1) states[t] = multiplied(states[t], power);
    });
    power = squared;
    progress?.(Math.log(2 * span / step) / Math.log(2 * times.at(-1)! / step));
  }
  return states.map((x) => probabilitiesIn(generator, x));
};

/** Whatever oscillates decays at least at γ / 2, so by this γt it is gone. Steps go on to the second. */
const SETTLED = 44;
export const STEPPED_UNTIL = 100;
const MOST_REFINEMENTS = 12;

/** σ / (σ - L). With the rows of the imaginary parts negated, σ - L is symmetric, and needs no pivoting. */
function resolventOf(generator: Generator, shift: number, latest: number): Operator {
  const { states, order, matrix: { diagonal, bonds } } = generator;
  const signs = Float64Array.from(order, (entry) => Math.floor(entry / states) > entry % states ? -1 : 1);
  const value = bonds.value.slice();
  signs.forEach((sign, i) => {
    for (let k = bonds.start[i]; k < bonds.start[i + 1]; k++) value[k] *= -sign;
  });
  const factors = new Skyline(
    diagonal.map((rate, i) => signs[i] * (shift - rate)),
    { ...bonds, value },
    0,
    new Arena(),
  );
  return (b) => {
    const x = new Float64Array(b.length);
    for (let count = 0; count < MOST_REFINEMENTS; count++) {
      const change = applied(generator, x, 1, shift).map((image, i) => signs[i] * (image + shift * b[i]));
      factors.solve(change);
      for (let i = 0; i < x.length; i++) x[i] += change[i];
      if (largestOf(change) <= 1e-11 * largestOf(b)) return x;
    }
    throw invalid("times", "earlier, since this bath relaxes the system more slowly than rounding can follow", latest);
  };
}

/**
 * By steps until nothing oscillates, and from there by (53), whose cost does not depend on the time. The bath must tell
 * every two states apart, which it does not where they differ only in their spins.
 */
export const bySettling: Solver = (generator, times, dephasing, progress) => {
  const early = times.filter((time) => time <= STEPPED_UNTIL / dephasing);
  const settledAt = SETTLED / dephasing;
  const found: Float64Array[] = [];
  let settled = generator.start;
  stepThrough(generator, [...new Set([...early, settledAt])].sort((a, b) => a - b), (x, time) => {
    if (time === settledAt) settled = x;
    if (time === early[found.length]) found.push(probabilitiesIn(generator, x));
  }, (share) => progress?.(share / 2));
  let last = probabilitiesIn(generator, settled);
  for (const spans of shiftGroups(times.slice(early.length).map((time) => time - settledAt))) {
    // Once the states that can be reached are equally likely, they stay so.
    const isEven = last.every((p) => p === 0 || Math.abs(p - largestOf(last)) < 1e-11);
    const states = isEven ? [] : decayByResolvent((shift) => resolventOf(generator, shift, spans[0]), settled, spans);
    found.push(...spans.map((_, k) => isEven ? last : probabilitiesIn(generator, states[k])));
    last = found.at(-1)!;
    progress?.((1 + found.length / times.length) / 2);
  }
  return found;
};

/** The roots of the diagonal of ρ stand in for ψ. They give every probability, and nothing of the entanglement. */
export function dephasedEvolution(solver: Solver, system: System, times: number[], progress?: Progress): Evolution {
  const space = spaceOf(system);
  const eachState = (visit: (psi: Float64Array) => void): void => {
    for (const p of solver(generatorOf(system, space), times, system.dephasing, progress)) {
      visit(new Float64Array(2 * p.length).map((_, k) => k % 2 === 0 ? Math.sqrt(Math.max(0, p[k / 2])) : 0));
    }
  };
  return { space, times, eachState };
}
