/** What the closed forms at infinite temperature share. Each l-bit is then empty or full independently of the others. */
import type { Sparse } from "../../../support/sparse.ts";

export interface TraceContext {
  energies: Float64Array;
  /** φ by orbital and by site, and J; the rows of all three are sorted by falling magnitude. */
  vectors: Sparse;
  onSite: Sparse;
  couplings: Sparse;
  /** Rising. */
  times: number[];
  /** It is above 0. */
  tolerance: number;
  /**
   * Whether each configuration counts with its parity Π_p (-1)^(I_p). By (66), that turns the mean cos ω of each orbital
   * into cos(ω + π/2), and adds L π/2 to the phase of each term.
   */
  hasParity: boolean;
}

/** The first entries of a list by falling magnitude, without a tail whose squares add up to at most `weight`. */
export function countHolding(values: Float64Array, weight: number): number {
  let count = values.length;
  for (let tail = 0; count > 0 && (tail += values[count - 1] ** 2) <= weight;) count--;
  return count;
}
