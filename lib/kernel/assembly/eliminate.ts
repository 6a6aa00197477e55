// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Sparse LDLᵀ elimination, for all times at once. Taking node p out of <... Π_p d_p^(I_p) ...> multiplies the running
// determinant by the pivot 1 + z G_pp, with z = d_p - 1, and changes G_qr by -G_qp (z / pivot) G_pr.
//
// A double hop has two orientations with the same graph; their vectors alternate in each entry.
import { adjacencyWords, connect, entryBytes, findEntry, flipAdjacency, releaseEntry, sumLanes } from "./graph.ts";
import { allocate } from "./heap.ts";
import { constant, fillReal, productIm, productRe, ratioIm, ratioRe } from "./lanes.ts";
import { nodeCount } from "./select.ts";
import { NODE, nodes } from "./tables.ts";

/** The product of the pivots. */
export let determinant: usize = 0;
export let leastPivot: f32 = 1;
/** Floating-point operations spent on elimination. */
export let operations: f64 = 0;
let factor: usize = 0;
let updates: usize = 0;
let neighbours: usize = 0;

/** Multiplies one vector's pivot into the determinant and leaves z / pivot in `factor`. Returns |pivot|². */
function applyPivot<T>(dr: v128, di: v128, diagonal: usize, total: usize, to: usize): v128 {
  const one = constant<T>(1);
  const zr = v128.sub<T>(dr, one);
  const gr = v128.load(diagonal);
  const gi = v128.load(diagonal, 16);
  const pr = v128.relaxed_nmadd<T>(di, gi, v128.relaxed_madd<T>(zr, gr, one));
  const pi = productIm<T>(zr, di, gr, gi);
  const tr = v128.load(total);
  const ti = v128.load(total, 16);
  const norm = ratioRe<T>(pr, pi, pr, pi);
  v128.store(total, productRe<T>(tr, ti, pr, pi));
  v128.store(total, productIm<T>(tr, ti, pr, pi), 16);
  const inverse = v128.div<T>(one, norm);
  v128.store(to, v128.mul<T>(ratioRe<T>(zr, di, pr, pi), inverse));
  v128.store(to, v128.mul<T>(ratioIm<T>(zr, di, pr, pi), inverse), 16);
  return norm;
}

/**
 * Applies a node's pivots, for d = w_0 conj(w_1), or in a double hop for that times w_2 conj(w_3) and times its
 * conjugate. Returns the least |pivot|.
 */
function applyPivots<T>(node: usize, double: bool): f32 {
  const w0 = load<usize>(node, 16);
  const w1 = load<usize>(node, 20);
  const w2 = load<usize>(node, 24);
  const w3 = load<usize>(node, 28);
  const diagonal = load<usize>(node, 48);
  const end = entryBytes;
  const total = determinant;
  const to = factor;
  let least = constant<T>(1);
  let at = load<usize>(node, 36);
  for (let time = at >> <usize> double; at < end; time += 32, at += 32) {
    let a = v128.load(w0 + time);
    let b = v128.load(w0 + time, 16);
    let c = v128.load(w1 + time);
    let d = v128.load(w1 + time, 16);
    let dr = ratioRe<T>(a, b, c, d);
    let di = ratioIm<T>(a, b, c, d);
    if (double) {
      a = v128.load(w2 + time);
      b = v128.load(w2 + time, 16);
      c = v128.load(w3 + time);
      d = v128.load(w3 + time, 16);
      const fr = ratioRe<T>(a, b, c, d);
      const fi = ratioIm<T>(a, b, c, d);
      a = productRe<T>(dr, di, fr, fi);
      b = productIm<T>(dr, di, fr, fi);
      c = ratioRe<T>(dr, di, fr, fi);
      di = ratioIm<T>(dr, di, fr, fi);
      dr = c;
      least = v128.pmin<T>(least, inline.always(applyPivot<T>(a, b, diagonal + at, total + at, to + at)));
      at += 32;
    }
    least = v128.pmin<T>(least, inline.always(applyPivot<T>(dr, di, diagonal + at, total + at, to + at)));
  }
  least = v128.pmin<T>(least, v128.shuffle<f64>(least, least, 1, 0));
  if (sizeof<T>() == 4) least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 1, 0, 0, 0));
  return sqrt(<f32> v128.extract_lane<T>(least, 0));
}

/** entry -= x · column, for one vector. */
function subtractProduct<T>(entry: usize, xr: v128, xi: v128, gr: v128, gi: v128): void {
  v128.store(entry, v128.relaxed_madd<T>(xi, gi, v128.relaxed_nmadd<T>(xr, gr, v128.load(entry))));
  v128.store(entry, v128.relaxed_nmadd<T>(xi, gr, v128.relaxed_nmadd<T>(xr, gi, v128.load(entry, 16))), 16);
}

function subtractColumn<T>(entry: usize, xr: v128, xi: v128, column: usize): void {
  inline.always(subtractProduct<T>(entry, xr, xi, v128.load(column), v128.load(column, 16)));
}

/**
 * G_qr -= factor · G_qp · G_pr for `count` pairs (G_qr, G_pr) listed at `list`, and for the diagonal of q unless it is 0.
 * The runtime checks each access to memory, so the pass keeps factor · G_qp in registers; `count` is a constant.
 */
