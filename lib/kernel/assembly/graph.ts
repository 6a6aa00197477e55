// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The matrix G among the selected nodes, as a graph that keeps only the entries that matter to the term.
import { allocate, allocateList } from "./heap.ts";
import { fillSeries } from "./lanes.ts";
import { addressOf, after, Cofactors, Edge, EntryTail, isBefore, Node, OUTSIDE, SpareEntry } from "./records.ts";
import { firstByte, nodeAt, nodeCount } from "./select.ts";
import { nodes, orbitalAt, orbitals } from "./tables.ts";

/** The size of the series of one entry. */
export let entryBytes: usize = 0;
export let adjacencyWords: i32 = 0;
let spare: usize = 0;

export function tailOf(entry: usize, bytes: usize): EntryTail {
  return changetype<EntryTail>(entry + bytes);
}

function newEntry(): usize {
  const entry = spare;
  if (entry == 0) return allocate(entryBytes + offsetof<EntryTail>());
  spare = changetype<SpareEntry>(entry).next;
  return entry;
}

/** Entries are reused as nodes leave, which keeps the working set in cache. */
export function releaseEntry(entry: usize): void {
  changetype<SpareEntry>(entry).next = spare;
  spare = entry;
}

/** Makes q a neighbour of p, with `change` 1, or no longer one, with -1. */
export function flipAdjacency(p: Node, q: Node, change: i32): void {
  const index = q.index;
  const word = p.adjacencySlot(index);
  store<u64>(word, load<u64>(word) ^ (<u64> 1 << <u64> index));
  p.degree += change;
}

/** Makes the entry G_pq, with one real value at all times. */
export function connect<T>(p: Node, q: Node, value: f64): usize {
  const entry = newEntry();
  const bytes = entryBytes;
  fillSeries<T>(entry, firstByte, bytes, value);
  tailOf(entry, bytes).bound = <f32> abs(value);
  store<usize>(p.rowSlot(q.index), entry);
  store<usize>(q.rowSlot(p.index), entry);
  flipAdjacency(p, q, 1);
  flipAdjacency(q, p, 1);
  return entry;
}

/** The entry G_pq, or 0. */
export function findEntry(p: Node, q: Node): usize {
  const index = q.index;
  return (load<u64>(p.adjacencySlot(index)) >> <u64> index) & 1 ? load<usize>(p.rowSlot(index)) : 0;
}

export function sumLanes(x: v128): f32 {
  const half = f32x4.add(x, v128.shuffle<f32>(x, x, 2, 3, 0, 1));
  return f32x4.extract_lane(half, 0) + f32x4.extract_lane(half, 1);
}

/** Gives each node its G_pp, and no neighbours. */
function openGraph<T>(bytes: usize): void {
  const count = nodeCount;
  const words = (count + 63) >> 6;
  const adjacencyBytes = <usize> words * sizeof<u64>();
  const rowBytes = <usize> count * sizeof<usize>();
  entryBytes = bytes;
  adjacencyWords = words;
  spare = 0;
  let adjacency = allocate(count * adjacencyBytes);
  let row = allocate(count * rowBytes);
  let diagonal = allocate(count * bytes);
  memory.fill(adjacency, 0, count * adjacencyBytes);
  for (let p = nodes, end = nodeAt(count); isBefore(p, end); p = after(p)) {
    fillSeries<T>(diagonal, firstByte, bytes, orbitalAt(p.orbital).occupation);
    p.diagonal = diagonal;
    p.adjacency = adjacency;
    p.row = row;
    diagonal += bytes;
    adjacency += adjacencyBytes;
    row += rowBytes;
  }
}

/** C R_p of (30). */
// @inline
export function pathsThrough(p: Node, cofactors: Cofactors): v128 {
  let paths = f32x4.mul(v128.load32_splat(p.reachSlot(0)), cofactors.row0);
  paths = f32x4.relaxed_madd(v128.load32_splat(p.reachSlot(1)), cofactors.row1, paths);
  paths = f32x4.relaxed_madd(v128.load32_splat(p.reachSlot(2)), cofactors.row2, paths);
  return f32x4.relaxed_madd(v128.load32_splat(p.reachSlot(3)), cofactors.row3, paths);
}

/**
 * Builds the graph of the entries whose effect (30) passes `cut`. Those among the legs are always kept: they are the
 * whole amplitude at early times, when the errors of all terms would have one sign.
 */
export function buildGraph<T>(legs: i32, bytes: usize, size: f32, cut: f32): void {
  openGraph<T>(bytes);
  const end = nodeAt(nodeCount);
  const legsEnd = nodeAt(legs);
  const kept = allocateList<Edge>((nodeCount * nodeCount >> 1) + 1);
  const table = orbitals;
  let last = kept;
  for (let p = nodes; isBefore(p, end); p = after(p)) {
    const paths = p.paths;
    const mostPaths = sumLanes(paths);
    const isLeg = isBefore(p, legsEnd);
    // The cut on the effect without its factor |d_p - 1|, and then without |d_q - 1| either.
    const limit: f32 = cut > 0 ? cut / p.weight : -1;
    const stop: f32 = isLeg ? -1 : limit / 2;
    const keptBefore = isLeg ? legsEnd : changetype<Node>(OUTSIDE);
    for (let link = orbitalAt(p.orbital).links; link.orbital >= 0; link = after(link)) {
      const reach = link.reach;
      const loops = size * reach;
      if (reach * (loops + mostPaths) <= stop) break;
      const q = after(table, link.orbital).node;
      const overlap = link.overlap;
      const effect = <f32> abs(overlap) * q.weight * (loops + sumLanes(f32x4.mul(paths, q.reach)));
      // Each edge is written, and the list grows only past those that are kept: that needs no branch.
      last.p = p;
      last.q = q;
      last.overlap = overlap;
      last = after(last, <i32> (addressOf(q) != OUTSIDE) & (<i32> (effect > limit) | <i32> isBefore(q, keptBefore)));
    }
  }
  for (let edge = kept; isBefore(edge, last); edge = after(edge)) connect<T>(edge.p, edge.q, edge.overlap);
}
