// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Sparse LDLᵀ elimination, for all times at once. Taking node p out of <... Π_p d_p^(I_p) ...> multiplies the running
// determinant by the pivot 1 + z G_pp, with z = d_p - 1, and changes G_qr by -G_qp (z / pivot) G_pr.
//
// A double hop has two orientations with the same graph; their vectors alternate in each entry.
import { adjacencyWords, entryBytes, entryOf, flipAdjacency, releaseEntry } from "./graph.ts";
import { allocate } from "./heap.ts";
import { constant, fillReal, productIm, productRe, ratioIm, ratioRe } from "./lanes.ts";
import { nodeCount } from "./select.ts";
import { NODE, nodes } from "./tables.ts";

/** The product of the pivots. */
export let determinant: usize = 0;
/** The least |pivot|² in each lane. */
export const smallestPivot = memory.data(16, 16);
/** Floating-point operations spent on elimination. */
export let operations: f64 = 0;
let factor: usize = 0, scaled: usize = 0, neighbours: usize = 0;

/** Replaces d in `factor` by z / pivot, and multiplies the pivot into the determinant. */
function applyPivots<T>(node: usize): void {
  const one = constant<T>(1), diagonal = load<usize>(node, 48), end = entryBytes, d = factor, total = determinant;
  let smallest = v128.load(smallestPivot);
  for (let at = load<usize>(node, 36); at < end; at += 32) {
    const zr = v128.sub<T>(v128.load(d + at), one), zi = v128.load(d + at, 16);
    const gr = v128.load(diagonal + at), gi = v128.load(diagonal + at, 16);
    const pr = v128.relaxed_nmadd<T>(zi, gi, v128.relaxed_madd<T>(zr, gr, one)), pi = productIm<T>(zr, zi, gr, gi);
    const tr = v128.load(total + at), ti = v128.load(total + at, 16), norm = ratioRe<T>(pr, pi, pr, pi);
    v128.store(total + at, productRe<T>(tr, ti, pr, pi));
    v128.store(total + at, productIm<T>(tr, ti, pr, pi), 16);
    smallest = v128.pmin<T>(smallest, norm);
    const inverse = v128.div<T>(one, norm);
    v128.store(d + at, v128.mul<T>(ratioRe<T>(zr, zi, pr, pi), inverse));
    v128.store(d + at, v128.mul<T>(ratioIm<T>(zr, zi, pr, pi), inverse), 16);
  }
  v128.store(smallestPivot, smallest);
}

/** d = w_0 conj(w_1), and for a double hop that times w_2 conj(w_3) and times its conjugate. */
function formPhases<T>(node: usize, double: bool): void {
  const w0 = load<usize>(node, 16), w1 = load<usize>(node, 20), w2 = load<usize>(node, 24), w3 = load<usize>(node, 28);
  const end = factor + entryBytes, start = load<usize>(node, 36);
  for (let to = factor + start, at = start >> <usize> double; to < end; at += 32) {
    let a = v128.load(w0 + at), b = v128.load(w0 + at, 16), c = v128.load(w1 + at), d = v128.load(w1 + at, 16);
    const er = ratioRe<T>(a, b, c, d), ei = ratioIm<T>(a, b, c, d);
    if (double) {
      a = v128.load(w2 + at), b = v128.load(w2 + at, 16), c = v128.load(w3 + at), d = v128.load(w3 + at, 16);
      const fr = ratioRe<T>(a, b, c, d), fi = ratioIm<T>(a, b, c, d);
      v128.store(to, productRe<T>(er, ei, fr, fi)), v128.store(to, productIm<T>(er, ei, fr, fi), 16);
      v128.store(to, ratioRe<T>(er, ei, fr, fi), 32), v128.store(to, ratioIm<T>(er, ei, fr, fi), 48);
      to += 64;
    } else {
      v128.store(to, er), v128.store(to, ei, 16);
      to += 32;
    }
  }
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

function eliminateNode<T>(p: usize, double: bool): void {
  formPhases<T>(p, double);
  applyPivots<T>(p);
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
    for (let j = i + 12; j < end; j += 12) {
      const at = max(from, load<usize>(j, 8));
      subtractProduct<T>(entryOf<T>(q, load<usize>(j)), load<usize>(j, 4), at);
      updated += bytes - at;
    }
    releaseEntry(load<usize>(i, 4));
  }
  operations += (8 * <f64> updated + 14 * <f64> columns + 32 * <f64> (bytes - start)) / (2 * sizeof<T>());
}

/** Eliminates every node but the legs, those with the fewest neighbours first so that little fills in. */
export function eliminate<T>(legs: i32, double: bool): void {
  determinant = allocate(entryBytes), factor = allocate(entryBytes), scaled = allocate(entryBytes);
  neighbours = allocate(nodeCount * 12);
  fillReal<T>(determinant, 0, entryBytes, 1);
  v128.store(smallestPivot, constant<T>(1));
  const waiting = allocate(nodeCount * 4);
  let end = waiting;
  for (let i = nodeCount - 1; i >= legs; i--, end += 4) store<usize>(end, nodes + i * NODE);
  for (let degree = 1; end > waiting;) {
    let kept = waiting, least = nodeCount;
    for (let at = waiting; at < end; at += 4) {
      const node = load<usize>(at), own = load<i32>(node, 44);
      if (own <= degree) eliminateNode<T>(node, double);
      else store<usize>(kept, node), kept += 4, least = min(least, own);
    }
    end = kept, degree = max(2, least + (least >> 3));
  }
}
