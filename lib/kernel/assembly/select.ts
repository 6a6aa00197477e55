// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Chooses the set S of (7): the orbitals that matter to a term. The legs, on which the operator acts, come first.
import { COHERENCE } from "../truncation.ts";
import { laneCount } from "./lanes.ts";
import { addressOf, after, Node, OUTSIDE } from "./records.ts";
import { item, nodes, orbitalAt, phasesOf, timeCount, times, uncoupled } from "./tables.ts";

/** The greatest |d_p - 1|. */
export const DEPHASED: f32 = 2;

export let nodeCount: i32 = 0;
/** The first byte of a series that the term computes. */
export let firstByte: usize = 0;
let ones: usize = 0;

export function nodeAt(index: i32): Node {
  return after(nodes, index);
}

export function addNode(orbital: i32, start: usize): Node {
  const node = nodeAt(nodeCount);
  node.reach = f32x4.splat(0);
  node.phases = i32x4.splat(<i32> ones);
  node.orbital = orbital;
  node.start = start;
  node.weight = 0;
  node.degree = 0;
  node.index = nodeCount++;
  orbitalAt(orbital).node = node;
  return node;
}

export function beginSelection<T>(first: usize): void {
  nodeCount = 0;
  firstByte = first;
  ones = phasesOf<T>(uncoupled);
}

export function endSelection(): void {
  for (let i = 0; i < nodeCount; i++) orbitalAt(nodeAt(i).orbital).node = changetype<Node>(OUTSIDE);
}

/**
 * Adds the orbitals that a leg dephases, by (29): each joins at the first vector of times where t Σ |J|, over it and
 * all weaker ones, passes `cut`. A vector of times takes `vectorBytes` of an entry.
 */
export function addCoupled<T>(leg: i32, cut: f64, vectorBytes: usize): void {
  const latest = item<f64>(times, timeCount - 1);
  let start = firstByte;
  let lastOfVector = (<i32> (start / vectorBytes) + 1) * laneCount<T>() - 1;
  let coupling = after(orbitalAt(nodeAt(leg).orbital).couplings);
  for (; coupling.rest * latest > cut; coupling = after(coupling)) {
    while (coupling.rest * item<f64>(times, lastOfVector) <= cut) {
      lastOfVector += laneCount<T>();
      start += vectorBytes;
    }
    const orbital = coupling.orbital;
    let node = orbitalAt(orbital).node;
    if (addressOf(node) == OUTSIDE) node = addNode(orbital, start);
    else node.start = min(start, node.start);
    store<usize>(node.phasesSlot(leg), phasesOf<T>(coupling));
    const angle = node.weight + <f32> (COHERENCE * abs(coupling.frequency) * latest);
    node.weight = angle < DEPHASED ? angle : DEPHASED;
  }
}

/** Writes the reach from node number `leg` into lane `lane` of R_p, for every node p. */
export function addReach(leg: i32, lane: i32, floor: f32): void {
  const own = nodeAt(leg);
  for (let entry = orbitalAt(own.orbital).reaches; entry.reach > floor; entry = after(entry)) {
    store<f32>(orbitalAt(entry.orbital).node.reachSlot(lane), entry.reach);
  }
  store<f32>(own.reachSlot(lane), 1);
}
