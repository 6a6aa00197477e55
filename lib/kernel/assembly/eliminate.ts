// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The sparse elimination (8): the order of the nodes, and which entries each step changes.
import { eliminateFront, frontOperations } from "./front.ts";
import {
  adjacencyWords,
  connect,
  entryBytes,
  findEntry,
  flipAdjacency,
  releaseEntry,
  sumLanes,
  tailOf,
} from "./graph.ts";
import { allocate, allocateList } from "./heap.ts";
import { applyLonePivots, applyPivots, beginPivots, leastLane, updateRow, UPDATES_READ_AHEAD } from "./pivots.ts";
import { after, countBetween, isBefore, Neighbour, Node, Update } from "./records.ts";
import { nodeAt, nodeCount } from "./select.ts";
import { item } from "./tables.ts";

/** Bounds stop growing here, so that a vanishing pivot does not overflow them. */
const LARGEST_BOUND: f32 = 1e9;
/** The nodes that are left go into a dense matrix once each has this many neighbours, and this share of them all. */
const LEAST_DENSE_DEGREE = 10;
const DENSE_SHARE: f32 = 0.5;
/** The floating-point operations of an update, a neighbour and a pivot, at one time. */
const UPDATE_OPERATIONS = 8;
const NEIGHBOUR_OPERATIONS = 14;
const PIVOT_OPERATIONS = 32;

export let leastPivot: f32 = 1;
/** Floating-point operations spent on elimination, which the benchmark reads. */
export let operations: f64 = 0;
let updates = changetype<Update>(0);
let neighbours = changetype<Neighbour>(0);

function capped(bound: f32): f32 {
  return bound < LARGEST_BOUND ? bound : LARGEST_BOUND;
}

/** Counts some operations at each time of a node. */
function count<T>(p: Node, spent: i32): void {
  operations += <f64> spent * <f64> ((entryBytes - p.start) / (2 * sizeof<T>()));
}

/** Takes p out of the graph, and lists its neighbours. Returns the end of the list. */
// @inline
function detach(p: Node, bytes: usize): Neighbour {
  const adjacency = p.adjacency;
  const row = p.row;
  let end = neighbours;
  for (let word = 0; word < adjacencyWords; word++) {
    for (let left = item<u64>(adjacency, word); left != 0; left &= left - 1, end = after(end)) {
      const index = word * 64 + <i32> ctz(left);
      const entry = item<usize>(row, index);
      const q = nodeAt(index);
      end.node = q;
      end.entry = entry;
      end.bound = tailOf(entry, bytes).bound;
      flipAdjacency(q, p, -1);
    }
  }
  return end;
}

/** One step of (8). Two neighbours with no entry between them gain one only if its effect (30) passes `cut`. */
function eliminateNode<T>(p: Node, twofold: bool, size: f32, cut: f32): void {
  const pivot = applyPivots<T>(p, twofold);
  if (pivot < leastPivot) leastPivot = pivot;
  // A bound on |z_p / π_p|.
  const gain = capped(p.weight / pivot);
  const start = p.start;
  const bytes = entryBytes;
  const end = detach(p, bytes);
  let updateCount = 0;
  for (let first = neighbours; isBefore(first, end); first = after(first)) {
    const q = first.node;
    const scaledBound = gain * first.bound;
    let last = updates;
    for (let second = after(first); isBefore(second, end); second = after(second)) {
      const r = second.node;
      const change = scaledBound * second.bound;
      let entry = findEntry(q, r);
      if (entry == 0) {
        const effect = size * change + sumLanes(f32x4.mul(q.paths, r.reach));
        if (change * effect * q.weight * r.weight < cut) continue;
        entry = connect<T>(q, r, 0);
      }
      tailOf(entry, bytes).bound = capped(change + tailOf(entry, bytes).bound);
      last.entry = entry;
      last.column = second.entry;
      last = after(last);
    }
    updateRow<T>(updates, last, first.entry, q.diagonal, start);
    releaseEntry(first.entry);
    updateCount += countBetween(updates, last);
  }
  count<T>(
    p,
    PIVOT_OPERATIONS + NEIGHBOUR_OPERATIONS * countBetween(neighbours, end) + UPDATE_OPERATIONS * updateCount,
  );
}

/** Eliminates every node but the legs, those with the fewest neighbours first so that little fills in. */
export function eliminate<T>(legs: i32, twofold: bool, size: f32, cut: f32): void {
  beginPivots<T>(twofold);
  updates = allocateList<Update>(nodeCount + UPDATES_READ_AHEAD);
  neighbours = allocateList<Neighbour>(nodeCount);
  leastPivot = 1;
  const waiting = allocate(nodeCount * sizeof<usize>());
  let end = waiting;
  for (let i = nodeCount - 1; i >= legs; i--, end += sizeof<usize>()) store<Node>(end, nodeAt(i));
  for (let mostDegree = 1; end > waiting;) {
    let kept = waiting;
    let leastKept = nodeCount;
    for (let at = waiting; at < end; at += sizeof<usize>()) {
      const node = load<Node>(at);
      const degree = node.degree;
      if (degree == 0) {
        applyLonePivots<T>(node, twofold);
        count<T>(node, PIVOT_OPERATIONS);
      } else if (degree <= mostDegree) eliminateNode<T>(node, twofold, size, cut);
      else {
        store<Node>(kept, node);
        kept += sizeof<usize>();
        leastKept = min(leastKept, degree);
      }
    }
    end = kept;
    const left = <i32> ((end - waiting) / sizeof<usize>());
    if (left > 0 && leastKept >= LEAST_DENSE_DEGREE && <f32> leastKept >= DENSE_SHARE * <f32> (left + legs)) {
      leastPivot = min(leastPivot, sqrt(leastLane<T>(eliminateFront<T>(waiting, left, legs, nodeAt(0), twofold))));
      operations += frontOperations;
      return;
    }
    mostDegree = max(2, leastKept + (leastKept >> 3));
  }
}
