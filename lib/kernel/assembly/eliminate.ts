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
let factor: usize = 0, scaled: usize = 0, neighbours: usize = 0;

/** Multiplies one vector's pivot into the determinant and leaves z / pivot in `factor`. Returns |pivot|². */
function applyPivot<T>(dr: v128, di: v128, diagonal: usize, total: usize, to: usize): v128 {
  const one = constant<T>(1), zr = v128.sub<T>(dr, one), gr = v128.load(diagonal), gi = v128.load(diagonal, 16);
  const pr = v128.relaxed_nmadd<T>(di, gi, v128.relaxed_madd<T>(zr, gr, one)), pi = productIm<T>(zr, di, gr, gi);
  const tr = v128.load(total), ti = v128.load(total, 16), norm = ratioRe<T>(pr, pi, pr, pi);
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
  const w0 = load<usize>(node, 16), w1 = load<usize>(node, 20), w2 = load<usize>(node, 24), w3 = load<usize>(node, 28);
  const diagonal = load<usize>(node, 48), end = entryBytes, total = determinant, to = factor;
  let least = constant<T>(1), at = load<usize>(node, 36);
  for (let time = at >> <usize> double; at < end; time += 32, at += 32) {
    let a = v128.load(w0 + time), b = v128.load(w0 + time, 16), c = v128.load(w1 + time), d = v128.load(w1 + time, 16);
    let dr = ratioRe<T>(a, b, c, d), di = ratioIm<T>(a, b, c, d);
    if (double) {
      a = v128.load(w2 + time), b = v128.load(w2 + time, 16), c = v128.load(w3 + time), d = v128.load(w3 + time, 16);
      const fr = ratioRe<T>(a, b, c, d), fi = ratioIm<T>(a, b, c, d);
      a = productRe<T>(dr, di, fr, fi), b = productIm<T>(dr, di, fr, fi);
      c = ratioRe<T>(dr, di, fr, fi), di = ratioIm<T>(dr, di, fr, fi), dr = c;
      least = v128.pmin<T>(least, inline.always(applyPivot<T>(a, b, diagonal + at, total + at, to + at)));
      at += 32;
    }
    least = v128.pmin<T>(least, inline.always(applyPivot<T>(dr, di, diagonal + at, total + at, to + at)));
  }
  least = v128.pmin<T>(least, v128.shuffle<f64>(least, least, 1, 0));
  if (sizeof<T>() == 4) least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 1, 0, 0, 0));
  return sqrt(<f32> v128.extract_lane<T>(least, 0));
}

/** scaled = factor · column, then diagonal -= scaled · column. */
function scaleColumn<T>(column: usize, diagonal: usize, at: usize): void {
  for (const end = entryBytes, c = factor, x = scaled; at < end; at += 32) {
    const cr = v128.load(c + at), ci = v128.load(c + at, 16);
    const gr = v128.load(column + at), gi = v128.load(column + at, 16), to = diagonal + at;
    const xr = productRe<T>(cr, ci, gr, gi), xi = productIm<T>(cr, ci, gr, gi);
    v128.store(x + at, xr), v128.store(x + at, xi, 16);
    v128.store(to, v128.relaxed_madd<T>(xi, gi, v128.relaxed_nmadd<T>(xr, gr, v128.load(to))));
    v128.store(to, v128.relaxed_nmadd<T>(xi, gr, v128.relaxed_nmadd<T>(xr, gi, v128.load(to, 16))), 16);
  }
}

/** entry -= scaled · column */
function subtractProduct<T>(entry: usize, column: usize, at: usize): void {
  for (const end = entryBytes, x = scaled; at < end; at += 32) {
    const xr = v128.load(x + at), xi = v128.load(x + at, 16);
    const gr = v128.load(column + at), gi = v128.load(column + at, 16), to = entry + at;
    v128.store(to, v128.relaxed_madd<T>(xi, gi, v128.relaxed_nmadd<T>(xr, gr, v128.load(to))));
    v128.store(to, v128.relaxed_nmadd<T>(xi, gr, v128.relaxed_nmadd<T>(xr, gi, v128.load(to, 16))), 16);
  }
}

/** An update between two neighbours is left out by the rule that `buildGraph` applies to the entries of G. */
function eliminateNode<T>(p: usize, double: bool, size: f32, cut: f32): void {
  const pivot = applyPivots<T>(p, double), gain = min<f32>(load<f32>(p, 40) / pivot, 1e9);
  if (pivot < leastPivot) leastPivot = pivot;
  const bits = load<usize>(p, 52), row = load<usize>(p, 56), start = load<usize>(p, 36), bytes = entryBytes;
  let end = neighbours, updated: usize = 0, columns: usize = 0;
  for (let word = 0; word < adjacencyWords; word++) {
    for (let left = load<u64>(bits + word * 8); left != 0; left &= left - 1, end += 12) {
      const index = word * 64 + <i32> ctz(left), q = nodes + index * NODE;
      store<usize>(end, q), store<usize>(end, load<usize>(row + index * 4), 4);
      store<usize>(end, max(start, load<usize>(q, 36)), 8);
      flipAdjacency(q, p, -1);
    }
  }
  for (let i = neighbours; i < end; i += 12) {
    const q = load<usize>(i), from = load<usize>(i, 8);
    scaleColumn<T>(load<usize>(i, 4), load<usize>(q, 48), from);
    columns += bytes - from;
    const paths = v128.load(q, 64), scaledBound = gain * load<f32>(load<usize>(i, 4) + bytes);
    for (let j = i + 12; j < end; j += 12) {
      const r = load<usize>(j), column = load<usize>(j, 4), change = scaledBound * load<f32>(column + bytes);
      let entry = findEntry(q, r), bound = change;
      if (entry != 0) bound += load<f32>(entry + bytes);
      const effect = size * bound + sumLanes(f32x4.mul(paths, v128.load(r)));
      if (change * effect * load<f32>(q, 40) * load<f32>(r, 40) < cut) continue;
      if (entry == 0) entry = connect<T>(q, r, 0);
      store<f32>(entry + bytes, bound < 1e9 ? bound : 1e9);
      const at = max(from, load<usize>(j, 8));
      subtractProduct<T>(entry, column, at);
      updated += bytes - at;
    }
    releaseEntry(load<usize>(i, 4));
  }
  operations += (8 * <f64> updated + 14 * <f64> columns + 32 * <f64> (bytes - start)) / (2 * sizeof<T>());
}

/** Eliminates every node but the legs, those with the fewest neighbours first so that little fills in. */
export function eliminate<T>(legs: i32, double: bool, size: f32, cut: f32): void {
  determinant = allocate(entryBytes), factor = allocate(entryBytes), scaled = allocate(entryBytes);
  neighbours = allocate(nodeCount * 12);
  fillReal<T>(determinant, 0, entryBytes, 1);
  leastPivot = 1;
  const waiting = allocate(nodeCount * 4);
  let end = waiting;
  for (let i = nodeCount - 1; i >= legs; i--, end += 4) store<usize>(end, nodes + i * NODE);
  for (let degree = 1; end > waiting;) {
    let kept = waiting, least = nodeCount;
    for (let at = waiting; at < end; at += 4) {
      const node = load<usize>(at), own = load<i32>(node, 44);
      if (own <= degree) eliminateNode<T>(node, double, size, cut);
      else store<usize>(kept, node), kept += 4, least = min(least, own);
    }
    end = kept, degree = max(2, least + (least >> 3));
  }
}
