// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The inner loops of (37): one step of the reduction of a small matrix, and the way back for the evolved vectors.
//
// A strip holds four times of a complex vector: for each component, two of the kernel's vectors side by side.
import { sumPair } from "./dense.ts";
import { fillPhases } from "./phases.ts";
import { after, PAIR, REAL, Vector } from "./records.ts";
import { item } from "./tables.ts";

/** a -= v_r w_c + w_r v_c for one entry of the matrix, which it returns. */
function updateEntry(a: usize, v: usize, w: usize, row: usize, column: usize): f64 {
  const value = load<f64>(a + column) - load<f64>(v + row) * load<f64>(w + column) -
    load<f64>(w + row) * load<f64>(v + column);
  store<f64>(a + column, value);
  return value;
}

function addTo(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

/** A -= v wᵀ + w vᵀ and then y = A x, in one pass over the upper triangle of a symmetric A, two rows at a time. */
export function updateAndMultiply(n: i32, a: usize, stride: usize, v: usize, w: usize, x: usize, y: usize): void {
  const end = <usize> n * REAL;
  memory.fill(y, 0, end);
  let r: usize = 0;
  if (n & 1) {
    let total = updateEntry(a, v, w, 0, 0) * load<f64>(x);
    for (let c = REAL; c < end; c += REAL) {
      const entry = updateEntry(a, v, w, 0, c);
      total += entry * load<f64>(x + c);
      store<f64>(y + c, entry * load<f64>(x));
    }
    store<f64>(y, total);
    r = REAL;
    a += stride;
  }
  for (; r < end; r += PAIR, a += 2 * stride) {
    const b = a + stride;
    const va = v128.load64_splat(v + r);
    const vb = v128.load64_splat(v + r, REAL);
    const wa = v128.load64_splat(w + r);
    const wb = v128.load64_splat(w + r, REAL);
    const xa = v128.load64_splat(x + r);
    const xb = v128.load64_splat(x + r, REAL);
    let sumA = f64x2.splat(0);
    let sumB = sumA;
    for (let c = r + PAIR; c < end; c += PAIR) {
      const vc = v128.load(v + c);
      const wc = v128.load(w + c);
      const entryA = f64x2.relaxed_nmadd(va, wc, f64x2.relaxed_nmadd(wa, vc, v128.load(a + c)));
      const entryB = f64x2.relaxed_nmadd(vb, wc, f64x2.relaxed_nmadd(wb, vc, v128.load(b + c)));
      v128.store(a + c, entryA);
      v128.store(b + c, entryB);
      const xc = v128.load(x + c);
      sumA = f64x2.relaxed_madd(entryA, xc, sumA);
      sumB = f64x2.relaxed_madd(entryB, xc, sumB);
      v128.store(y + c, f64x2.relaxed_madd(entryA, xa, f64x2.relaxed_madd(entryB, xb, v128.load(y + c))));
    }
    // The two rows' own corner.
    const s = r + REAL;
    const between = updateEntry(a, v, w, r, s);
    addTo(y + r, sumPair(sumA) + updateEntry(a, v, w, r, r) * load<f64>(x + r) + between * load<f64>(x + s));
    addTo(y + s, sumPair(sumB) + updateEntry(b, v, w, s, s) * load<f64>(x + s) + between * load<f64>(x + r));
  }
}

function componentOf(strip: usize, index: i32): Vector {
  return after(changetype<Vector>(strip), 2 * index);
}

/** Fills a strip with weight_k exp(-i E_k t) at four times. */
export function fillStrip(n: i32, strip: usize, energies: usize, weights: usize, times: usize): void {
  for (let k = 0; k < n; k++) {
    const early = componentOf(strip, k);
    const late = after(early);
    const weight = f64x2.splat(item<f64>(weights, k));
    fillPhases<f64>(changetype<usize>(early), -item<f64>(energies, k), times, 4);
    early.re = f64x2.mul(weight, early.re);
    early.im = f64x2.mul(weight, early.im);
    late.re = f64x2.mul(weight, late.re);
    late.im = f64x2.mul(weight, late.im);
  }
}

/** Undoes rotations on a strip, the last first. Each is three numbers (f64): i, c and s, for the components i and i + 1. */
export function unrotateStrip(strip: usize, rotations: usize, count: i32): void {
  for (let k = count - 1; k >= 0;) {
    // The rotations of one sweep follow each other, so the component that they share stays in registers.
    let index = item<f64>(rotations, 3 * k);
    let here = componentOf(strip, <i32> index);
    let x0 = here.re;
    let x1 = here.im;
    let x2 = after(here).re;
    let x3 = after(here).im;
    do {
      const c = f64x2.splat(item<f64>(rotations, 3 * k + 1));
      const s = f64x2.splat(item<f64>(rotations, 3 * k + 2));
      const next = after(here, 2);
      const y0 = next.re;
      const y1 = next.im;
      const y2 = after(next).re;
      const y3 = after(next).im;
      here.re = f64x2.relaxed_madd(c, x0, f64x2.mul(s, y0));
      here.im = f64x2.relaxed_madd(c, x1, f64x2.mul(s, y1));
      after(here).re = f64x2.relaxed_madd(c, x2, f64x2.mul(s, y2));
      after(here).im = f64x2.relaxed_madd(c, x3, f64x2.mul(s, y3));
      x0 = f64x2.relaxed_nmadd(s, x0, f64x2.mul(c, y0));
      x1 = f64x2.relaxed_nmadd(s, x1, f64x2.mul(c, y1));
      x2 = f64x2.relaxed_nmadd(s, x2, f64x2.mul(c, y2));
      x3 = f64x2.relaxed_nmadd(s, x3, f64x2.mul(c, y3));
      here = next;
      index++;
    } while (--k >= 0 && item<f64>(rotations, 3 * k) == index);
    here.re = x0;
    here.im = x1;
    after(here).re = x2;
    after(here).im = x3;
  }
}

/** Applies Q = Π_i (1 - scale_i v_i v_iᵀ) to a strip. v_i is row i of `reflectors`, right of the diagonal. */
export function reflectStrip(n: i32, strip: usize, reflectors: usize, scales: usize): void {
  for (let i = n - 2; i >= 0; i--) {
    const first = reflectors + (<usize> i * <usize> n + <usize> i + 1) * REAL;
    const end = first + <usize> (n - i - 1) * REAL;
    let p0 = f64x2.splat(0);
    let p1 = p0;
    let p2 = p0;
    let p3 = p0;
    for (let at = first, here = componentOf(strip, i + 1); at < end; at += REAL, here = after(here, 2)) {
      const v = v128.load64_splat(at);
      p0 = f64x2.relaxed_madd(v, here.re, p0);
      p1 = f64x2.relaxed_madd(v, here.im, p1);
      p2 = f64x2.relaxed_madd(v, after(here).re, p2);
      p3 = f64x2.relaxed_madd(v, after(here).im, p3);
    }
    const scale = f64x2.splat(item<f64>(scales, i));
    p0 = f64x2.mul(scale, p0);
    p1 = f64x2.mul(scale, p1);
    p2 = f64x2.mul(scale, p2);
    p3 = f64x2.mul(scale, p3);
    for (let at = first, here = componentOf(strip, i + 1); at < end; at += REAL, here = after(here, 2)) {
      const v = v128.load64_splat(at);
      here.re = f64x2.relaxed_nmadd(v, p0, here.re);
      here.im = f64x2.relaxed_nmadd(v, p1, here.im);
      after(here).re = f64x2.relaxed_nmadd(v, p2, after(here).re);
      after(here).im = f64x2.relaxed_nmadd(v, p3, after(here).im);
    }
  }
}

/** Writes time number t of a strip as a plain vector, its parts alternating real and imaginary. */
export function readStrip(n: i32, strip: usize, t: i32, to: usize): void {
  for (let k = 0; k < n; k++, to += PAIR) {
    const from = after(componentOf(strip, k), t >> 1);
    const re = from.re;
    const im = from.im;
    v128.store(to, t & 1 ? v128.shuffle<f64>(re, im, 1, 3) : v128.shuffle<f64>(re, im, 0, 2));
  }
}
