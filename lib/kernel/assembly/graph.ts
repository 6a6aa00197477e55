// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The matrix G among the selected nodes, as a graph that keeps only the entries that matter to the term.
import { allocate } from "./heap.ts";
import { fillReal } from "./lanes.ts";
import { firstByte, nodeCount, recordOf } from "./select.ts";
import { NODE, nodes, orbitals } from "./tables.ts";

/** The size of one matrix entry: its complex vectors for all times. A bound on its modulus (f32) follows them. */
export let entryBytes: usize = 0;
export let adjacencyWords: i32 = 0;
let spare: usize = 0;

function newEntry(): usize {
  const entry = spare;
  if (entry == 0) return allocate(entryBytes + 4);
  spare = load<usize>(entry);
  return entry;
}

/** Entries are reused as nodes leave, which keeps the working set in cache. */
export function releaseEntry(entry: usize): void {
  store<usize>(entry, spare);
  spare = entry;
}

export function flipAdjacency(p: usize, q: usize, change: i32): void {
  const index = load<i32>(q, 60);
  const word = load<usize>(p, 52) + ((index >> 6) << 3);
  store<u64>(word, load<u64>(word) ^ (<u64> 1 << <u64> index));
  store<i32>(p, load<i32>(p, 44) + change, 44);
}

export function connect<T>(p: usize, q: usize, value: f64): usize {
  const entry = newEntry();
  fillReal<T>(entry, firstByte, entryBytes, value);
  store<f32>(entry + entryBytes, <f32> abs(value));
  store<usize>(load<usize>(p, 56) + (load<usize>(q, 60) << 2), entry);
  store<usize>(load<usize>(q, 56) + (load<usize>(p, 60) << 2), entry);
  flipAdjacency(p, q, 1);
  flipAdjacency(q, p, 1);
  return entry;
}

/** The entry between two nodes, or 0. */
export function findEntry(p: usize, q: usize): usize {
  const index = load<usize>(q, 60);
  if ((load<u64>(load<usize>(p, 52) + ((index >> 6) << 3)) >> <u64> index) & 1) {
    return load<usize>(load<usize>(p, 56) + (index << 2));
  }
  return 0;
}

export function sumLanes(x: v128): f32 {
  const half = f32x4.add(x, v128.shuffle<f32>(x, x, 2, 3, 0, 1));
  return f32x4.extract_lane(half, 0) + f32x4.extract_lane(half, 1);
}

/**
 * Builds the graph. The determinant is a sum over paths between legs times loops, and an entry G_pq enters it through
 * loops, by about size · M_pq, and through paths, by R_p · C R_q, where R is the reach from the legs and the four
 * vectors at `cofactors` hold C, the size of the path between the other two legs. Both come with |G_pq| |d_p - 1|
 * |d_q - 1|. An entry is kept when that passes `cut`. Those among the legs are always kept: they are the whole
 * amplitude at early times, when the errors of all terms would have one sign.
 */
export function buildGraph<T>(legs: i32, bytes: usize, size: f32, cofactors: usize, cut: f32): void {
  const count = nodeCount;
  const end = nodes + count * NODE;
  const legsEnd = nodes + legs * NODE;
  const words = (count + 63) >> 6;
  entryBytes = bytes;
  adjacencyWords = words;
  spare = 0;
  let bits = allocate(count * words * 8);
  let row = allocate(count * count * 4);
  let diagonal = allocate(count * bytes);
  memory.fill(bits, 0, count * words * 8);
  for (let p = nodes; p < end; p += NODE, bits += words * 8, row += count * 4, diagonal += bytes) {
    fillReal<T>(diagonal, firstByte, bytes, load<f64>(recordOf(load<i32>(p, 32))));
    store<usize>(p, diagonal, 48);
    store<usize>(p, bits, 52);
    store<usize>(p, row, 56);
  }
  const kept = allocate(count * count * 8 + 16);
  let last = kept;
  for (let p = nodes; p < end; p += NODE) {
    let paths = f32x4.mul(v128.load32_splat(p), v128.load(cofactors));
    paths = f32x4.relaxed_madd(v128.load32_splat(p, 4), v128.load(cofactors, 16), paths);
    paths = f32x4.relaxed_madd(v128.load32_splat(p, 8), v128.load(cofactors, 32), paths);
    paths = f32x4.relaxed_madd(v128.load32_splat(p, 12), v128.load(cofactors, 48), paths);
    v128.store(p, paths, 64);
    const mostPaths = sumLanes(paths);
    const limit: f32 = cut > 0 ? cut / load<f32>(p, 40) : -1;
    const isLeg = p < legsEnd;
    const stop: f32 = isLeg ? -1 : limit / 2;
    const always = isLeg ? legsEnd : 0;
    const table = orbitals;
    for (let link = load<usize>(recordOf(load<i32>(p, 32)), 8); load<i32>(link, 8) >= 0; link += 16) {
      const reach = load<f32>(link, 12);
      const loops = size * reach;
      if (reach * (loops + mostPaths) <= stop) break;
      const q = load<usize>(table + (load<usize>(link, 8) << 5), 20);
      const value = load<f64>(link);
      const effect = <f32> abs(value) * load<f32>(q, 40) * (loops + sumLanes(f32x4.mul(paths, v128.load(q))));
      store<usize>(last, p);
      store<usize>(last, q, 4);
      store<f64>(last, value, 8);
      last += (<usize> (q != 0) & (<usize> (effect > limit) | <usize> (q < always))) << 4;
    }
  }
  for (let at = kept; at < last; at += 16) connect<T>(load<usize>(at), load<usize>(at, 4), load<f64>(at, 8));
}
