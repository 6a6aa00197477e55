// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The eigenvalues and eigenvectors of a symmetric tridiagonal matrix T of norm near 1, in n² operations. Its diagonal is
// d, and e_i joins the rows i and i + 1.
import { multiplyBy } from "./dense.ts";
import { allocateList, heapTop, releaseTo } from "./heap.ts";
import { addressOf, after, Component, PAIR, REAL } from "./records.ts";

/** The recursions of a step are scaled back by this power of two before they leave the range of f64. */
const RESCALING: f64 = 2.0 ** 200;
const MOST_NORM: f64 = 1e120;

/**
 * One QL step with a shift, on the rows from byte `end` up to byte `top`. It holds each e², and so needs no roots. Let
 * p_k be the determinant of the k + 1 lowest shifted rows, and N_k = p_k² + e_k² N_(k-1). Rotation k then has the squared
 * sine s_k = e_k² N_(k-1) / N_k, and no division has to wait for another. With γ_k = p_k p_(k-1) / N_(k-1), it leaves
 *
 *     d_k → γ_k + d_(k+1) - γ_(k+1)        e_(k-1)² → s_(k-1) N_k / N_(k-1)
 *
 * Returns the first row whose e² is now at most `negligible`.
 */
function stepQl(d: usize, squares: usize, top: usize, end: usize, shift: f64, negligible: f64): usize {
  let gamma = load<f64>(d + end) - shift;
  let p = gamma;
  let earlier: f64 = 1;
  let norm: f64 = 1;
  /** s / N of the rotation before. */
  let share: f64 = 0;
  let split = end;
  for (let i = end; i > top; i -= REAL) {
    const square = load<f64>(squares + i - REAL);
    const entry = load<f64>(d + i - REAL);
    const carried = square * norm;
    norm = p * p + carried;
    const next = (entry - shift) * p - square * earlier;
    const newSquare = share * norm;
    store<f64>(squares + i, newSquare);
    if (newSquare <= negligible) split = i;
    const inverse = 1 / norm;
    share = carried * inverse * inverse;
    const nextGamma = next * p * inverse;
    store<f64>(d + i, gamma + (entry - nextGamma));
    gamma = nextGamma;
    earlier = p;
    p = next;
    if (norm < 1 / MOST_NORM || norm > MOST_NORM) {
      const factor = norm < 1 ? RESCALING : 1 / RESCALING;
      p *= factor;
      earlier *= factor;
      norm *= factor * factor;
      share /= factor * factor;
    }
  }
  const lastSquare = share * p * p;
  store<f64>(squares + top, lastSquare);
  store<f64>(d + top, shift + gamma);
  return lastSquare <= negligible ? top : split;
}

/**
 * Turns the entries of d from `first` up to `last` into eigenvalues, where the earlier ones are so already. `squares`
 * holds each e², and is overwritten; those up to `negligible` count as 0. False if the steps do not converge.
 */
export function findEigenvalues(first: i32, last: i32, d: usize, squares: usize, negligible: f64): bool {
  for (let top = <usize> first * REAL; top < <usize> last * REAL; top += REAL) {
    let end = top;
    while (load<f64>(squares + end) > negligible) end += REAL;
    for (let steps = 0; end > top; steps++) {
      if (steps == 100) return false;
      // Wilkinson's shift is the eigenvalue of the top two rows that is nearer to the first.
      const square = load<f64>(squares + top);
      const half = (load<f64>(d + top, REAL) - load<f64>(d + top)) / 2;
      const shift = load<f64>(d + top) - square / (half + copysign(Math.sqrt(half * half + square), half));
      end = stepQl(d, squares, top, end, shift, negligible);
    }
  }
  return true;
}

/** Added to each pivot, so that none is 0. */
const LEAST_PIVOT: f64 = 1e-100;
/** The rest of an eigenvector is left at 0 once two entries in a row weigh less than this. */
const LEAST_WEIGHT: f64 = 1e-60;
/** The low bits of a γ give way to its row, so that the least γ tells where it stands. */
const ROW_BITS: i64 = 0xfffff;

/** e / pivot, where the pivot is d - λ - (the ratio before) × (the e before). */
// @inline
function nextRatio(d: v128, value: v128, ratio: v128, before: v128, e: v128): v128 {
  return f64x2.div(e, f64x2.add(f64x2.relaxed_nmadd(ratio, before, f64x2.sub(d, value)), f64x2.splat(LEAST_PIVOT)));
}

