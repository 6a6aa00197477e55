// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The tables that the caller fills and the terms read; `../tables.ts` writes the same layout.
//
// orbital   32 bytes   0 occupation G_pp (f64), 8 links, 12 reaches, 16 couplings, 20 its node in the term, or 0
// link      16 bytes   0 G_pq (f64), 8 q, 12 reach M_pq (f32)          q > p, by falling reach, ended by q = -1
// reach      8 bytes   0 q, 4 M_pq (f32)                               by falling reach, ended by 0
// coupling  32 bytes   0 J_pq (f64), 8 the sum of |J| from here on (f64), 16 q, 20 and 24 its phases in f32 and f64
//                      The first holds ε_p; the others follow by falling |J|, ended by a sum of 0.
//
// A complex vector is 32 bytes, real lanes then imaginary lanes. A lane is one time.
import { allocate } from "./heap.ts";
import { fillPhases } from "./phases.ts";

/** The size of a node, the record of an orbital's part in the current term; `select.ts` has its layout. */
export const NODE: usize = 80;

export let orbitals: usize = 0;
export let nodes: usize = 0;
export let times: usize = 0;
export let timeCount: i32 = 0;
/** Where a term leaves its value at each time, as f64. */
export let output: usize = 0;
/** The coupling record that stands for J = 0. */
export let uncoupled: usize = 0;

/** Starts work on `count` rising times, a multiple of four. Returns the table of orbitals, zeroed. */
export function openTables(orbitalCount: i32, timesAt: usize, count: i32, outputAt: usize): usize {
  times = timesAt;
  timeCount = count;
  output = outputAt;
  nodes = allocate(orbitalCount * NODE);
  uncoupled = allocate(32);
  orbitals = allocate(orbitalCount * 32);
  memory.fill(uncoupled, 0, 32 + orbitalCount * 32);
  return orbitals;
}

/** exp(i J t) of a coupling record, computed at its first use. */
export function phasesOf<T>(coupling: usize): usize {
  const slot = coupling + 16 + sizeof<T>();
  let phases = load<usize>(slot);
  if (phases == 0) {
    store<usize>(slot, phases = allocate(timeCount * sizeof<T>() * 2));
    fillPhases<T>(phases, load<f64>(coupling), times, timeCount);
  }
  return phases;
}
