// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Every layout in the kernel's memory. Lists are records side by side, which `after` steps through.

/** The bytes from one record of a list to the next. */
export function strideOf<T>(): usize {
  return offsetof<T>() <= 8 ? 8 : (offsetof<T>() + 15) & ~15;
}

export function addressOf<T>(record: T): usize {
  return changetype<usize>(record);
}

/** The record `count` places further on in a list. */
export function after<T>(record: T, count: i32 = 1): T {
  return changetype<T>(changetype<usize>(record) + <usize> count * strideOf<T>());
}

export function countBetween<T>(first: T, end: T): i32 {
  return <i32> ((changetype<usize>(end) - changetype<usize>(first)) / strideOf<T>());
}

// @inline
export function copyRecord<T>(to: T, from: T): void {
  for (let at: usize = 0; at < strideOf<T>(); at += sizeof<v128>()) {
    v128.store(addressOf(to) + at, v128.load(addressOf(from) + at));
  }
}

export function isBefore<T>(record: T, other: T): bool {
  return changetype<usize>(record) < changetype<usize>(other);
}

/** A complex number at two times in f64, or at four in f32: one time to a lane. */
@unmanaged
export class Vector {
  re: v128;
  im: v128;
}

export const VECTOR: usize = offsetof<Vector>();

/** A series is a complex number at all times: vectors side by side. This is the one `at` bytes into it. */
export function vectorOf(series: usize, at: usize): Vector {
  return changetype<Vector>(series + at);
}

/** The vectors of two rows of a dense matrix, in one column. */
@unmanaged
export class Twin {
  upperRe: v128;
  upperIm: v128;
  lowerRe: v128;
  lowerIm: v128;

  @inline
  get upper(): Vector {
    return changetype<Vector>(this);
  }

  @inline
  get lower(): Vector {
    return changetype<Vector>(changetype<usize>(this) + offsetof<Twin>("lowerRe"));
  }

  @inline
  set(upperRe: v128, upperIm: v128, lowerRe: v128, lowerIm: v128): void {
    this.upperRe = upperRe;
    this.upperIm = upperIm;
    this.lowerRe = lowerRe;
    this.lowerIm = lowerIm;
  }
}

/** What follows the series of an entry of G. */
@unmanaged
export class EntryTail {
  /** On its modulus. */
  bound: f32;
}

/** An entry of G that is out of use. */
@unmanaged
export class SpareEntry {
  next: usize;
}

/** G_pq for a later orbital q, in a list by falling reach that ends with q = -1. */
@unmanaged
export class Link {
  overlap: f64;
  orbital: i32;
  reach: f32;
}

/** The reach M_pq of (23), in a list by falling reach that ends with 0. */
@unmanaged
export class Reach {
  orbital: i32;
  reach: f32;
}

/** A frequency and its phases. An orbital's list has ε_p, and then J_pq by falling |J|, and ends with `rest` = 0. */
@unmanaged
export class Coupling {
  frequency: f64;
  /** Σ |J|, and Σ J G_qq, from here to the end of the list. */
  rest: f64;
  restMean: f64;
  orbital: i32;
  /** |J| t and J̄ t of (29b), at the latest time. */
  angle: f32;
  sharedAngle: f32;
  /** The series exp(i frequency t) in f32 and in f64, or 0 before its first use. */
  singlePhases: usize;
  doublePhases: usize;
}

/** What is known of an orbital p, whatever the term. */
@unmanaged
export class Orbital {
  /** G_pp */
  occupation: f64;
  links: Link;
  reaches: Reach;
  couplings: Coupling;
  /** Its part in the current term, or `OUTSIDE`. */
  node: Node;
  /** Its coupling to the leg that is being set up, or `OUTSIDE`. */
  coupling: Coupling;
}

/** An orbital's part in the current term. */
@unmanaged
export class Node {
  /** R_p of (30): the reach from each of four legs (f32). */
  reach: v128;
  /** The series w_lp of each of four legs l (pointers). */
  phases: v128;
  /** C R_p of (30), for each of four legs (f32). */
  paths: v128;
  /** ω_p of (29a): J_lp - J_mp and J_np - J_kp (f64). */
  frequencies: v128;
  /** Those of its couplings, summed over the legs. */
  angle: f32;
  sharedAngle: f32;
  orbital: i32;
  /** The first byte of its series at which it has a pivot. */
  start: usize;
  /** About |d_p - 1|. */
  weight: f32;
  /** The number of its neighbours. */
  degree: i32;
  /** The series G_pp. */
  diagonal: usize;
  /** A bit for each node that is its neighbour (u64). */
  adjacency: usize;
  /** The series G_pq of each such node (pointers). */
  row: usize;
  /** Its place among the nodes. */
  index: i32;
  /** Whether it has an x_p in a weighted hop. */
  isWeighted: bool;

  @inline
  reachSlot(leg: i32): usize {
    return changetype<usize>(this) + offsetof<Node>("reach") + leg * sizeof<f32>();
  }

  @inline
  phasesSlot(leg: i32): usize {
    return changetype<usize>(this) + offsetof<Node>("phases") + leg * sizeof<usize>();
  }

  @inline
  phasesOf(leg: i32): usize {
    return load<usize>(changetype<usize>(this) + leg * sizeof<usize>(), offsetof<Node>("phases"));
  }

  /** The word of `adjacency` that holds the bit of node number `index`. */
  @inline
  adjacencySlot(index: i32): usize {
    return this.adjacency + <usize> (index >> 6) * sizeof<u64>();
  }

  @inline
  rowSlot(index: i32): usize {
    return this.row + <usize> index * sizeof<usize>();
  }
}

/**
 * The node of every orbital outside the term: the unused memory at address 0. Its weight is 0, which spares the loops
 * over neighbours a branch that no processor can predict.
 */
export const OUTSIDE: usize = 0;

/** C of (30): for each pair of the four legs, the size of the path between the other two. A row for each leg (f32). */
@unmanaged
export class Cofactors {
  row0: v128;
  row1: v128;
  row2: v128;
  row3: v128;
}

/** An entry G_pq that the graph keeps. */
@unmanaged
export class Edge {
  p: Node;
  q: Node;
  overlap: f64;
}

/** A neighbour q of the node p that is being eliminated. */
@unmanaged
export class Neighbour {
  node: Node;
  /** The series G_pq, and the bound on it. */
  entry: usize;
  bound: f32;
}

/** One update of (8): the series G_qr that it changes, and G_pr. */
@unmanaged
export class Update {
  entry: usize;
  column: usize;
}

/** x_p of the weighted hop (12). */
@unmanaged
export class Weight {
  value: f64;
  orbital: i32;
}

/** A pair of sites in (3): V_ij, φ_l(i), φ_l(j), and the byte offsets of both sites in a table of other orbitals. */
@unmanaged
export class Minor {
  strength: f64;
  ownI: f64;
  ownJ: f64;
  rowOfI: usize;
  rowOfJ: usize;
}

/** Four real numbers (f64) side by side, which is how the dense loops step through an array. */
@unmanaged
export class Quad {
  low: v128;
  high: v128;
}

/** The bytes of one real number, of two, and of four. */
export const REAL: usize = sizeof<f64>();
export const PAIR: usize = sizeof<v128>();
export const QUAD: usize = offsetof<Quad>();

export function quadAt(address: usize): Quad {
  return changetype<Quad>(address);
}

/** One component of several vectors: eight in f64, or sixteen in f32. */
@unmanaged
export class Component {
  a: v128;
  b: v128;
  c: v128;
  d: v128;

  @inline
  set(a: v128, b: v128, c: v128, d: v128): void {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }
}
