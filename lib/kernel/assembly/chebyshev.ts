// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The inner loops of the Chebyshev recursion (35), on the blocks of (36). `lib/fock/halves.ts` lays them out.
//
// A block is a row-major matrix (f64) whose sides are multiples of four. A sparse matrix comes by rows, as the first
// entry of each (i32), and for each entry the byte offset of what it multiplies (i32) and its value (f64).
import { after, PAIR, QUAD, quadAt, REAL } from "./records.ts";
import { item } from "./tables.ts";

/** How much of the vectors `accumulate` takes at once, so that it stays in the first-level cache. */
const CHUNK: usize = 512 * REAL;

function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** Adds the transpose of the 2 x 2 matrix with the rows a and b to the one at `to`. */
// @inline
function addTransposed(to: usize, stride: usize, a: v128, b: v128): void {
  v128.store(to, f64x2.add(v128.load(to), lows(a, b)));
  v128.store(to + stride, f64x2.add(v128.load(to + stride), highs(a, b)));
}

/** D ∘ X - previous, for two entries. */
// @inline
function ownPart(current: usize, previous: usize, diagonal: usize, at: usize): v128 {
  return f64x2.relaxed_madd(v128.load(diagonal + at), v128.load(current + at), f64x2.neg(v128.load(previous + at)));
}

/** next = D ∘ X + H_B X - previous, for a block X of `current`: the hops among its rows, eight columns at a time. */
export function stepRows(
  rows: i32,
  columns: i32,
  next: usize,
  current: usize,
  previous: usize,
  diagonal: usize,
  starts: usize,
  offsets: usize,
  values: usize,
): void {
  const stride = <usize> columns * REAL;
  for (let row = 0, at: usize = 0; row < rows; row++) {
    const first = item<i32>(starts, row);
    const end = item<i32>(starts, row + 1);
    const last = current + stride;
    let column = current;
    for (; column + QUAD < last; column += 2 * QUAD, at += 2 * QUAD) {
      let x0 = ownPart(current, previous, diagonal, at);
      let x1 = ownPart(current, previous, diagonal, at + PAIR);
      let x2 = ownPart(current, previous, diagonal, at + 2 * PAIR);
      let x3 = ownPart(current, previous, diagonal, at + 3 * PAIR);
      for (let k = first; k < end; k++) {
        const other = quadAt(column + item<usize>(offsets, k));
        const value = v128.load64_splat(values + <usize> k * REAL);
        x0 = f64x2.relaxed_madd(value, other.low, x0);
        x1 = f64x2.relaxed_madd(value, other.high, x1);
        x2 = f64x2.relaxed_madd(value, after(other).low, x2);
        x3 = f64x2.relaxed_madd(value, after(other).high, x3);
      }
      const to = quadAt(next + at);
      to.low = x0;
      to.high = x1;
      after(to).low = x2;
      after(to).high = x3;
    }
    if (column == last) continue;
    let low = ownPart(current, previous, diagonal, at);
    let high = ownPart(current, previous, diagonal, at + PAIR);
    for (let k = first; k < end; k++) {
      const other = quadAt(column + item<usize>(offsets, k));
      const value = v128.load64_splat(values + <usize> k * REAL);
      low = f64x2.relaxed_madd(value, other.low, low);
      high = f64x2.relaxed_madd(value, other.high, high);
    }
    quadAt(next + at).low = low;
    quadAt(next + at).high = high;
    at += QUAD;
  }
}

/** Copies four rows into `strip`, so that each column becomes one quad. */
// @inline
function transposeStrip(strip: usize, from: usize, stride: usize): void {
  for (const end = from + stride; from < end; from += PAIR, strip += 2 * QUAD) {
    const row0 = v128.load(from);
    const row1 = v128.load(from + stride);
    const row2 = v128.load(from + 2 * stride);
    const row3 = v128.load(from + 3 * stride);
    quadAt(strip).low = lows(row0, row1);
    quadAt(strip).high = lows(row2, row3);
    quadAt(strip + QUAD).low = highs(row0, row1);
    quadAt(strip + QUAD).high = highs(row2, row3);
  }
}

