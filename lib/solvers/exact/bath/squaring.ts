/**
 * The Lindblad equation by the dense exp(L h), squared over and over. Each squaring doubles the rounding of the first
 * power, which would drown a weak bath. So exp(L h) is held as R + E, by (54a): R is the exact rotation without the bath,
 * and only the rest E, which is of the order of γ h, is squared and rounded.
 */
import { withScratch } from "../../../kernel/wasm.ts";
import { entries, matrixOf, product } from "../../../linalg/matrix.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { FAST_MODES_GONE } from "../algorithms/constants.ts";
import type { Evolver } from "../evolution.ts";
import { Eigenbasis, rotated, type Rotation } from "./eigenbasis.ts";
import { bathEvolver } from "./evolution.ts";
import { type BathSolver, type Lindbladian } from "./lindbladian.ts";
import { lateStates } from "./slow_modes.ts";

/** The terms of a Taylor series, for a span in which nothing turns by more than 1. */
const ORDERS = 19;

/** exp(L span) x in two parts: what it would be without the bath, and what the bath adds to that. */
function shortStep(
  lindbladian: Lindbladian,
  x: Float64Array,
  span: number,
): { isolated: Float64Array; added: Float64Array } {
  const { diagonal: rates, bonds: { start, index, value } } = lindbladian.matrix;
  let [isolated, added, nextIsolated, nextAdded] = [x.slice(), ...[0, 1, 2].map(() => new Float64Array(x.length))];
  for (let order = ORDERS; order > 0; order--) {
    for (let i = 0; i < x.length; i++) {
      let ofIsolated = 0;
      let ofAdded = rates[i] * (isolated[i] + added[i]);
      for (let k = start[i]; k < start[i + 1]; k++) {
        ofIsolated += value[k] * isolated[index[k]];
        ofAdded += value[k] * added[index[k]];
      }
      nextIsolated[i] = x[i] + span / order * ofIsolated;
      nextAdded[i] = span / order * ofAdded;
    }
    [isolated, added, nextIsolated, nextAdded] = [nextIsolated, nextAdded, isolated, added];
  }
  return { isolated, added };
}

/** A matrix is held by the images of the unit vectors, one in each row. This gives the images of some other rows. */
function imagesOf(rows: Float64Array, matrix: Float64Array, n: number): Float64Array {
  return withScratch(() => entries(product(matrixOf(rows, rows.length / n, n), matrixOf(matrix, n, n))).slice());
}

/** E(2 h) = E² + R E + E R */
function doubled(rest: Float64Array, { cosines, sines, mirror }: Rotation): Float64Array {
  const n = mirror.length;
  const next = imagesOf(rest, rest, n);
  for (let i = 0; i < n; i++) {
    for (let k = 0, row = i * n, other = mirror[i] * n; k < n; k++) {
      next[row + k] += cosines[k] * rest[row + k] - sines[k] * rest[row + mirror[k]] +
        cosines[i] * rest[row + k] + sines[i] * rest[other + k];
    }
  }
  return next;
}

function sumOf(a: Float64Array, b: Float64Array): Float64Array {
  const sum = a.slice();
  for (let k = 0; k < sum.length; k++) sum[k] += b[k];
  return sum;
}

/** Each time takes the powers that its binary digits name. */
const solveBySquaring: BathSolver = (lindbladian, times, dephasing, visit, progress) => {
  const n = lindbladian.start.length;
  const basis = new Eigenbasis(lindbladian);
  const unit = (i: number): Float64Array => new Float64Array(n).fill(1, i, i + 1);
  const step = 2 ** -Math.ceil(Math.log2(lindbladian.frequency + lindbladian.damping + dephasing));
  const settled = 2 ** Math.ceil(Math.log2(FAST_MODES_GONE / dephasing));
  const early = times.filter((time) => time < 2 * settled);
  const states = early.map((time) => {
    const { isolated, added } = shortStep(lindbladian, lindbladian.start, time % step);
    return basis.fromSites(sumOf(isolated, added));
  });
  let rest: Float64Array = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    checkpoint();
    rest.set(basis.fromSites(shortStep(lindbladian, basis.toSites(unit(i)), step).added), i * n);
  }
  const last = Math.min(settled, times.at(-1)!);
  for (let span = step; span <= last; span *= 2) {
    const rotation = basis.rotation(span);
    early.forEach((time, t) => {
      if (Math.floor(time / span) % 2 === 1) {
        states[t] = sumOf(rotated(rotation, states[t]), imagesOf(states[t], rest, n));
      }
    });
    if (2 * span <= last) rest = doubled(rest, rotation);
    progress?.(Math.log(2 * span / step) / Math.log(2 * last / step));
  }
  const found = states.map((x) => basis.toSites(x));
  if (early.length < times.length) {
    const rotation = basis.rotation(settled);
    const imageOf = (i: number): Float64Array => sumOf(rotated(rotation, unit(i)), rest.subarray(i * n, (i + 1) * n));
    const spanning = Array.from({ length: n }, (_, i) => imageOf(i));
    const start = basis.fromSites(lindbladian.start);
    const state = sumOf(rotated(rotation, start), imagesOf(start, rest, n));
    found.push(
      ...lateStates(lindbladian, basis, { time: settled, state, spanning }, times.slice(early.length), dephasing),
    );
  }
  for (const x of found) visit(x);
};

export const bySquaring: Evolver = bathEvolver(solveBySquaring);
