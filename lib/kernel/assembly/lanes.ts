// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Complex arithmetic on vectors of f32 or f64: (a + ib)(c + id), and the same with the second factor conjugated.
import { VECTOR, vectorOf } from "./records.ts";

export function productRe<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.relaxed_nmadd<T>(b, d, v128.mul<T>(a, c));
}

export function productIm<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.relaxed_madd<T>(a, d, v128.mul<T>(b, c));
}

export function ratioRe<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.relaxed_madd<T>(b, d, v128.mul<T>(a, c));
}

export function ratioIm<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.relaxed_nmadd<T>(a, d, v128.mul<T>(b, c));
}

export function constant<T>(value: f64): v128 {
  return v128.splat<T>(<T> value);
}

/** The number of times in a vector. */
export function laneCount<T>(): i32 {
  return sizeof<v128>() / sizeof<T>();
}

/** Sets a series to a constant, from byte `from` to byte `to`. */
// @inline
export function fillSeries<T>(series: usize, from: usize, to: usize, real: f64, imaginary: f64 = 0): void {
  const re = constant<T>(real);
  const im = constant<T>(imaginary);
  for (let at = series + from, end = series + to; at < end; at += VECTOR) {
    vectorOf(at, 0).re = re;
    vectorOf(at, 0).im = im;
  }
}