/** next += X H_A: the hops among the columns, four rows at a time. `strip` is scratch, which the offsets point into. */
export function stepColumns(
  rows: i32,
  columns: i32,
  next: usize,
  current: usize,
  strip: usize,
  starts: usize,
  offsets: usize,
  values: usize,
): void {
  const stride = <usize> columns * REAL;
  for (; rows > 0; rows -= 4, current += 4 * stride, next += 4 * stride) {
    transposeStrip(strip, current, stride);
    for (let column = 0, k = 0, to = next; column < columns; column += 2, to += PAIR) {
      let evenLow = f64x2.splat(0);
      let evenHigh = evenLow;
      let oddLow = evenLow;
      let oddHigh = evenLow;
      for (const end = item<i32>(starts, column + 1); k < end; k++) {
        const other = quadAt(strip + item<usize>(offsets, k));
        const value = v128.load64_splat(values + <usize> k * REAL);
        evenLow = f64x2.relaxed_madd(value, other.low, evenLow);
        evenHigh = f64x2.relaxed_madd(value, other.high, evenHigh);
      }
      for (const end = item<i32>(starts, column + 2); k < end; k++) {
        const other = quadAt(strip + item<usize>(offsets, k));
        const value = v128.load64_splat(values + <usize> k * REAL);
        oddLow = f64x2.relaxed_madd(value, other.low, oddLow);
        oddHigh = f64x2.relaxed_madd(value, other.high, oddHigh);
      }
      addTransposed(to, stride, evenLow, oddLow);
      addTransposed(to + 2 * stride, stride, evenHigh, oddHigh);
    }
  }
}

/**
 * Adds the hops along one bond between the halves, both ways. They are the product of a list of moves between rows and
 * one between columns. A move is the byte offsets of its two ends (two i32), and its amplitude (f64) in a second array.
 */
export function stepAcross(
  next: usize,
  current: usize,
  rowCount: i32,
  rowEnds: usize,
  rowValues: usize,
  columnCount: i32,
  columnEnds: usize,
  columnValues: usize,
): void {
  for (let row = 0; row < rowCount; row++) {
    const firstRow = item<usize>(rowEnds, 2 * row);
    const secondRow = item<usize>(rowEnds, 2 * row + 1);
    const rowValue = item<f64>(rowValues, row);
    for (let column = 0; column < columnCount; column++) {
      const first = firstRow + item<usize>(columnEnds, 2 * column);
      const second = secondRow + item<usize>(columnEnds, 2 * column + 1);
      const value = rowValue * item<f64>(columnValues, column);
      store<f64>(next + first, load<f64>(next + first) + value * load<f64>(current + second));
      store<f64>(next + second, load<f64>(next + second) + value * load<f64>(current + first));
    }
  }
}

/** Adds to each of `count` sums four vectors of `bytes` each, with four coefficients (f64) of its own. */
export function accumulate(
  bytes: usize,
  vectors: usize,
  vectorStride: usize,
  count: i32,
  sums: usize,
  sumStride: usize,
  coefficients: usize,
): void {
  for (let from: usize = 0; from < bytes; from += CHUNK) {
    const end = vectors + min(bytes, from + CHUNK);
    for (let k = 0; k < count; k++) {
      const own = coefficients + <usize> k * QUAD;
      const c0 = v128.load64_splat(own);
      const c1 = v128.load64_splat(own, REAL);
      const c2 = v128.load64_splat(own, 2 * REAL);
      const c3 = v128.load64_splat(own, 3 * REAL);
      for (let x = vectors + from, sum = sums + <usize> k * sumStride + from; x < end; x += PAIR, sum += PAIR) {
        let total = f64x2.relaxed_madd(c0, v128.load(x), v128.load(sum));
        total = f64x2.relaxed_madd(c1, v128.load(x + vectorStride), total);
        total = f64x2.relaxed_madd(c2, v128.load(x + 2 * vectorStride), total);
        v128.store(sum, f64x2.relaxed_madd(c3, v128.load(x + 3 * vectorStride), total));
      }
    }
  }
}
