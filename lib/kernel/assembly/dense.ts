// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Double-precision building blocks for the eigensolver. Pointers and strides are in bytes.
import { allocate, heapTop, releaseTo } from "./heap.ts";
import { PAIR, QUAD, quadAt, REAL } from "./records.ts";

/** The block of B that is packed at once, which fits the second-level cache. */
const DEPTH = 256;
const WIDTH = 256;

export function sumPair(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

export function dot(n: i32, x: usize, y: usize): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (; n >= 4; n -= 4, x += QUAD, y += QUAD) {
    low = f64x2.relaxed_madd(quadAt(x).low, quadAt(y).low, low);
    high = f64x2.relaxed_madd(quadAt(x).high, quadAt(y).high, high);
  }
  let total = sumPair(f64x2.add(low, high));
  for (; n > 0; n--, x += REAL, y += REAL) total += load<f64>(x) * load<f64>(y);
  return total;
}

/** y += a x */
export function axpy(n: i32, a: f64, x: usize, y: usize): void {
  const factor = f64x2.splat(a);
  for (; n >= 4; n -= 4, x += QUAD, y += QUAD) {
    quadAt(y).low = f64x2.relaxed_madd(factor, quadAt(x).low, quadAt(y).low);
    quadAt(y).high = f64x2.relaxed_madd(factor, quadAt(x).high, quadAt(y).high);
  }
  for (; n > 0; n--, x += REAL, y += REAL) store<f64>(y, load<f64>(y) + a * load<f64>(x));
}

/** x *= a */
export function multiplyBy(n: i32, a: f64, x: usize): void {
  const factor = f64x2.splat(a);
  for (; n >= 2; n -= 2, x += PAIR) v128.store(x, f64x2.mul(factor, v128.load(x)));
  if (n > 0) store<f64>(x, a * load<f64>(x));
}

/** (x, y) becomes (c x - s y, s x + c y). */
export function rotate(n: i32, c: f64, s: f64, x: usize, y: usize): void {
  const cosine = f64x2.splat(c);
  const sine = f64x2.splat(s);
  for (; n >= 2; n -= 2, x += PAIR, y += PAIR) {
    const first = v128.load(x);
    const second = v128.load(y);
    v128.store(x, f64x2.sub(f64x2.mul(cosine, first), f64x2.mul(sine, second)));
    v128.store(y, f64x2.add(f64x2.mul(sine, first), f64x2.mul(cosine, second)));
  }
  if (n == 0) return;
  const first = load<f64>(x);
  store<f64>(x, c * first - s * load<f64>(y));
  store<f64>(y, s * first + c * load<f64>(y));
}

/** y = A x for a symmetric A given by its upper triangle. Four rows share one pass over x and y. */
export function symmetricProduct(n: i32, a: usize, stride: usize, x: usize, y: usize): void {
  const end = <usize> n * REAL;
  memory.fill(y, 0, end);
  for (let i: usize = 0; i < end;) {
    const block: usize = (end - i) % QUAD ? REAL : QUAD;
    const first = a + i / REAL * stride;
    for (let r = i, row = first; r < i + block; r += REAL, row += stride) {
      const count = <i32> (((block == REAL ? end : i + block) - r) / REAL);
      axpy(count - 1, load<f64>(x + r), row + r + REAL, y + r + REAL);
      store<f64>(y + r, load<f64>(y + r) + dot(count, row + r, x + r));
    }
    if (block == QUAD) {
      const r1 = first + stride;
      const r2 = r1 + stride;
      const r3 = r2 + stride;
      const x0 = v128.load64_splat(x + i);
      const x1 = v128.load64_splat(x + i, REAL);
      const x2 = v128.load64_splat(x + i, 2 * REAL);
      const x3 = v128.load64_splat(x + i, 3 * REAL);
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let j = i + QUAD; j < end; j += PAIR) {
        const xj = v128.load(x + j);
        let yj = v128.load(y + j);
        let entry = v128.load(first + j);
        s0 = f64x2.relaxed_madd(entry, xj, s0);
        yj = f64x2.relaxed_madd(entry, x0, yj);
        entry = v128.load(r1 + j);
        s1 = f64x2.relaxed_madd(entry, xj, s1);
        yj = f64x2.relaxed_madd(entry, x1, yj);
        entry = v128.load(r2 + j);
        s2 = f64x2.relaxed_madd(entry, xj, s2);
        yj = f64x2.relaxed_madd(entry, x2, yj);
        entry = v128.load(r3 + j);
        s3 = f64x2.relaxed_madd(entry, xj, s3);
        yj = f64x2.relaxed_madd(entry, x3, yj);
        v128.store(y + j, yj);
      }
      quadAt(y + i).low = f64x2.add(quadAt(y + i).low, f64x2(sumPair(s0), sumPair(s1)));
      quadAt(y + i).high = f64x2.add(quadAt(y + i).high, f64x2(sumPair(s2), sumPair(s3)));
    }
    i += block;
  }
}

