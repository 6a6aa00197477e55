// @ts-nocheck: AssemblyScript, whose compiler checks the types
// One sweep of (37a), which clears one row of a block-tridiagonal matrix. Only the upper triangle is stored. The size of
// every block is a multiple of four, and the last block is filled up with zeros. Pointers and strides are in bytes.
import { sumPair } from "./dense.ts";
import { PAIR, QUAD, quadAt, REAL } from "./records.ts";
import { item } from "./tables.ts";

/** A length, rounded up to a multiple of four. */
export function padded(length: i32): i32 {
  return (length + 3) & ~3;
}

/** x · y, for a length in bytes that is a multiple of four numbers. */
// @inline
function dotQuads(length: usize, x: usize, y: usize): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (let c: usize = 0; c < length; c += QUAD) {
    low = f64x2.relaxed_madd(quadAt(x + c).low, quadAt(y + c).low, low);
    high = f64x2.relaxed_madd(quadAt(x + c).high, quadAt(y + c).high, high);
  }
  return sumPair(f64x2.add(low, high));
}

/** to = y - a x, for such a length. */
// @inline
function subtractQuads(length: usize, a: f64, x: usize, y: usize, to: usize): void {
  const factor = f64x2.splat(a);
  for (let c: usize = 0; c < length; c += QUAD) {
    quadAt(to + c).low = f64x2.relaxed_nmadd(factor, quadAt(x + c).low, quadAt(y + c).low);
    quadAt(to + c).high = f64x2.relaxed_nmadd(factor, quadAt(x + c).high, quadAt(y + c).high);
  }
}

/** Turns x into the v with (1 - v vᵀ) x = (image, 0, …, 0), and returns that image. */
// @inline
function makeReflector(length: usize, x: usize): f64 {
  const square = dotQuads(length, x, x);
  const first = load<f64>(x);
  const norm = Math.sqrt(square);
  const image = first < 0 ? norm : -norm;
  // Entries under 1e-100 are dropped, since the matrix has a norm near 1.
  const factor = square < 1e-200 ? 0 : 1 / Math.sqrt(square - first * image);
  const both = f64x2.splat(factor);
  for (let at = x, end = x + length; at < end; at += QUAD) {
    quadAt(at).low = f64x2.mul(both, quadAt(at).low);
    quadAt(at).high = f64x2.mul(both, quadAt(at).high);
  }
  v128.store(x, f64x2.replace_lane(v128.load(x), 0, factor * (first - image)));
  return image;
}

/**
 * y = [A B]ᵀ v, where A is a diagonal block and B the block to its right. The columns of A end at byte `middle` of a row,
 * and those of B at `end`. Four rows share one pass.
 */
