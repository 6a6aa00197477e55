// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Q of (37a) and its transpose, on vectors. The reflectors of sweep i act on the components from i + 1 on. They are
// stored one after another, filled up with zeros to a multiple of four, and `sizes` (i32) cuts them into blocks.
//
// A strip holds several vectors side by side, eight in f64 or sixteen in f32, so that one component fills a record.
import { padded } from "./band.ts";
import { axpy, dot } from "./dense.ts";
import { allocate, heapTop, releaseTo } from "./heap.ts";
import { narrow } from "./phases.ts";
import { after, Component, PAIR, QUAD, quadAt, REAL } from "./records.ts";
import { item } from "./tables.ts";

/** x becomes Qᵀ x. */
export function reflectVector(n: i32, x: usize, reflectors: usize, sizes: usize): void {
  for (let rest = n - 1; rest > 0; reflectors += <usize> padded(rest) * REAL, rest--) {
    x += REAL;
    for (let done = 0, k = 0; done < rest; k++) {
      const size = min(item<i32>(sizes, k), rest - done);
      const at = <usize> done * REAL;
      axpy(size, -dot(size, reflectors + at, x + at), reflectors + at, x + at);
      done += size;
    }
  }
}

// @inline
function splatAt<T>(address: usize): v128 {
  return v128.load_splat<T>(address);
}

/**
 * Takes v (vᵀ z) from each block of a strip z, where `products` holds vᵀ z. In the same pass it replaces those by uᵀ z, for
 * the reflectors u of the sweep before, whose blocks begin one component earlier. That component is `here`.
 */
function unreflectSweep<T>(rest: i32, here: Component, v: usize, u: usize, sizes: usize, products: Component): void {
  const end = v + <usize> rest * sizeof<T>();
  for (let k = 0;; k++, products = after(products)) {
    let factor = splatAt<T>(u);
    let q0 = v128.mul<T>(factor, here.a);
    let q1 = v128.mul<T>(factor, here.b);
    let q2 = v128.mul<T>(factor, here.c);
    let q3 = v128.mul<T>(factor, here.d);
    const p0 = products.a;
    const p1 = products.b;
    const p2 = products.c;
    const p3 = products.d;
    const last = min(end, v + <usize> (item<i32>(sizes, k) - 1) * sizeof<T>());
    for (u += sizeof<T>(), here = after(here); v < last; v += sizeof<T>(), u += sizeof<T>(), here = after(here)) {
      const own = splatAt<T>(v);
      factor = splatAt<T>(u);
      const z0 = v128.relaxed_nmadd<T>(own, p0, here.a);
      const z1 = v128.relaxed_nmadd<T>(own, p1, here.b);
      const z2 = v128.relaxed_nmadd<T>(own, p2, here.c);
      const z3 = v128.relaxed_nmadd<T>(own, p3, here.d);
      here.set(z0, z1, z2, z3);
      q0 = v128.relaxed_madd<T>(factor, z0, q0);
      q1 = v128.relaxed_madd<T>(factor, z1, q1);
      q2 = v128.relaxed_madd<T>(factor, z2, q2);
      q3 = v128.relaxed_madd<T>(factor, z3, q3);
    }
    products.set(q0, q1, q2, q3);
    if (v == end) return;
    // The last component of this block of v is the first of the next block of u.
    const own = splatAt<T>(v);
    here.a = v128.relaxed_nmadd<T>(own, p0, here.a);
    here.b = v128.relaxed_nmadd<T>(own, p1, here.b);
    here.c = v128.relaxed_nmadd<T>(own, p2, here.c);
    here.d = v128.relaxed_nmadd<T>(own, p3, here.d);
    v += sizeof<T>();
  }
}

/** A number that is rounded to f32 loses what lies under 1e-15, since arithmetic on the smallest numbers is slow. */
// @inline
export function rounded<T>(x: f64): T {
  return <T> (sizeof<T>() == 4 ? x + 8 - 8 : x);
}

/** The same for four numbers. */
// @inline
export function roundedQuad(low: v128, high: v128): v128 {
  const large = f64x2.splat(8);
  return narrow(f64x2.sub(f64x2.add(low, large), large), f64x2.sub(f64x2.add(high, large), large));
}

/** Rounds `count` numbers, a multiple of four, from f64 to f32. */
export function narrowList(count: i32, from: usize, to: usize): void {
  for (; count > 0; count -= 4, from += QUAD, to += PAIR) {
    v128.store(to, roundedQuad(quadAt(from).low, quadAt(from).high));
  }
}

/** `last` is the end of the reflectors, which have the type T. */
function unreflect<T>(n: i32, count: i32, rows: usize, last: usize, sizes: usize, order: usize): void {
  const mark = heapTop();
  const bytes = <usize> n * offsetof<Component>();
  // One component to a line of the cache.
  const strip = (allocate(2 * bytes + 64) + 63) & ~63;
  memory.fill(strip, 0, 2 * bytes);
  for (let j = 0; j < count; j++) {
    let from = rows + <usize> j * <usize> n * REAL;
    for (let to = strip + <usize> j * sizeof<T>(); to < strip + bytes; to += offsetof<Component>(), from += REAL) {
      store<T>(to, rounded<T>(load<f64>(from)));
    }
  }
  for (let rest = 0, v = last; rest < n && n > 1; rest++) {
    // No sweep comes before the first, so its products are not used and any u will do.
    const u = rest < n - 1 ? v - <usize> padded(rest + 1) * sizeof<T>() : v;
    const here = after(changetype<Component>(strip), n - 1 - rest);
    unreflectSweep<T>(rest, here, v, u, sizes, changetype<Component>(strip + bytes));
    v = u;
  }
  for (let j = 0; j < count; j++) {
    const to = rows + <usize> j * <usize> n * REAL;
    for (let s = 0, from = strip + <usize> j * sizeof<T>(); s < n; s++, from += offsetof<Component>()) {
      store<f64>(to + <usize> item<i32>(order, s) * REAL, <f64> load<T>(from));
    }
  }
  releaseTo(mark);
}

/** Replaces each z among `count` rows (f64), at most a strip of them, by Q z. Component s goes to place `order[s]`. */
export function unreflectRows(
  isSingle: bool,
  n: i32,
  count: i32,
  rows: usize,
  last: usize,
  sizes: usize,
  order: usize,
): void {
  if (isSingle) unreflect<f32>(n, count, rows, last, sizes, order);
  else unreflect<f64>(n, count, rows, last, sizes, order);
}
