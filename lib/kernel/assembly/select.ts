// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Chooses the set S of (7): the orbitals that matter to a term. The legs, on which the operator acts, come first.
import { addressOf, after, copyRecord, Node, OUTSIDE } from "./records.ts";
import { item, nodes, orbitalAt, phasesOf, timeCount, times, uncoupled } from "./tables.ts";

export let nodeCount: i32 = 0;
/** The nodes behind those, which are folded in at all times. */
export let removedCount: i32 = 0;
/** Σ ω_p G_pp of the two hops, over the couplings that were too weak to be looked at (f64). */
export let leftOut = f64x2.splat(0);
/** The first byte of a series that the term computes. */
export let firstByte: usize = 0;
let ones: usize = 0;

export function nodeAt(index: i32): Node {
  return after(nodes, index);
}

export function addNode(orbital: i32): Node {
  const node = nodeAt(nodeCount);
  node.reach = f32x4.splat(0);
  node.phases = i32x4.splat(<i32> ones);
  node.orbital = orbital;
  node.frequencies = f64x2.splat(0);
  node.angle = 0;
  node.sharedAngle = 0;
  node.isWeighted = false;
  node.degree = 0;
  node.index = nodeCount++;
  orbitalAt(orbital).node = node;
  return node;
}

export function beginSelection<T>(first: usize): void {
  nodeCount = 0;
  removedCount = 0;
  leftOut = f64x2.splat(0);
  firstByte = first;
  ones = phasesOf<T>(uncoupled);
}

export function endSelection(): void {
  for (let i = 0; i < nodeCount; i++) orbitalAt(nodeAt(i).orbital).node = changetype<Node>(OUTSIDE);
}

/** Moves a node behind the last one, where it takes no part in the elimination. */
export function removeNode(node: Node): void {
  const last = nodeAt(--nodeCount);
  const orbital = node.orbital;
  const index = node.index;
  copyRecord(node, last);
  node.index = index;
  orbitalAt(node.orbital).node = node;
  last.orbital = orbital;
  orbitalAt(orbital).node = changetype<Node>(OUTSIDE);
  removedCount++;
}

/** Adds the orbitals that a leg dephases, by (29): all but the weakest, whose t Σ |J| is within `cut`. */
export function addCoupled<T>(leg: i32, cut: f64): void {
  const latest = item<f64>(times, timeCount - 1);
  const sign: f64 = leg & 1 ? -1 : 1;
  const signs = leg < 2 ? f64x2(sign, 0) : f64x2(0, sign);
  let coupling = after(orbitalAt(nodeAt(leg).orbital).couplings);
  for (; coupling.rest * latest > cut; coupling = after(coupling)) {
    const orbital = coupling.orbital;
    let node = orbitalAt(orbital).node;
    if (addressOf(node) == OUTSIDE) node = addNode(orbital);
    store<usize>(node.phasesSlot(leg), phasesOf<T>(coupling));
    node.frequencies = f64x2.relaxed_madd(signs, f64x2.splat(coupling.frequency), node.frequencies);
    node.angle += coupling.angle;
    node.sharedAngle += coupling.sharedAngle;
  }
  leftOut = f64x2.relaxed_madd(signs, f64x2.splat(coupling.restMean), leftOut);
}

/** Writes the reach from node number `leg` into lane `lane` of R_p, for every node p. */
export function addReach(leg: i32, lane: i32, floor: f32): void {
  const own = nodeAt(leg);
  for (let entry = orbitalAt(own.orbital).reaches; entry.reach > floor; entry = after(entry)) {
    store<f32>(orbitalAt(entry.orbital).node.reachSlot(lane), entry.reach);
  }
  store<f32>(own.reachSlot(lane), 1);
}
