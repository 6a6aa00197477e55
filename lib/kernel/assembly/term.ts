// @ts-nocheck: AssemblyScript, whose compiler checks the types
// One term of an observable, at all times. `size` estimates its magnitude, and `allowance` is the error it may have.
// Each function leaves the values in `output`, and returns false if a pivot was too small to trust them.
import {
  DEPHASING_SHARE,
  DOUBLE_ROUNDING,
  ENTRY_SHARE,
  FILL_FACTOR,
  LEAST_ALLOWANCE,
  MOST_STEP,
  SINGLE_MARGIN,
  SINGLE_ROUNDING,
  STEP_SHARE,
} from "../truncation.ts";
import {
  closeAssistedHop,
  closeDoubleHop,
  closeHop,
  closeWeightedHop,
  IMAGINARY_PART,
  K,
  L,
  M,
  N,
  P,
  REAL_PART,
  SQUARED_MODULUS,
} from "./border.ts";
import { eliminate, leastPivot, operations } from "./eliminate.ts";
import { foldWeakNodes } from "./fold.ts";
import { buildGraph } from "./graph.ts";
import { heapTop, releaseTo } from "./heap.ts";
import { laneCount } from "./lanes.ts";
import { Cofactors, VECTOR } from "./records.ts";
import {
  addCoupled,
  addNode,
  addReach,
  beginSelection,
  endSelection,
  nodeAt,
  nodeCount,
  removedCount,
} from "./select.ts";
import { orbitalAt, phasesOf, timeCount } from "./tables.ts";
import { addWeighted, centreAngle, step, turnWeighted, useWeights } from "./weights.ts";

/** The kinds of term, by their number of legs. A weighted hop is a hop with a step λ. */
const HOP = 2;
const ASSISTED_HOP = 3;
const DOUBLE_HOP = 4;

const cofactors = changetype<Cofactors>(memory.data(<i32> offsetof<Cofactors>(), sizeof<v128>()));
let skipped: i32 = 0;
let hopPart: i32 = REAL_PART;

/** Makes the terms that follow leave out their first `count` times, a multiple of four. */
export function skipTimes(count: i32): void {
  skipped = count;
}

/** The reach between two legs. */
function reach(from: i32, to: i32): f32 {
  return load<f32>(nodeAt(to).reachSlot(from));
}

/** Each argument is named by a pair of legs, and is the size of the path between the other two. */
function setCofactors(lm: f32, ln: f32, lk: f32, mn: f32, mk: f32, nk: f32): void {
  cofactors.row0 = f32x4(0, lm, ln, lk);
  cofactors.row1 = f32x4(lm, 0, mn, mk);
  cofactors.row2 = f32x4(ln, mn, 0, nk);
  cofactors.row3 = f32x4(lk, mk, nk, 0);
}

/** Sets R and C of (30). */
function measurePaths(legs: i32, centre: f64, floor: f32): void {
  for (let leg = 0; leg < legs; leg++) addReach(leg, leg, floor);
  if (legs == HOP) setCofactors(1, 0, 0, 0, 0, 0);
  else if (legs == DOUBLE_HOP) {
    setCofactors(reach(N, K), reach(M, K), reach(M, N), reach(L, K), reach(L, N), reach(L, M));
  } else {
    // The assisting orbital is both created and destroyed, so it stands for n and for k.
    const occupation = orbitalAt(nodeAt(P).orbital).occupation;
    const mean = abs(occupation - centre) + 2 * occupation * (1 - occupation);
    addReach(P, K, floor);
    setCofactors(<f32> mean, reach(M, P), 0, reach(L, P), 0, reach(L, M));
  }
}

/** The series u of an orbital. */
function energyPhases<T>(orbital: i32): usize {
  return phasesOf<T>(orbitalAt(orbital).couplings);
}

