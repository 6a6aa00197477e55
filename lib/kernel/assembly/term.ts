// @ts-nocheck: AssemblyScript, whose compiler checks the types
// One term of an observable, at all times. `size` estimates its magnitude, and `allowance` is the error it may have.
// Each function leaves the values in `output`, and returns false if a pivot was too small to trust them.
import { closeAssistedHop, closeDoubleHop, closeHop, closeWeightedHop } from "./border.ts";
import { eliminate, leastPivot, operations } from "./eliminate.ts";
import { buildGraph } from "./graph.ts";
import { heapTop, releaseTo } from "./heap.ts";
import { addCoupled, addNode, addReach, beginSelection, endSelection, nodeCount, recordOf } from "./select.ts";
import { NODE, nodes, phasesOf, timeCount } from "./tables.ts";
import { addWeighted, centreAngle, step, turnWeighted, useWeights } from "./weights.ts";

/** The rounding error of an amplitude, relative to its magnitude, when the least pivot is 1. */
const SINGLE_ROUNDING: f64 = 3e-7;
const DOUBLE_ROUNDING: f64 = 6e-16;
const cofactors = memory.data(64, 16);
let skipped: usize = 0;

/** Makes the terms that follow leave out their first `count` times, a multiple of four. */
export function skipTimes(count: i32): void {
  skipped = count;
}

function reach(lane: i32, node: i32): f32 {
  return load<f32>(nodes + node * NODE + lane * 4);
}

/** For each pair of the four lanes, the size of the path between the other two. */
function setCofactors(c01: f32, c02: f32, c03: f32, c12: f32, c13: f32, c23: f32): void {
  v128.store(cofactors, f32x4(0, c01, c02, c03));
  v128.store(cofactors, f32x4(c01, 0, c12, c13), 16);
  v128.store(cofactors, f32x4(c02, c12, 0, c23), 32);
  v128.store(cofactors, f32x4(c03, c13, c23, 0), 48);
}

function energyPhases<T>(orbital: i32): usize {
  return phasesOf<T>(load<usize>(recordOf(orbital), 16));
}

/** Computes a term with `legs` legs in precision T. Returns the least |pivot|. */
function attempt<T>(legs: i32, l: i32, m: i32, n: i32, k: i32, centre: f64, size: f64, allowance: f64): f64 {
  const double = legs == 4;
  const twofold = double || step > 0;
  const vectorBytes: usize = twofold ? 64 : 32;
  const first = skipped * sizeof<T>() * vectorBytes / 16;
  const moving = double ? 4 : 2;
  beginSelection<T>(first);
  addNode(l, first);
  addNode(m, first);
  if (legs > 2) addNode(n, first);
  if (double) addNode(k, first);
  const cut = allowance > 0 ? 0.5 * allowance / size : 0;
  for (let leg = 0; leg < moving; leg++) addCoupled<T>(leg, cut, vectorBytes);
  addWeighted();
  const ul = energyPhases<T>(l);
  const um = energyPhases<T>(m);
  const un = energyPhases<T>(double ? n : l);
  const uk = energyPhases<T>(double ? k : l);
  const edgeCut = <f32> (8 * allowance / (nodeCount + 2));

  for (let leg = 0; leg < legs; leg++) {
    addReach(leg, leg, edgeCut);
    store<f32>(nodes + leg * NODE, 1, 40);
  }
  if (legs == 2) setCofactors(1, 0, 0, 0, 0, 0);
  else if (double) setCofactors(reach(2, 3), reach(1, 3), reach(1, 2), reach(0, 3), reach(0, 2), reach(0, 1));
  else {
    // The assisting orbital is both created and destroyed, so it stands in two lanes.
    const occupation = load<f64>(recordOf(n));
    const mean = abs(occupation - centre) + 2 * occupation * (1 - occupation);
    addReach(2, 3, edgeCut);
    setCofactors(<f32> mean, reach(1, 2), 0, reach(0, 2), 0, reach(0, 1));
  }

  const mark = heapTop();
  turnWeighted<T>();
  buildGraph<T>(legs, timeCount * sizeof<T>() * vectorBytes / 16, <f32> size, cofactors, edgeCut);
  eliminate<T>(legs, twofold, <f32> size, 2 * edgeCut);
  if (step > 0) closeWeightedHop<T>(ul, um, step, centreAngle);
  else if (legs == 2) closeHop<T>(ul, um);
  else if (double) closeDoubleHop<T>(ul, um, un, uk);
  else closeAssistedHop<T>(ul, um, centre);
  releaseTo(mark);
  endSelection();
  return leastPivot;
}

/** Small terms, which are most, need few digits and run in f32 with twice the lanes. Rounding grows as 1 / pivot. */
function term(legs: i32, l: i32, m: i32, n: i32, k: i32, centre: f64, size: f64, largest: f64, allowance: f64): bool {
  const single = largest * SINGLE_ROUNDING;
  if (4 * single < allowance && single < allowance * attempt<f32>(legs, l, m, n, k, centre, size, allowance)) {
    return true;
  }
  return largest * DOUBLE_ROUNDING < max(allowance, 1e-13) * attempt<f64>(legs, l, m, n, k, centre, size, allowance);
}

/** Re <η†_l η_m> */
export function hop(l: i32, m: i32, size: f64, allowance: f64): bool {
  return term(2, l, m, 0, 0, 0, size, size, allowance);
}

/** Re <(I_p - centre) η†_l η_m>. It is a difference of parts as large as `hopSize`, the size of the bare hop. */
export function assistedHop(l: i32, m: i32, p: i32, centre: f64, size: f64, hopSize: f64, allowance: f64): bool {
  return term(3, l, m, p, 0, centre, size, size + hopSize, allowance);
}

/**
 * Re <Σ x_p (I_p - G_pp) η†_l η_m> for a list of weights with |x| ≤ 1; see `weights.ts`. The central difference errs
 * by λ² size / 6 times a third moment of order 1, and divides the rounding by λ.
 */
export function weightedHop(l: i32, m: i32, list: usize, count: i32, size: f64, allowance: f64): bool {
  const lambda = min(0.1, 0.5 * sqrt(allowance / size));
  if (allowance * lambda < 1e-13) return false;
  useWeights(list, count, lambda);
  const trusted = term(2, l, m, 0, 0, 0, size, size / lambda, allowance);
  useWeights(0, 0, 0);
  return trusted;
}

/** Re <η†_l η_m η†_n η_k> + Re <η†_l η_m η†_k η_n>, for four different orbitals. */
export function doubleHop(l: i32, m: i32, n: i32, k: i32, size: f64, allowance: f64): bool {
  return term(4, l, m, n, k, 0, size, size, allowance);
}

/** The number of orbitals that the last term used, legs included. */
export function selectedCount(): i32 {
  return nodeCount;
}

export function selectedOrbital(index: i32): i32 {
  return load<i32>(nodes + index * NODE, 32);
}

export function operationCount(): f64 {
  return operations;
}
