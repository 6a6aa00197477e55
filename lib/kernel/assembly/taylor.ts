// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The inner loop of the Taylor series (48). `lib/linalg/driven.ts` lays out its arguments.
//
// A vector is a list of complex numbers, each a pair of f64. The terms of the series lie one after another.
import { PAIR, REAL } from "./records.ts";
import { item } from "./tables.ts";

/** next = Σ_j cosines_j y_(k-j) over the last `depth` terms, for four entries at a time. */
function convolve(bytes: usize, current: usize, depth: i32, cosines: usize): void {
  for (let at = current, end = current + bytes; at < end; at += 4 * PAIR) {
    let x0 = f64x2.splat(0);
    let x1 = x0;
    let x2 = x0;
    let x3 = x0;
    for (let j = 0, from = at; j < depth; j++, from -= bytes) {
      const cosine = v128.load64_splat(cosines + <usize> j * REAL);
      x0 = f64x2.relaxed_madd(cosine, v128.load(from), x0);
      x1 = f64x2.relaxed_madd(cosine, v128.load(from, PAIR), x1);
      x2 = f64x2.relaxed_madd(cosine, v128.load(from, 2 * PAIR), x2);
      x3 = f64x2.relaxed_madd(cosine, v128.load(from, 3 * PAIR), x3);
    }
    v128.store(at + bytes, x0);
    v128.store(at + bytes, x1, PAIR);
    v128.store(at + bytes, x2, 2 * PAIR);
    v128.store(at + bytes, x3, 3 * PAIR);
  }
}

/**
 * Writes y_(k+1) = -i factor (H y_k + driven ∘ Σ_j cosines_j y_(k-j)) after the term y_k at `current`, and returns its
 * largest part. The length is a multiple of four, and H comes as in `chebyshev.ts`.
 */
export function taylorTerm(
  length: i32,
  current: usize,
  factor: f64,
  depth: i32,
  cosines: usize,
  diagonal: usize,
  driven: usize,
  starts: usize,
  offsets: usize,
  values: usize,
): f64 {
  const bytes = <usize> length * PAIR;
  const turn = f64x2(factor, -factor);
  let largest = f64x2.splat(0);
  convolve(bytes, current, depth, cosines);
  for (let row = 0, k = 0, at = current; row < length; row++, at += PAIR) {
    let x = f64x2.mul(v128.load64_splat(driven + <usize> row * REAL), v128.load(at + bytes));
    x = f64x2.relaxed_madd(v128.load64_splat(diagonal + <usize> row * REAL), v128.load(at), x);
    for (const end = item<i32>(starts, row + 1); k < end; k++) {
      const other = v128.load(current + item<usize>(offsets, k));
      x = f64x2.relaxed_madd(v128.load64_splat(values + <usize> k * REAL), other, x);
    }
    x = f64x2.mul(turn, v128.shuffle<f64>(x, x, 1, 0));
    v128.store(at + bytes, x);
    largest = f64x2.pmax(largest, f64x2.abs(x));
  }
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}
