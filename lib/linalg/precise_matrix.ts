/** Small dense matrices with about 32 digits. Each entry is the sum of two doubles, of which the second is tiny. */
import { checkpoint } from "../support/checkpoint.ts";
import { dot } from "../support/sparse.ts";
import { CompensatedSum } from "./compensated.ts";

/** Square, and row-major. */
export interface PreciseMatrix {
  order: number;
  high: Float64Array;
  low: Float64Array;
}

export function preciseMatrix(order: number, entry: (row: number, column: number) => CompensatedSum): PreciseMatrix {
  const [high, low] = [new Float64Array(order * order), new Float64Array(order * order)];
  for (let row = 0; row < order; row++) {
    checkpoint();
    for (let column = 0; column < order; column++) {
      const sum = entry(row, column);
      high[row * order + column] = sum.value;
      low[row * order + column] = sum.remainder;
    }
  }
  return { order, high, low };
}

/** A B + shift */
export function preciseProduct(a: PreciseMatrix, b: PreciseMatrix, shift = 0): PreciseMatrix {
  const { order } = a;
  return preciseMatrix(order, (row, column) => {
    const sum = new CompensatedSum().add(shift, Number(row === column));
    for (let k = 0, i = row * order, j = column; k < order; k++, i++, j += order) {
      sum.add(a.high[i], b.high[j]).addSmall(a.high[i] * b.low[j] + a.low[i] * b.high[j]);
    }
    return sum;
  });
}

/** A x, to the usual digits. */
export function roundedImage({ order, high }: PreciseMatrix, x: Float64Array): Float64Array {
  return x.map((_, row) => dot(high.subarray(row * order, (row + 1) * order), x));
}

/** With |A h| at most this, the terms of exp(A h) past this order are under 1e-27. */
const MOST_TURN = 2 ** -8;
const ORDERS = 8;

const factorial = (k: number): number => k < 2 ? 1 : k * factorial(k - 1);

/** exp(A h) by its Taylor series, for a short step h ≤ `longest`. It is a power of two, so that A h is not rounded. */
export function shortExponential(a: PreciseMatrix, longest: number): { step: number; power: PreciseMatrix } {
  const { order } = a;
  const rowSum = (row: number): number =>
    a.high.subarray(row * order, (row + 1) * order).reduce((sum, value) => sum + Math.abs(value), 0);
  const norm = Math.max(...Array.from({ length: order }, (_, row) => rowSum(row)));
  const step = 2 ** Math.floor(Math.log2(Math.min(longest, MOST_TURN / norm)));
  const scaled = { order, high: a.high.map((value) => value * step), low: a.low.map((value) => value * step) };
  let power = preciseMatrix(order, (i, j) => new CompensatedSum().add(1 / factorial(ORDERS), Number(i === j)));
  for (let k = ORDERS - 1; k >= 0; k--) power = preciseProduct(scaled, power, 1 / factorial(k));
  return { step, power };
}

/** exp(A time) x to the usual digits, for a time within such a step. */
export function afterShortTime(a: PreciseMatrix, x: Float64Array, time: number): Float64Array {
  let sum = x;
  for (let k = ORDERS; k > 0; k--) sum = roundedImage(a, sum).map((value, i) => x[i] + value * time / k);
  return sum;
}