function multiplyBlocks(a: usize, stride: usize, middle: usize, end: usize, v: usize, y: usize): void {
  const zero = f64x2.splat(0);
  for (let c: usize = 0; c < end; c += QUAD) {
    quadAt(y + c).low = zero;
    quadAt(y + c).high = zero;
  }
  for (let r: usize = 0; r < middle; r += QUAD, a += 4 * stride) {
    const a1 = a + stride;
    const a2 = a1 + stride;
    const a3 = a2 + stride;
    const v0 = v128.load64_splat(v + r);
    const v1 = v128.load64_splat(v + r, REAL);
    const v2 = v128.load64_splat(v + r, 2 * REAL);
    const v3 = v128.load64_splat(v + r, 3 * REAL);

    // Each entry counts once for its row and once for its column, so those on the diagonal are halved.
    const onDiagonal = f64x2(0.5, 1);
    const belowDiagonal = f64x2(0, 0.5);
    const low0 = f64x2.mul(quadAt(a + r).low, onDiagonal);
    const low1 = f64x2.mul(quadAt(a1 + r).low, belowDiagonal);
    let s0 = f64x2.mul(low0, quadAt(v + r).low);
    let s1 = f64x2.mul(low1, quadAt(v + r).low);
    quadAt(y + r).low = f64x2.relaxed_madd(low0, v0, f64x2.relaxed_madd(low1, v1, quadAt(y + r).low));
    const vHigh = quadAt(v + r).high;
    let entry = quadAt(a + r).high;
    s0 = f64x2.relaxed_madd(entry, vHigh, s0);
    let column = f64x2.relaxed_madd(entry, v0, quadAt(y + r).high);
    entry = quadAt(a1 + r).high;
    s1 = f64x2.relaxed_madd(entry, vHigh, s1);
    column = f64x2.relaxed_madd(entry, v1, column);
    entry = f64x2.mul(quadAt(a2 + r).high, onDiagonal);
    let s2 = f64x2.mul(entry, vHigh);
    column = f64x2.relaxed_madd(entry, v2, column);
    entry = f64x2.mul(quadAt(a3 + r).high, belowDiagonal);
    let s3 = f64x2.mul(entry, vHigh);
    quadAt(y + r).high = f64x2.relaxed_madd(entry, v3, column);

    let c = r + QUAD;
    for (; c < middle; c += PAIR) {
      const vc = v128.load(v + c);
      entry = v128.load(a + c);
      s0 = f64x2.relaxed_madd(entry, vc, s0);
      column = f64x2.relaxed_madd(entry, v0, v128.load(y + c));
      entry = v128.load(a1 + c);
      s1 = f64x2.relaxed_madd(entry, vc, s1);
      column = f64x2.relaxed_madd(entry, v1, column);
      entry = v128.load(a2 + c);
      s2 = f64x2.relaxed_madd(entry, vc, s2);
      column = f64x2.relaxed_madd(entry, v2, column);
      entry = v128.load(a3 + c);
      s3 = f64x2.relaxed_madd(entry, vc, s3);
      v128.store(y + c, f64x2.relaxed_madd(entry, v3, column));
    }
    quadAt(y + r).low = f64x2.add(quadAt(y + r).low, sumEach(s0, s1));
    quadAt(y + r).high = f64x2.add(quadAt(y + r).high, sumEach(s2, s3));
    for (; c < end; c += QUAD) {
      let low = f64x2.relaxed_madd(quadAt(a + c).low, v0, quadAt(y + c).low);
      let high = f64x2.relaxed_madd(quadAt(a + c).high, v0, quadAt(y + c).high);
      low = f64x2.relaxed_madd(quadAt(a1 + c).low, v1, low);
      high = f64x2.relaxed_madd(quadAt(a1 + c).high, v1, high);
      low = f64x2.relaxed_madd(quadAt(a2 + c).low, v2, low);
      high = f64x2.relaxed_madd(quadAt(a2 + c).high, v2, high);
      quadAt(y + c).low = f64x2.relaxed_madd(quadAt(a3 + c).low, v3, low);
      quadAt(y + c).high = f64x2.relaxed_madd(quadAt(a3 + c).high, v3, high);
    }
  }
}

