/**
 * The H of spins as a sum of strings on the bits of the number s of a configuration. A string turns over the bits of x,
 * and has a sign for each bit of z that is set:
 *
 *     string |s> = (re + i im) (-1)^|z & s| |s ^ x>
 */
import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { type Hamiltonian, operatorOf } from "../system/hamiltonian.ts";
import type { Factor } from "../system/operator.ts";
import { bitCount, type FullSpace } from "./full_space.ts";

/** In a Hermitian one, the coefficient is imaginary if x and z share an odd number of bits, and otherwise real. */
export interface PauliString {
  x: number;
  z: number;
  re: number;
  im: number;
}

/** Each factor as a sum of [x, z, coefficient] on its own bit. The sign (-1)^n is -Z. */
const FACTORS: Record<Factor["operator"], number[][]> = {
  number: [[0, 0, 0.5], [0, 1, -0.5]],
  create: [[1, 0, 0.5], [1, 1, 0.5]],
  annihilate: [[1, 0, 0.5], [1, 1, -0.5]],
  x: [[1, 0, 1]],
  z: [[0, 1, -1]],
  xz: [[1, 1, -1]],
};

/** A string whose parts cancel to this share of their sizes is what rounding has left of 0. */
const CANCELLED = 1e-15;

export const signOf = (bits: number): number => 1 - 2 * (bitCount(bits) & 1);

export const commute = (a: PauliString, b: PauliString): boolean => signOf(a.x & b.z) === signOf(a.z & b.x);

/** With a parity p, bit 0 of a word is p plus its other bits. So its sign is (-1)^p times the signs of all those. */
function inSpace({ parity, dimension }: FullSpace, { x, z, re, im }: PauliString): PauliString {
  if (parity === undefined) return { x, z, re, im };
  const sign = signOf(z & parity);
  return { x: x >> 1, z: z & 1 ? z >> 1 ^ dimension - 1 : z >> 1, re: sign * re, im: sign * im };
}

/** Each string once. The one with no bits is the constant. */
export function stringsOf(hamiltonian: Hamiltonian, space: FullSpace): PauliString[] {
  const sums = new Map<number, PauliString & { size: number }>();
  for (const { coefficient, factors } of operatorOf(hamiltonian, space.site)) {
    const products = factors.reduce(
      (left: PauliString[], { site, operator }) =>
        left.flatMap(({ x, z, re, im }) =>
          FACTORS[operator].map(([flips, signs, value]) => {
            const factor = value * signOf(z & flips << site);
            return { x: x ^ flips << site, z: z ^ signs << site, re: factor * re, im: factor * im };
          })
        ),
      [{ x: 0, z: 0, ...coefficient }],
    );
    for (const { x, z, re, im } of products.map((product) => inSpace(space, product))) {
      const name = x * space.dimension + z;
      const sum = sums.get(name) ?? sums.set(name, { x, z, re: 0, im: 0, size: 0 }).get(name)!;
      sum.re += re;
      sum.im += im;
      sum.size += Math.hypot(re, im);
    }
  }
  return [...sums.values()].filter(({ re, im, size }) => Math.hypot(re, im) > CANCELLED * size);
}

/** The sum of the strings that turn nothing over, in each of 2^qubits configurations, by the Walsh-Hadamard transform. */
export function diagonalOf(strings: PauliString[], qubits: number): Float64Array {
  const sums = new Float64Array(2 ** qubits);
  for (const { x, z, re } of strings) if (x === 0) sums[z] += re;
  for (let bit = 1; bit < sums.length; bit *= 2) {
    checkpoint();
    for (let s = 0; s < sums.length; s = s + bit + 1 & ~bit) {
      const other = sums[s + bit];
      sums[s + bit] = sums[s] - other;
      sums[s] += other;
    }
  }
  return sums;
}

/**
 * A + iB as the real matrix [[A, -B], [B, A]]. That takes one more bit, the highest, on which i acts as a string. Real
 * strings need no such bit.
 */
export function asRealStrings(strings: PauliString[], qubits: number): PauliString[] {
  const bit = 1 << qubits;
  return strings.map(({ x, z, re, im }) =>
    signOf(x & z) > 0 ? { x, z, re, im: 0 } : { x: x | bit, z: z | bit, re: im, im: 0 }
  );
}

/** The matrix of some real strings. Entries that cancel are left out, so that its blocks show what is conserved. */
export function matrixOfStrings(strings: PauliString[], qubits: number): SymmetricMatrix {
  const n = 2 ** qubits;
  const groups = [...Map.groupBy(strings.filter(({ x }) => x !== 0), ({ x }) => x)];
  const start = new Int32Array(n + 1);
  const index = new Int32Array(n * groups.length);
  const value = new Float64Array(index.length);
  for (let s = 0, at = 0; s < n; start[++s] = at) {
    for (const [x, alike] of groups) {
      let sum = 0;
      for (const { z, re } of alike) sum += re * signOf(z & s);
      if (sum === 0) continue;
      index[at] = s ^ x;
      value[at++] = sum;
    }
  }
  const bonds = { start, index: index.subarray(0, start[n]), value: value.subarray(0, start[n]) };
  return { diagonal: diagonalOf(strings, qubits), bonds };
}