/** The ratios of (37b) for eight eigenvalues, row by row in the direction `step`. The one before the first is 0. */
// @inline
function factorise(n: i32, d: usize, e: usize, step: i32, values: Component, ratios: Component): void {
  let r0 = f64x2.splat(0);
  let r1 = r0;
  let r2 = r0;
  let r3 = r0;
  let before = r0;
  for (; n > 0; n--, d += step * REAL, e += step * REAL, ratios = after(ratios, step)) {
    const diagonal = v128.load64_splat(d);
    const beside = v128.load64_splat(e);
    r0 = nextRatio(diagonal, values.a, r0, before, beside);
    r1 = nextRatio(diagonal, values.b, r1, before, beside);
    r2 = nextRatio(diagonal, values.c, r2, before, beside);
    r3 = nextRatio(diagonal, values.d, r3, before, beside);
    ratios.set(r0, r1, r2, r3);
    before = beside;
  }
}

/** For the two eigenvalues in one pair of lanes, the rows r with the least |γ_r|. */
function bestTwists(n: i32, d: usize, e: usize, values: v128, down: usize, up: usize): v128 {
  const sizeBits = i64x2.splat(i64.MAX_VALUE & ~ROW_BITS);
  const stride = offsetof<Component>();
  let least = f64x2.splat(Infinity);
  let row = i64x2.splat(ROW_BITS + 1 << 32);
  for (; n > 0; n--, d += REAL, e += REAL, down += stride, up += stride, row = i64x2.add(row, i64x2.splat(1))) {
    const above = f64x2.relaxed_nmadd(
      v128.load(down - stride),
      v128.load64_splat(e - REAL),
      f64x2.sub(v128.load64_splat(d), values),
    );
    const gamma = f64x2.relaxed_nmadd(v128.load(up, offsetof<Component>()), v128.load64_splat(e), above);
    least = f64x2.pmin(least, v128.or(v128.and(gamma, sizeBits), row));
  }
  return v128.and(least, i64x2.splat(ROW_BITS));
}

/** z_i = -ratio_i z_(i - step) from a z of 1 on, for at most `count` entries. Returns the sum of their squares. */
// @inline
function continueVector(count: i32, step: i32, z: usize, ratio: usize): f64 {
  let total: f64 = 0;
  let entry: f64 = 1;
  // Two entries at a time halve the chain of products that wait for each other.
  for (; count > 1; count -= 2) {
    const first = load<f64>(ratio + step * offsetof<Component>());
    ratio += 2 * step * offsetof<Component>();
    const between = -first * entry;
    entry *= first * load<f64>(ratio);
    const weight = between * between + entry * entry;
    if (weight < LEAST_WEIGHT) return total;
    store<f64>(z + step * REAL, between);
    z += 2 * step * REAL;
    store<f64>(z, entry);
    total += weight;
  }
  if (count == 0) return total;
  entry *= -load<f64>(ratio + step * offsetof<Component>());
  store<f64>(z + step * REAL, entry);
  return total + entry * entry;
}

/**
 * Writes the eigenvectors (37b) of `count` eigenvalues as rows. The list of `values` can be read up to a multiple of
 * eight, and e has a 0 before its first entry and as its last.
 */
export function twistedVectors(n: i32, d: usize, e: usize, count: i32, values: usize, rows: usize): void {
  const mark = heapTop();
  const down = after(allocateList<Component>(2 * n + 2));
  const up = after(down, n);
  const zero = f64x2.splat(0);
  after(down, -1).set(zero, zero, zero, zero);
  after(up, n).set(zero, zero, zero, zero);
  const bytes = <usize> n * REAL;
  let twists = zero;
  for (let k = 0; k < count; k++, values += REAL, rows += bytes) {
    const lane = <usize> (k & 7) * REAL;
    if (lane == 0) {
      factorise(n, d, e, 1, changetype<Component>(values), down);
      factorise(n, d + bytes - REAL, e + bytes - PAIR, -1, changetype<Component>(values), after(up, n - 1));
    }
    if (k % 2 == 0) twists = bestTwists(n, d, e, v128.load(values), addressOf(down) + lane, addressOf(up) + lane);
    const r = <i32> (k % 2 == 0 ? i64x2.extract_lane(twists, 0) : i64x2.extract_lane(twists, 1));
    const twist = rows + <usize> r * REAL;
    memory.fill(rows, 0, bytes);
    store<f64>(twist, 1);
    const above = continueVector(r, -1, twist, addressOf(after(down, r)) + lane);
    const below = continueVector(n - 1 - r, 1, twist, addressOf(after(up, r)) + lane);
    multiplyBy(n, 1 / Math.sqrt(1 + above + below), rows);
  }
  releaseTo(mark);
}