/** The sum of the lanes of a, beside that of b. */
// @inline
function sumEach(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** Takes p y + q v from a pair of entries. */
// @inline
function subtractTwo(at: usize, p: v128, y: v128, q: v128, v: v128): void {
  v128.store(at, f64x2.relaxed_nmadd(p, y, f64x2.relaxed_nmadd(q, v, v128.load(at))));
}

/** On four rows, between two bytes of a row: row r loses p_r y + q_r v. */
// @inline
function updateRows(a: usize, stride: usize, c: usize, end: usize, p: usize, y: usize, q: usize, v: usize): void {
  const a1 = a + stride;
  const a2 = a1 + stride;
  const a3 = a2 + stride;
  const p0 = v128.load64_splat(p);
  const p1 = v128.load64_splat(p, REAL);
  const p2 = v128.load64_splat(p, 2 * REAL);
  const p3 = v128.load64_splat(p, 3 * REAL);
  const q0 = v128.load64_splat(q);
  const q1 = v128.load64_splat(q, REAL);
  const q2 = v128.load64_splat(q, 2 * REAL);
  const q3 = v128.load64_splat(q, 3 * REAL);
  for (; c < end; c += PAIR) {
    const yc = v128.load(y + c);
    const vc = v128.load(v + c);
    subtractTwo(a + c, p0, yc, q0, vc);
    subtractTwo(a1 + c, p1, yc, q1, vc);
    subtractTwo(a2 + c, p2, yc, q2, vc);
    subtractTwo(a3 + c, p3, yc, q3, vc);
  }
}

/** Writes the dot products of four rows with u, between two bytes of a row. */
// @inline
function multiplyRows(a: usize, stride: usize, c: usize, end: usize, u: usize, to: usize): void {
  const a1 = a + stride;
  const a2 = a1 + stride;
  const a3 = a2 + stride;
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  for (; c < end; c += QUAD) {
    const low = quadAt(u + c).low;
    const high = quadAt(u + c).high;
    low0 = f64x2.relaxed_madd(quadAt(a + c).low, low, low0);
    high0 = f64x2.relaxed_madd(quadAt(a + c).high, high, high0);
    low1 = f64x2.relaxed_madd(quadAt(a1 + c).low, low, low1);
    high1 = f64x2.relaxed_madd(quadAt(a1 + c).high, high, high1);
    low2 = f64x2.relaxed_madd(quadAt(a2 + c).low, low, low2);
    high2 = f64x2.relaxed_madd(quadAt(a2 + c).high, high, high2);
    low3 = f64x2.relaxed_madd(quadAt(a3 + c).low, low, low3);
    high3 = f64x2.relaxed_madd(quadAt(a3 + c).high, high, high3);
  }
  quadAt(to).low = sumEach(f64x2.add(low0, high0), f64x2.add(low1, high1));
  quadAt(to).high = sumEach(f64x2.add(low2, high2), f64x2.add(low3, high3));
}

/** A -= v wᵀ + w vᵀ and B -= v xᵀ + (B u) uᵀ. The vector u follows v in memory, and x follows w. */
function updateBlocks(a: usize, stride: usize, middle: usize, end: usize, v: usize, w: usize): void {
  const products = w + end;
  for (let r: usize = 0; r < middle; r += QUAD, a += 4 * stride) {
    multiplyRows(a, stride, middle, end, v, products);
    updateRows(a, stride, r, middle, v + r, w, w + r, v);
    updateRows(a, stride, middle, end, v + r, w, products, v);
  }
}

/**
 * Clears the `rest` entries of a row that follow its diagonal, which is at `corner`, and returns the one that is left.
 * `sizes` (i32) are those of the blocks below. The reflectors of all blocks are written one after another at `v`.
 */
export function sweepBand(rest: i32, corner: usize, stride: usize, sizes: usize, v: usize, work: usize): f64 {
  let size = min(item<i32>(sizes, 0), padded(rest));
  memory.copy(v, corner + REAL, <usize> size * REAL);
  const beside = makeReflector(<usize> size * REAL, v);
  for (let a = corner + stride + REAL, k = 1; size > 0; k++) {
    rest -= size;
    const next = rest > 0 ? min(item<i32>(sizes, k), padded(rest)) : 0;
    const middle = <usize> size * REAL;
    const end = middle + <usize> next * REAL;
    const u = v + middle;
    const x = work + middle;
    multiplyBlocks(a, stride, middle, end, v, work);
    // (1 - v vᵀ) A (1 - v vᵀ) = A - v wᵀ - w vᵀ, with w = A v - (vᵀ A v / 2) v.
    subtractQuads(middle, dotQuads(middle, v, work) / 2, v, work, work);
    // u clears the first row of (1 - v vᵀ) B. With x = (1 - u uᵀ) Bᵀ v, both reflections make B - v xᵀ - (B u) uᵀ.
    subtractQuads(end - middle, load<f64>(v), x, a + middle, u);
    const image = next > 0 ? makeReflector(end - middle, u) : 0;
    subtractQuads(end - middle, dotQuads(end - middle, u, x), u, x, x);
    updateBlocks(a, stride, middle, end, v, work);
    for (let c = middle; c < end; c += PAIR) v128.store(a + c, f64x2(c == middle ? image : 0, 0));
    a += <usize> size * (stride + REAL);
    v = u;
    size = next;
  }
  return beside;
}
