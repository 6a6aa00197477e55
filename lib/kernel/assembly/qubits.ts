// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Strings of Pauli matrices on a vector with an entry for each word s of some bits, as `lib/fock/pauli_strings.ts` defines
// them. An entry of a complex vector is one v128, with its real part first.
import { PAIR, QUAD, REAL } from "./records.ts";

/** A real string takes these bytes: x times 8 (u32), z (u32), 8 unused, and its entries on eight words, then their negatives. */
const STRING: usize = PAIR + 4 * QUAD;
/** The words that are taken at once. */
const GROUP: usize = 8 * REAL;

function swapped(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

/** Where the entries of a string on the eight words from byte `at` on stand. */
// @inline
function entriesAt(string: usize, at: usize): usize {
  return string + PAIR + <usize> (popcnt(load<u32>(string, 4) & <u32> (at >> 3)) & 1) * GROUP;
}

/**
 * next = (D + Σ strings) current - previous, for real vectors of `length` entries, a multiple of eight. The first `even`
 * strings keep bit 0, and the `odd` after them turn it over, though their x leaves it out.
 */
export function stepStrings(
  length: i32,
  next: usize,
  current: usize,
  previous: usize,
  diagonal: usize,
  strings: usize,
  even: i32,
  odd: i32,
): void {
  const middle = strings + <usize> even * STRING;
  const end = middle + <usize> odd * STRING;
  for (let at: usize = 0; at < <usize> length * REAL; at += GROUP) {
    const own = current + at;
    const before = previous + at;
    const energies = diagonal + at;
    let s0 = f64x2.relaxed_madd(v128.load(energies), v128.load(own), f64x2.neg(v128.load(before)));
    let s1 = f64x2.relaxed_madd(v128.load(energies, 16), v128.load(own, 16), f64x2.neg(v128.load(before, 16)));
    let s2 = f64x2.relaxed_madd(v128.load(energies, 32), v128.load(own, 32), f64x2.neg(v128.load(before, 32)));
    let s3 = f64x2.relaxed_madd(v128.load(energies, 48), v128.load(own, 48), f64x2.neg(v128.load(before, 48)));
    let string = strings;
    for (; string < middle; string += STRING) {
      const from = at ^ load<usize>(string);
      const entries = entriesAt(string, at);
      s0 = f64x2.relaxed_madd(v128.load(entries), v128.load(current + from), s0);
      s1 = f64x2.relaxed_madd(v128.load(entries, 16), v128.load(current + (from ^ 16)), s1);
      s2 = f64x2.relaxed_madd(v128.load(entries, 32), v128.load(current + (from ^ 32)), s2);
      s3 = f64x2.relaxed_madd(v128.load(entries, 48), v128.load(current + (from ^ 48)), s3);
    }
    for (; string < end; string += STRING) {
      const from = at ^ load<usize>(string);
      const entries = entriesAt(string, at);
      s0 = f64x2.relaxed_madd(v128.load(entries), swapped(v128.load(current + from)), s0);
      s1 = f64x2.relaxed_madd(v128.load(entries, 16), swapped(v128.load(current + (from ^ 16))), s1);
      s2 = f64x2.relaxed_madd(v128.load(entries, 32), swapped(v128.load(current + (from ^ 32))), s2);
      s3 = f64x2.relaxed_madd(v128.load(entries, 48), swapped(v128.load(current + (from ^ 48))), s3);
    }
    v128.store(next + at, s0);
    v128.store(next + at, s1, 16);
    v128.store(next + at, s2, 32);
    v128.store(next + at, s3, 48);
  }
}

/** The product of a complex number with re + i im, which comes as (re, re) and (-im, im). */
// @inline
function times(entry: v128, re: v128, im: v128): v128 {
  return f64x2.relaxed_madd(swapped(entry), im, f64x2.mul(entry, re));
}

/** Multiplies each of n complex entries by its phase, or with `sign` -1 by the conjugate of that. */
export function multiplyPhases(n: i32, psi: usize, phases: usize, sign: f64): void {
  const signs = f64x2(-sign, sign);
  for (const end = psi + <usize> n * PAIR; psi < end; psi += PAIR, phases += PAIR) {
    const im = f64x2.mul(v128.load64_splat(phases, REAL), signs);
    v128.store(psi, times(v128.load(psi), v128.load64_splat(phases), im));
  }
}

/** ψ becomes (cos + string) ψ, for a string that has the coefficient re + i im and turns some bit over. */
export function rotateByString(n: i32, psi: usize, x: u32, z: u32, cos: f64, re: f64, im: f64): void {
  const top: u32 = 0x80000000 >>> clz(x);
  const cosine = f64x2.splat(cos);
  const real = f64x2.splat(re);
  const imaginary = f64x2(-im, im);
  // The two words of a pair have signs that differ alike in every pair.
  const back = i64x2.splat(<i64> (popcnt(z & x) & 1) << 63);
  for (let s: u32 = 0; s < <u32> n; s = (s + top + 1) & ~top) {
    const first = psi + <usize> s * PAIR;
    const second = psi + <usize> (s ^ x) * PAIR;
    const a = v128.load(first);
    const b = v128.load(second);
    const sign = i64x2.splat(<i64> popcnt(z & s) << 63);
    v128.store(first, f64x2.relaxed_madd(cosine, a, v128.xor(times(b, real, imaginary), v128.xor(sign, back))));
    v128.store(second, f64x2.relaxed_madd(cosine, b, v128.xor(times(a, real, imaginary), sign)));
  }
}

/**
 * The real rotations (a, b) → (c a - s b, s a + c b) on two bits of n complex entries at once. Each bit is given as the
 * bytes between the two entries that it joins, the lower first.
 */
export function rotateBits(n: i32, psi: usize, low: usize, c0: f64, s0: f64, high: usize, c1: f64, s1: f64): void {
  const cos0 = f64x2.splat(c0);
  const sin0 = f64x2.splat(s0);
  const cos1 = f64x2.splat(c1);
  const sin1 = f64x2.splat(s1);
  const both = low | high;
  for (let at: usize = 0; at < <usize> n * PAIR; at = (at + both + PAIR) & ~both) {
    const first = psi + at;
    const a = v128.load(first);
    const b = v128.load(first + low);
    const c = v128.load(first + high);
    const d = v128.load(first + both);
    const e = f64x2.relaxed_nmadd(sin0, b, f64x2.mul(cos0, a));
    const f = f64x2.relaxed_madd(sin0, a, f64x2.mul(cos0, b));
    const g = f64x2.relaxed_nmadd(sin0, d, f64x2.mul(cos0, c));
    const h = f64x2.relaxed_madd(sin0, c, f64x2.mul(cos0, d));
    v128.store(first, f64x2.relaxed_nmadd(sin1, g, f64x2.mul(cos1, e)));
    v128.store(first + low, f64x2.relaxed_nmadd(sin1, h, f64x2.mul(cos1, f)));
    v128.store(first + high, f64x2.relaxed_madd(sin1, e, f64x2.mul(cos1, g)));
    v128.store(first + both, f64x2.relaxed_madd(sin1, f, f64x2.mul(cos1, h)));
  }
}