function updateRow<T>(count: i32, list: usize, column: usize, diagonal: usize, at: usize): void {
  const e0 = load<usize>(list);
  const c0 = load<usize>(list, 4);
  const e1 = load<usize>(list, 8);
  const c1 = load<usize>(list, 12);
  const e2 = load<usize>(list, 16);
  const c2 = load<usize>(list, 20);
  const end = entryBytes;
  const c = factor;
  do {
    const cr = v128.load(c + at);
    const ci = v128.load(c + at, 16);
    const gr = v128.load(column + at);
    const gi = v128.load(column + at, 16);
    const xr = productRe<T>(cr, ci, gr, gi);
    const xi = productIm<T>(cr, ci, gr, gi);
    if (diagonal != 0) inline.always(subtractProduct<T>(diagonal + at, xr, xi, gr, gi));
    if (count > 0) inline.always(subtractColumn<T>(e0 + at, xr, xi, c0 + at));
    if (count > 1) inline.always(subtractColumn<T>(e1 + at, xr, xi, c1 + at));
    if (count > 2) inline.always(subtractColumn<T>(e2 + at, xr, xi, c2 + at));
    at += 32;
  } while (at < end);
}

function updateRows<T>(list: usize, end: usize, column: usize, diagonal: usize, at: usize): void {
  for (; end - list >= 24; list += 24, diagonal = 0) inline.always(updateRow<T>(3, list, column, diagonal, at));
  if (end - list == 16) inline.always(updateRow<T>(2, list, column, diagonal, at));
  else if (end - list == 8) inline.always(updateRow<T>(1, list, column, diagonal, at));
  else if (diagonal != 0) inline.always(updateRow<T>(0, list, column, diagonal, at));
}

/** Two neighbours gain an entry only by the rule that `buildGraph` applies to the entries of G. */
function eliminateNode<T>(p: usize, double: bool, size: f32, cut: f32): void {
  const pivot = applyPivots<T>(p, double);
  const gain = min<f32>(load<f32>(p, 40) / pivot, 1e9);
  if (pivot < leastPivot) leastPivot = pivot;
  const bits = load<usize>(p, 52);
  const row = load<usize>(p, 56);
  const start = load<usize>(p, 36);
  const bytes = entryBytes;
  let end = neighbours;
  let listed: usize = 0;
  for (let word = 0; word < adjacencyWords; word++) {
    for (let left = load<u64>(bits + word * 8); left != 0; left &= left - 1, end += 12) {
      const index = word * 64 + <i32> ctz(left);
      const q = nodes + index * NODE;
      const column = load<usize>(row + index * 4);
      store<usize>(end, q);
      store<usize>(end, column, 4);
      store<f32>(end, load<f32>(column + bytes), 8);
      flipAdjacency(q, p, -1);
    }
  }
  for (let i = neighbours; i < end; i += 12) {
    const q = load<usize>(i);
    const scaledBound = gain * load<f32>(i, 8);
    let last = updates;
    for (let j = i + 12; j < end; j += 12) {
      const r = load<usize>(j);
      const change = scaledBound * load<f32>(j, 8);
      let entry = findEntry(q, r);
      if (entry == 0) {
        const effect = size * change + sumLanes(f32x4.mul(v128.load(q, 64), v128.load(r)));
        if (change * effect * load<f32>(q, 40) * load<f32>(r, 40) < cut) continue;
        entry = connect<T>(q, r, 0);
      }
      const bound = change + load<f32>(entry + bytes);
      store<f32>(entry + bytes, bound < 1e9 ? bound : 1e9);
      store<usize>(last, entry);
      store<usize>(last, load<usize>(j, 4), 4);
      last += 8;
    }
    updateRows<T>(updates, last, load<usize>(i, 4), load<usize>(q, 48), start);
    releaseEntry(load<usize>(i, 4));
    listed += last - updates;
  }
  // In each lane an update takes 8 operations, a neighbour 14, and the pivot 32.
  operations += <f64> (listed + 14 * (end - neighbours) / 12 + 32) * <f64> ((bytes - start) / (2 * sizeof<T>()));
}

/** Eliminates every node but the legs, those with the fewest neighbours first so that little fills in. */
export function eliminate<T>(legs: i32, double: bool, size: f32, cut: f32): void {
  determinant = allocate(entryBytes);
  factor = allocate(entryBytes);
  updates = allocate(nodeCount * 8 + 24);
  neighbours = allocate(nodeCount * 12);
  fillReal<T>(determinant, 0, entryBytes, 1);
  leastPivot = 1;
  const waiting = allocate(nodeCount * 4);
  let end = waiting;
  for (let i = nodeCount - 1; i >= legs; i--, end += 4) store<usize>(end, nodes + i * NODE);
  for (let degree = 1; end > waiting;) {
    let kept = waiting;
    let least = nodeCount;
    for (let at = waiting; at < end; at += 4) {
      const node = load<usize>(at);
      const own = load<i32>(node, 44);
      if (own <= degree) eliminateNode<T>(node, double, size, cut);
      else {
        store<usize>(kept, node);
        kept += 4;
        least = min(least, own);
      }
    }
    end = kept;
    degree = max(2, least + (least >> 3));
  }
}