/** Interleaves up to four lines of a matrix, scaled and padded with zeros. */
function pack(to: usize, from: usize, lines: i32, across: usize, depth: i32, along: usize, scale: f64): void {
  if (lines > 3 && across == REAL) {
    const factor = f64x2.splat(scale);
    for (let k = 0; k < depth; k++, from += along, to += QUAD) {
      quadAt(to).low = f64x2.mul(factor, quadAt(from).low);
      quadAt(to).high = f64x2.mul(factor, quadAt(from).high);
    }
    return;
  }
  for (let k = 0; k < depth; k++, from += along, to += QUAD) {
    store<f64>(to, scale * load<f64>(from));
    store<f64>(to, lines > 1 ? scale * load<f64>(from + across) : 0, REAL);
    store<f64>(to, lines > 2 ? scale * load<f64>(from + 2 * across) : 0, 2 * REAL);
    store<f64>(to, lines > 3 ? scale * load<f64>(from + 3 * across) : 0, 3 * REAL);
  }
}

function addToRow(c: usize, columns: i32, low: v128, high: v128): void {
  if (columns > 1) quadAt(c).low = f64x2.add(quadAt(c).low, low);
  else store<f64>(c, load<f64>(c) + f64x2.extract_lane(low, 0));
  if (columns > 3) quadAt(c).high = f64x2.add(quadAt(c).high, high);
  else if (columns == 3) store<f64>(c, load<f64>(c, 2 * REAL) + f64x2.extract_lane(high, 0), 2 * REAL);
}

/** Up to four rows of C += A B from packed operands, one 4 x 4 block in registers at a time. */
function multiplyStrip(rows: i32, columns: i32, depth: i32, packedA: usize, b: usize, c: usize, stride: usize): void {
  const end = packedA + <usize> depth * QUAD;
  for (; columns > 0; columns -= 4, c += QUAD) {
    let l0 = f64x2.splat(0);
    let h0 = l0;
    let l1 = l0;
    let h1 = l0;
    let l2 = l0;
    let h2 = l0;
    let l3 = l0;
    let h3 = l0;
    let a = packedA;
    do {
      const low = quadAt(b).low;
      const high = quadAt(b).high;
      let x = v128.load64_splat(a);
      l0 = f64x2.relaxed_madd(x, low, l0);
      h0 = f64x2.relaxed_madd(x, high, h0);
      x = v128.load64_splat(a, REAL);
      l1 = f64x2.relaxed_madd(x, low, l1);
      h1 = f64x2.relaxed_madd(x, high, h1);
      x = v128.load64_splat(a, 2 * REAL);
      l2 = f64x2.relaxed_madd(x, low, l2);
      h2 = f64x2.relaxed_madd(x, high, h2);
      x = v128.load64_splat(a, 3 * REAL);
      l3 = f64x2.relaxed_madd(x, low, l3);
      h3 = f64x2.relaxed_madd(x, high, h3);
      a += QUAD;
      b += QUAD;
    } while (a < end);
    addToRow(c, columns, l0, h0);
    if (rows > 1) addToRow(c + stride, columns, l1, h1);
    if (rows > 2) addToRow(c + 2 * stride, columns, l2, h2);
    if (rows > 3) addToRow(c + 3 * stride, columns, l3, h3);
  }
}

/** C (m x n) += scale A (m x k) B (k x n). A and B each come with a row stride and a column stride. */
export function multiplyAdd(
  m: i32,
  n: i32,
  k: i32,
  scale: f64,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  bColumn: usize,
  c: usize,
  cRow: usize,
): void {
  const mark = heapTop();
  const packedA = allocate(DEPTH * QUAD);
  const packedB = allocate(DEPTH * WIDTH * REAL);
  for (let j = 0; j < n; j += WIDTH) {
    for (let p = 0; p < k; p += DEPTH) {
      const columns = min(WIDTH, n - j);
      const depth = min(DEPTH, k - p);
      for (let s = 0; s < columns; s += 4) {
        pack(packedB + s * depth * REAL, b + p * bRow + (j + s) * bColumn, columns - s, bColumn, depth, bRow, 1);
      }
      for (let i = 0; i < m; i += 4) {
        pack(packedA, a + i * aRow + p * aColumn, m - i, aRow, depth, aColumn, scale);
        multiplyStrip(m - i, columns, depth, packedA, packedB, c + i * cRow + j * REAL, cRow);
      }
    }
  }
  releaseTo(mark);
}

/** Independent multiply-adds in registers, 40 operations a round: the ceiling that benchmarks compare with. */
export function peakLoop(rounds: i32, seed: f64): f64 {
  const x = f64x2.splat(seed);
  const y = f64x2.splat(1 - seed);
  let a = x;
  let b = f64x2.add(a, x);
  let c = f64x2.add(b, x);
  let d = f64x2.add(c, x);
  let e = f64x2.add(d, x);
  let f = f64x2.add(e, x);
  let g = f64x2.add(f, x);
  let h = f64x2.add(g, x);
  let i = f64x2.add(h, x);
  let j = f64x2.add(i, x);
  for (; rounds > 0; rounds--) {
    a = f64x2.relaxed_madd(x, y, a);
    b = f64x2.relaxed_madd(x, y, b);
    c = f64x2.relaxed_madd(x, y, c);
    d = f64x2.relaxed_madd(x, y, d);
    e = f64x2.relaxed_madd(x, y, e);
    f = f64x2.relaxed_madd(x, y, f);
    g = f64x2.relaxed_madd(x, y, g);
    h = f64x2.relaxed_madd(x, y, h);
    i = f64x2.relaxed_madd(x, y, i);
    j = f64x2.relaxed_madd(x, y, j);
  }
  return sumPair(a) + sumPair(b) + sumPair(c) + sumPair(d) + sumPair(e) + sumPair(f) + sumPair(g) + sumPair(h) +
    sumPair(i) + sumPair(j);
}
