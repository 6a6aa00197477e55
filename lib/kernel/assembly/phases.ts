// @ts-nocheck: AssemblyScript, whose compiler checks the types
// exp(i ω t). Every phase in lbit comes from here, so all terms share the same rounding of ω t.
import { constant, laneCount } from "./lanes.ts";
import { addressOf, after, VECTOR, Vector } from "./records.ts";

/** 1/2π as the sum of four doubles; the first two hold 26 and 27 bits, so that their products are exact. */
const INVERSE_HIGH: f64 = 0.15915494039654732;
const INVERSE_MIDDLE: f64 = 0.15915494309189535 - INVERSE_HIGH;
const INVERSE_LOW: f64 = -9.839338337591243e-18;
const INVERSE_LEAST: f64 = -5.360718141446502e-34;

function fraction(x: v128): v128 {
  return f64x2.sub(x, f64x2.nearest(x));
}

/** Two angles as fractions of a turn in [-1/2, 1/2], with an error of 1e-16 + 1e-32 |angle|. */
function reduce(angle: v128): v128 {
  const high = v128.and(angle, i64x2.splat(~0x7ffffff));
  const low = f64x2.sub(angle, high);
  const a = f64x2.splat(INVERSE_HIGH);
  const b = f64x2.splat(INVERSE_MIDDLE);
  const large = f64x2.add(fraction(f64x2.mul(high, a)), fraction(f64x2.mul(high, b)));
  const small = f64x2.add(fraction(f64x2.mul(low, a)), fraction(f64x2.mul(low, b)));
  const c = f64x2.splat(INVERSE_LOW);
  const d = f64x2.splat(INVERSE_LEAST);
  const rest = f64x2.add(fraction(f64x2.mul(angle, c)), fraction(f64x2.mul(angle, d)));
  return fraction(f64x2.add(f64x2.add(large, small), rest));
}

/** An angle as a fraction of a turn. */
export function turns(angle: f64): f64 {
  return f64x2.extract_lane(reduce(f64x2.splat(angle)), 0);
}

/** One step of Horner's rule. */
export function step<T>(total: v128, square: v128, coefficient: f64): v128 {
  return v128.relaxed_madd<T>(total, square, constant<T>(coefficient));
}

/** exp(2π i turn) for |turn| ≤ 1/2: Taylor series on a quarter of the angle, doubled twice. */
// @inline
function storeTurns<T>(to: Vector, turn: v128): void {
  const x = v128.mul<T>(turn, constant<T>(Math.PI / 2));
  const square = v128.mul<T>(x, x);
  const one = constant<T>(1);
  let s = constant<T>(1.0 / 362880);
  if (sizeof<T>() == 8) {
    s = step<T>(constant<T>(-1.0 / 1307674368000), square, 1.0 / 6227020800);
    s = step<T>(step<T>(s, square, -1.0 / 39916800), square, 1.0 / 362880);
  }
  s = step<T>(step<T>(s, square, -1.0 / 5040), square, 1.0 / 120);
  s = v128.mul<T>(x, step<T>(step<T>(s, square, -1.0 / 6), square, 1));
  const sines = v128.mul<T>(s, s);
  const c = v128.sqrt<T>(v128.sub<T>(one, sines));
  const two = constant<T>(2);
  const s2 = v128.mul<T>(two, v128.mul<T>(s, c));
  const c2 = v128.relaxed_nmadd<T>(two, sines, one);
  to.re = v128.relaxed_nmadd<T>(two, v128.mul<T>(s2, s2), one);
  to.im = v128.mul<T>(two, v128.mul<T>(s2, c2));
}

/** Under this, the series of exp(i angle) has reached f64's rounding after its fifth power. */
const TINY_ANGLE: f64 = 4e-3;

// @inline
function storeTinyPhases<T>(to: Vector, angle: v128): void {
  const square = v128.mul<T>(angle, angle);
  to.re = step<T>(step<T>(constant<T>(1.0 / 24), square, -1.0 / 2), square, 1);
  to.im = v128.mul<T>(angle, step<T>(step<T>(constant<T>(1.0 / 120), square, -1.0 / 6), square, 1));
}

/** exp(i angle) for angles of a few turns at most, which need no care in their reduction. */
// @inline
export function storeSmallPhases<T>(to: Vector, angle: v128): void {
  const turn = v128.mul<T>(angle, constant<T>(0.5 / Math.PI));
  storeTurns<T>(to, v128.sub<T>(turn, v128.nearest<T>(turn)));
}

/** exp(i angle) in f64, for any two angles. */
// @inline
export function storeAnyPhases(to: Vector, angle: v128): void {
  storeTurns<f64>(to, reduce(angle));
}

/** The same, sooner where both are tiny. */
// @inline
function storePhases(to: Vector, angle: v128): void {
  if (i64x2.all_true(f64x2.lt(f64x2.abs(angle), f64x2.splat(TINY_ANGLE)))) storeTinyPhases<f64>(to, angle);
  else storeAnyPhases(to, angle);
}

export function narrow(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

/** Rounds a series of `count` phases from f64 to f32. */
// @inline
export function narrowPhases(single: usize, double: usize, count: i32): void {
  for (let to = changetype<Vector>(single), from = changetype<Vector>(double); count > 0; count -= 4) {
    to.re = narrow(from.re, after(from).re);
    to.im = narrow(from.im, after(from).im);
    to = after(to);
    from = after(from, 2);
  }
}

/** Four phases in f64, on their way to f32. */
const scratch = changetype<Vector>(memory.data(2 * <i32> VECTOR, sizeof<v128>()));

/** The series exp(i ω t) for `count` times, a multiple of four. */
export function fillPhases<T>(series: usize, frequency: f64, times: usize, count: i32): void {
  const omega = f64x2.splat(frequency);
  for (let to = changetype<Vector>(series); count > 0; count -= 4, times += 4 * sizeof<f64>()) {
    const low = sizeof<T>() == 8 ? to : scratch;
    const high = after(low);
    storePhases(low, f64x2.mul(omega, v128.load(times)));
    storePhases(high, f64x2.mul(omega, v128.load(times, sizeof<v128>())));
    if (sizeof<T>() == 4) narrowPhases(addressOf(to), addressOf(low), 4);
    to = after(to, sizeof<T>() == 8 ? 2 : 1);
  }
}

/** `frequency` times the times of vector number `vector`, in precision T. */
// @inline
export function timesOfVector<T>(times: usize, vector: i32, frequency: f64): v128 {
  const at = times + <usize> (vector * laneCount<T>()) * sizeof<f64>();
  const low = f64x2.mul(f64x2.splat(frequency), v128.load(at));
  return sizeof<T>() == 8 ? low : narrow(low, f64x2.mul(f64x2.splat(frequency), v128.load(at, sizeof<v128>())));
}
