// @ts-nocheck: AssemblyScript, whose compiler checks the types
// exp(i ω t). Every phase in lbit comes from here, so all terms share the same rounding of ω t.
import { after, VECTOR, Vector } from "./records.ts";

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

function step(total: v128, square: v128, coefficient: f64): v128 {
  return f64x2.relaxed_madd(total, square, f64x2.splat(coefficient));
}

/** exp(i angle) in f64: Taylor series on a quarter of the angle, doubled twice. */
function storePhases(to: Vector, angle: v128): void {
  const x = f64x2.mul(reduce(angle), f64x2.splat(Math.PI / 2));
  const square = f64x2.mul(x, x);
  const one = f64x2.splat(1);
  let s = step(f64x2.splat(-1.0 / 1307674368000), square, 1.0 / 6227020800);
  s = step(step(step(s, square, -1.0 / 39916800), square, 1.0 / 362880), square, -1.0 / 5040);
  s = f64x2.mul(x, step(step(step(s, square, 1.0 / 120), square, -1.0 / 6), square, 1));
  const sines = f64x2.mul(s, s);
  const c = f64x2.sqrt(f64x2.sub(one, sines));
  const two = f64x2.splat(2);
  const s2 = f64x2.mul(two, f64x2.mul(s, c));
  const c2 = f64x2.relaxed_nmadd(two, sines, one);
  to.re = f64x2.relaxed_nmadd(two, f64x2.mul(s2, s2), one);
  to.im = f64x2.mul(two, f64x2.mul(s2, c2));
}

function narrow(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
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
    if (sizeof<T>() == 4) {
      to.re = narrow(low.re, high.re);
      to.im = narrow(low.im, high.im);
    }
    to = after(to, sizeof<T>() == 8 ? 2 : 1);
  }
}