/** Computes a term in precision T. Returns the least |pivot|. */
function attempt<T>(legs: i32, l: i32, m: i32, n: i32, k: i32, centre: f64, size: f64, allowance: f64): f64 {
  const isDouble = legs == DOUBLE_HOP;
  const twofold = isDouble || step > 0;
  const vectorBytes: usize = twofold ? 2 * VECTOR : VECTOR;
  const first = <usize> (skipped / laneCount<T>()) * vectorBytes;

  beginSelection<T>(first);
  addNode(l);
  addNode(m);
  if (legs > HOP) addNode(n);
  if (isDouble) addNode(k);
  const dephasingCut = allowance > 0 ? DEPHASING_SHARE * allowance / size : 0;
  for (let leg = L; leg <= (isDouble ? K : M); leg++) addCoupled<T>(leg, dephasingCut);
  addWeighted();
  const entryCut = <f32> (ENTRY_SHARE * allowance / (nodeCount + 2));
  measurePaths(legs, centre, entryCut);
  foldWeakNodes<T>(legs, vectorBytes, <f32> size, cofactors, entryCut);

  // Phases outlive the term, so they are made before its scratch memory.
  const ul = energyPhases<T>(l);
  const um = energyPhases<T>(m);
  const un = energyPhases<T>(isDouble ? n : l);
  const uk = energyPhases<T>(isDouble ? k : l);
  const mark = heapTop();
  turnWeighted<T>();
  buildGraph<T>(legs, <usize> (timeCount / laneCount<T>()) * vectorBytes, <f32> size, entryCut);
  eliminate<T>(legs, twofold, <f32> size, <f32> FILL_FACTOR * entryCut);
  if (step > 0) closeWeightedHop<T>(ul, um, step, centreAngle);
  else if (legs == HOP) closeHop<T>(ul, um, hopPart);
  else if (isDouble) closeDoubleHop<T>(ul, um, un, uk);
  else closeAssistedHop<T>(ul, um, centre);
  releaseTo(mark);
  endSelection();
  return leastPivot;
}

/**
 * Small terms, which are most, need few digits and run in f32 with twice the lanes. By (31) rounding grows with
 * `largest`, the size of the parts that the term is made of, and as 1 / pivot.
 */
function term(legs: i32, l: i32, m: i32, n: i32, k: i32, centre: f64, size: f64, largest: f64, allowance: f64): bool {
  const single = largest * SINGLE_ROUNDING;
  if (SINGLE_MARGIN * single < allowance) {
    if (single < allowance * attempt<f32>(legs, l, m, n, k, centre, size, allowance)) return true;
  }
  const pivot = attempt<f64>(legs, l, m, n, k, centre, size, allowance);
  return largest * DOUBLE_ROUNDING < max(allowance, LEAST_ALLOWANCE) * pivot;
}

/** (10): Re <η†_l η_m> */
export function hop(l: i32, m: i32, size: f64, allowance: f64): bool {
  return term(HOP, l, m, 0, 0, 0, size, size, allowance);
}

function partOfHop(part: i32, l: i32, m: i32, size: f64, allowance: f64): bool {
  hopPart = part;
  const trusted = hop(l, m, size, allowance);
  hopPart = REAL_PART;
  return trusted;
}

/** Im <η†_l η_m> */
export function imaginaryHop(l: i32, m: i32, size: f64, allowance: f64): bool {
  return partOfHop(IMAGINARY_PART, l, m, size, allowance);
}

/** |<η†_l η_m>|² */
export function squaredHop(l: i32, m: i32, size: f64, allowance: f64): bool {
  return partOfHop(SQUARED_MODULUS, l, m, size, allowance);
}

/** (11): Re <(I_p - centre) η†_l η_m>. It is a difference of parts as large as `hopSize`, the size of the bare hop. */
export function assistedHop(l: i32, m: i32, p: i32, centre: f64, size: f64, hopSize: f64, allowance: f64): bool {
  return term(ASSISTED_HOP, l, m, p, 0, centre, size, size + hopSize, allowance);
}

/**
 * (12): Re <Σ x_p (I_p - G_pp) η†_l η_m>, for the `count` weights last set, with |x| ≤ 1. The central difference errs
 * by λ² size / 6 times a third moment of order 1, and divides the rounding by λ.
 */
export function weightedHop(l: i32, m: i32, count: i32, size: f64, allowance: f64): bool {
  const lambda = min(MOST_STEP, STEP_SHARE * sqrt(allowance / size));
  if (allowance * lambda < LEAST_ALLOWANCE) return false;
  useWeights(count, lambda);
  const trusted = term(HOP, l, m, 0, 0, 0, size, size / lambda, allowance);
  useWeights(0, 0);
  return trusted;
}

/** (13): Re <η†_l η_m η†_n η_k> + Re <η†_l η_m η†_k η_n>, for four different orbitals. */
export function doubleHop(l: i32, m: i32, n: i32, k: i32, size: f64, allowance: f64): bool {
  return term(DOUBLE_HOP, l, m, n, k, 0, size, size, allowance);
}

/** The number of orbitals that the last term used, legs included. */
export function selectedCount(): i32 {
  return nodeCount + removedCount;
}

export function selectedOrbital(index: i32): i32 {
  return nodeAt(index).orbital;
}

export function operationCount(): f64 {
  return operations;
}
