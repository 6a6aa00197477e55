// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Complex arithmetic on vectors of f32 or f64: (a + ib)(c + id), and the same with the second factor conjugated.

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

/** Sets the complex vectors from byte `from` to byte `to` of a block to a real value. */
export function fillReal<T>(block: usize, from: usize, to: usize, value: f64): void {
  const re = constant<T>(value);
  const im = constant<T>(0);
  for (let at = block + from, end = block + to; at < end; at += 32) {
    v128.store(at, re);
    v128.store(at, im, 16);
  }
}
