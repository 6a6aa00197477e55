// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Chooses the orbitals that matter to a term. The legs, on which the operator acts, are the first nodes.
//
// node   0 reach from each of four legs (f32x4), 16 phases w of each leg (4 pointers), 32 orbital,
//        36 first active byte of its lanes, 40 weight, about |d - 1| (f32), 44 degree, 48 diagonal entry,
//        52 adjacency bits, 56 row of edge entries, 60 index, 64 reach times cofactors (f32x4)
//
// An orbital outside the term points to address 0, which is unused. That serves as a node whose bound on |d - 1| is 0,
// and spares the loops over neighbours a branch that no processor can predict.
import { NODE, nodes, orbitals, phasesOf, timeCount, times, uncoupled } from "./tables.ts";

/** Before a node has dephased, the errors that it brings to many terms have one sign, so they count this much more. */
const COHERENCE: f64 = 4;

export let nodeCount: i32 = 0;
/** The first byte of an entry that the term computes. */
export let firstByte: usize = 0;
let ones: usize = 0;

export function recordOf(orbital: i32): usize {
  return orbitals + (<usize> orbital << 5);
}

export function addNode(orbital: i32, start: usize): usize {
  const node = nodes + nodeCount * NODE;
  v128.store(node, i32x4.splat(0));
  v128.store(node, i32x4.splat(<i32> ones), 16);
  v128.store(node, i32x4(orbital, <i32> start, 0, 0), 32);
  store<i32>(node, nodeCount++, 60);
  store<usize>(recordOf(orbital), node, 20);
  return node;
}

export function beginSelection<T>(first: usize): void {
  nodeCount = 0;
  firstByte = first;
  ones = phasesOf<T>(uncoupled);
}

export function endSelection(): void {
  for (let i = 0; i < nodeCount; i++) store<usize>(recordOf(load<i32>(nodes + i * NODE, 32)), 0, 20);
}

/**
 * Adds the orbitals that a leg dephases. Leaving out a set of them changes the amplitude by at most its size times
 * Σ |J| t, so each joins at the first vector of times where the rest of the sorted row passes `cut`.
 */
export function addCoupled<T>(leg: i32, cut: f64, vectorBytes: usize): void {
  const lanes = 16 / sizeof<T>();
  const latest = load<f64>(times + timeCount * 8 - 8);
  let coupling = load<usize>(recordOf(load<i32>(nodes + leg * NODE, 32)), 16) + 32;
  let start = firstByte;
  let time = times + (start / vectorBytes + 1) * lanes * 8 - 8;
  for (; load<f64>(coupling, 8) * latest > cut; coupling += 32) {
    while (load<f64>(coupling, 8) * load<f64>(time) <= cut) {
      time += lanes * 8;
      start += vectorBytes;
    }
    const orbital = load<i32>(coupling, 16);
    let node = load<usize>(recordOf(orbital), 20);
    if (node == 0) node = addNode(orbital, start);
    else store<usize>(node, min(start, load<usize>(node, 36)), 36);
    store<usize>(node + leg * 4, phasesOf<T>(coupling), 16);
    const angle = load<f32>(node, 40) + <f32> (COHERENCE * abs(load<f64>(coupling)) * latest);
    store<f32>(node, angle < 2 ? angle : 2, 40);
  }
}

/** Writes the reach of leg node `leg` into lane `lane` of every node. */
export function addReach(leg: i32, lane: i32, floor: f32): void {
  const own = nodes + leg * NODE;
  let reach = load<usize>(recordOf(load<i32>(own, 32)), 12);
  for (; load<f32>(reach, 4) > floor; reach += 8) {
    const node = load<usize>(recordOf(load<i32>(reach)), 20);
    store<f32>(node + lane * 4, load<f32>(reach, 4));
  }
  store<f32>(own + lane * 4, 1);
}
