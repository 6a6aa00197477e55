/** The Bessel functions that are smaller than this are left out. */
const NEGLIGIBLE = 1e-13;
/** The recurrence is scaled down when it passes this. */
const LARGE = 1e100;

/** An order past which every J_k(x) is negligible. They fall as an Airy function, over x^(1/3), once k passes x. */
export function besselOrders(x: number): number {
  return Math.ceil(x + 10 * Math.cbrt(x)) + 8;
}

/**
 * J_0(x), J_1(x), … for x ≥ 0, until they are negligible. It is Miller's method: the recurrence is stable downwards, from
 * any start, and J_0 + 2 J_2 + 2 J_4 + … = 1 gives the scale.
 */
export function besselSeries(x: number): Float64Array {
  if (x < NEGLIGIBLE) return Float64Array.of(1);
  const top = besselOrders(x) + Math.ceil(2 * Math.cbrt(x)) + 4;
  const values = new Float64Array(top + 2);
  values[top] = 1 / LARGE;
  for (let k = top; k > 0; k--) {
    values[k - 1] = 2 * k / x * values[k] - values[k + 1];
    if (Math.abs(values[k - 1]) > LARGE) { for (let j = k - 1; j <= top; j++) values[j] /= LARGE; }
  }
  let total = values[0];
  for (let k = 2; k <= top; k += 2) total += 2 * values[k];
  for (let k = 0; k <= top; k++) values[k] /= total;
  return values.subarray(0, values.findLastIndex((value) => Math.abs(value) > NEGLIGIBLE) + 1);
}

/** The vectors of a Chebyshev series are kept until there are this many, and then added to its sums four at a time. */
export const RING = 8;
