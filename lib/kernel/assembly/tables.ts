// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The orbitals and times that terms are computed for. The caller hands each list over as plain arrays.
import { allocate, allocateList } from "./heap.ts";
import { laneCount } from "./lanes.ts";
import { fillPhases, narrowPhases } from "./phases.ts";
import {
  addressOf,
  after,
  Coupling,
  isBefore,
  Link,
  Node,
  Orbital,
  OUTSIDE,
  Reach,
  strideOf,
  Weight,
} from "./records.ts";

export let orbitals = changetype<Orbital>(0);
export let nodes = changetype<Node>(0);
export let weights = changetype<Weight>(0);
/** Rising times (f64). */
export let times: usize = 0;
export let timeCount: i32 = 0;
/** Where a term leaves its value at each time (f64). */
export let output: usize = 0;
/** The record that stands for J = 0. */
export let uncoupled = changetype<Coupling>(0);

let singleLastTimes: usize = 0;
let doubleLastTimes: usize = 0;

/** Angles are cut here to fit f32, and the shares of the latest time at its inverse, so that their product stays large. */
const LARGEST_ANGLE: f64 = 1e30;

function zeroedList<T>(count: i32): T {
  const list = allocateList<T>(count);
  memory.fill(addressOf(list), 0, count * strideOf<T>());
  return list;
}

export function item<T>(array: usize, index: i32): T {
  return load<T>(array + <usize> index * sizeof<T>());
}

export function orbitalAt(p: i32): Orbital {
  return after(orbitals, p);
}

/** The last time of each vector over the latest of all (f32), padded to whole vectors. */
function lastTimes<T>(): usize {
  const count = timeCount / laneCount<T>();
  const list = allocate(<usize> (count + 3) * sizeof<f32>());
  const latest = item<f64>(times, timeCount - 1);
  for (let vector = 0; vector < count + 3; vector++) {
    const share = vector < count && latest > 0 ? item<f64>(times, (vector + 1) * laneCount<T>() - 1) / latest : 1;
    store<f32>(list + vector * sizeof<f32>(), <f32> max(share, 1 / LARGEST_ANGLE));
  }
  return list;
}

export function lastTimesOf<T>(): usize {
  return sizeof<T>() == 4 ? singleLastTimes : doubleLastTimes;
}

/** Starts work on `count` rising times, a multiple of four. */
export function openTables(orbitalCount: i32, timesAt: usize, count: i32, outputAt: usize): void {
  times = timesAt;
  timeCount = count;
  output = outputAt;
  weights = allocateList<Weight>(orbitalCount);
  nodes = allocateList<Node>(orbitalCount);
  uncoupled = zeroedList<Coupling>(1);
  orbitals = zeroedList<Orbital>(orbitalCount);
  singleLastTimes = lastTimes<f32>();
  doubleLastTimes = lastTimes<f64>();
}

/** What any orbital that a term dephases needs: G_pp, and its neighbours by falling reach, with G_pq for each. */
export function setNode(p: i32, occupation: f64, count: i32, others: usize, reaches: usize, overlaps: usize): void {
  let later = 0;
  for (let k = 0; k < count; k++) later += <i32> (item<i32>(others, k) > p);
  let link = allocateList<Link>(later + 1);
  let reach = allocateList<Reach>(count + 1);
  const orbital = orbitalAt(p);
  orbital.occupation = occupation;
  orbital.links = link;
  orbital.reaches = reach;
  for (let k = 0; k < count; k++, reach = after(reach)) {
    reach.orbital = item<i32>(others, k);
    reach.reach = <f32> item<f64>(reaches, k);
    if (reach.orbital < p) continue;
    link.overlap = item<f64>(overlaps, k);
    link.orbital = reach.orbital;
    link.reach = reach.reach;
    link = after(link);
  }
  link.orbital = -1;
  reach.reach = 0;
}

/** What an orbital that a term hops from or to needs as well: ε, and J by falling magnitude. */
export function setLeg(l: i32, energy: f64, count: i32, others: usize, couplings: usize): void {
  const first = zeroedList<Coupling>(count + 2);
  first.frequency = energy;
  orbitalAt(l).couplings = first;
  for (let k = count - 1; k >= 0; k--) {
    const coupling = after(first, k + 1);
    const frequency = item<f64>(couplings, k);
    coupling.orbital = item<i32>(others, k);
    coupling.frequency = frequency;
    coupling.rest = after(coupling).rest + abs(frequency);
    coupling.restMean = after(coupling).restMean + frequency * orbitalAt(coupling.orbital).occupation;
    coupling.angle = <f32> min(LARGEST_ANGLE, abs(frequency) * item<f64>(times, timeCount - 1));
  }
  shareAngles(after(first), after(first, count + 1));
}

/** J̄_lp = Σ_q M_pq² |J_lq| of (29b), for a leg's list. In place of M_pp² stands the variance G_pp (1 - G_pp). */
function shareAngles(first: Coupling, end: Coupling): void {
  for (let p = first; isBefore(p, end); p = after(p)) orbitalAt(p.orbital).coupling = p;
  for (let p = first; isBefore(p, end); p = after(p)) {
    const orbital = orbitalAt(p.orbital);
    let shared = p.sharedAngle + p.angle * <f32> abs(orbital.occupation * (1 - orbital.occupation));
    for (let link = orbital.links; link.orbital >= 0; link = after(link)) {
      const q = orbitalAt(link.orbital).coupling;
      if (addressOf(q) == OUTSIDE) continue;
      const square = link.reach * link.reach;
      shared += square * q.angle;
      q.sharedAngle += square * p.angle;
    }
    p.sharedAngle = shared;
  }
  for (let p = first; isBefore(p, end); p = after(p)) orbitalAt(p.orbital).coupling = changetype<Coupling>(OUTSIDE);
}

/** The x_p of the next weighted hop. */
export function setWeights(count: i32, others: usize, values: usize): void {
  for (let k = 0; k < count; k++) {
    after(weights, k).value = item<f64>(values, k);
    after(weights, k).orbital = item<i32>(others, k);
  }
}

/** The bytes of a series in precision T. */
export function seriesBytes<T>(): usize {
  return <usize> timeCount * 2 * sizeof<T>();
}

/** u or w of (4), computed at its first use. */
export function phasesOf<T>(coupling: Coupling): usize {
  let phases = sizeof<T>() == 4 ? coupling.singlePhases : coupling.doublePhases;
  if (phases != 0) return phases;
  phases = allocate(seriesBytes<T>());
  if (sizeof<T>() == 4 && coupling.doublePhases != 0) narrowPhases(phases, coupling.doublePhases, timeCount);
  else fillPhases<T>(phases, coupling.frequency, times, timeCount);
  if (sizeof<T>() == 4) coupling.singlePhases = phases;
  else coupling.doublePhases = phases;
  return phases;
}
