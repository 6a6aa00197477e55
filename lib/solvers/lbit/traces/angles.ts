/** The couplings of the orbitals at the origin, as a dense table. Every phase of the OTOC is made of these. */
import { angle } from "../../../kernel/phases.ts";
import { rowOf } from "../../../support/sparse.ts";
import { countHolding, type TraceContext } from "./model.ts";

/**
 * Orbitals are numbered anew. The _rows_ are those with weight on the origin. The _columns_ are the rows, and after them
 * every orbital that is coupled to one, the most strongly coupled first. One more column of zeros stands for any other.
 */
export interface OriginTable {
  /** The orbital of each column. */
  orbitals: Int32Array;
  /** φ_l(o) and ε_l of each row. */
  amplitudes: Float64Array;
  energies: Float64Array;
  /** J, row by row. */
  couplings: Float64Array;
  /** For each column, the sum of the squares of the largest |J| in it and in each later one. */
  tails: Float64Array;
}

/** The rows leave out an amplitude of at most `norm`. With the parity every orbital counts, and so has a column. */
export function tableAround(
  { energies, onSite, couplings, hasParity }: TraceContext,
  origin: number,
  norm: number,
): OriginTable {
  const atOrigin = rowOf(onSite, origin);
  const rows = atOrigin.index.subarray(0, countHolding(atOrigin.value, norm ** 2));
  const largest = new Map<number, number>(hasParity ? energies.keys().map((p) => [p, 0]) : []);
  for (const l of rows) {
    const { index, value } = rowOf(couplings, l);
    index.forEach((p, k) => largest.set(p, Math.max(largest.get(p) ?? 0, Math.abs(value[k]))));
  }
  for (const l of rows) largest.delete(l);
  const orbitals = Int32Array.from([...rows, ...[...largest.keys()].sort((p, q) => largest.get(q)! - largest.get(p)!)]);
  const columnOf = new Map(Array.from(orbitals, (p, column) => [p, column]));
  const width = orbitals.length + 1;
  const dense = new Float64Array(rows.length * width);
  rows.forEach((l, row) => {
    const { index, value } = rowOf(couplings, l);
    index.forEach((p, k) => dense[row * width + columnOf.get(p)!] = value[k]);
  });
  const tails = new Float64Array(width);
  for (let column = orbitals.length - 1; column >= 0; column--) {
    tails[column] = tails[column + 1] + (largest.get(orbitals[column]) ?? Infinity) ** 2;
  }
  return {
    orbitals,
    amplitudes: atOrigin.value.slice(0, rows.length),
    energies: Float64Array.from(rows, (l) => energies[l]),
    couplings: dense,
    tails,
  };
}

/** The table at one time. */
export class Angles {
  /** The columns that have dephased enough to count in a product over the spectators. */
  readonly dephased: number;
  /** π/2 with the parity, and otherwise 0. */
  readonly shift: number;
  readonly #width: number;
  readonly #halves: Float64Array;
  /** Θ_l = ε_l t + Σ_p θ_lp of each row. */
  readonly own: Float64Array;

  /** The columns that do not count change such a product by at most `allowance`. */
  constructor(table: OriginTable, time: number, hasParity: boolean, allowance: number, readonly sites: number) {
    const width = this.#width = table.orbitals.length + 1;
    this.shift = hasParity ? Math.PI / 2 : 0;
    this.#halves = table.couplings.map((coupling) => coupling && angle(coupling / 2, time));
    this.own = table.energies.map((energy, row) =>
      this.#halves.subarray(row * width, (row + 1) * width).reduce((sum, half) => sum + half, angle(energy, time))
    );
    // Four angles add up to at most 2 J t, whose cosine differs from 1 by at most 2 (J t)².
    this.dephased = hasParity ? width - 1 : table.tails.findIndex((tail) => 2 * tail * time ** 2 <= allowance);
  }

  /** θ_lp = J_lp t / 2, for a row l and any column p. */
  theta(l: number, p: number): number {
    return this.#halves[l * this.#width + p];
  }

  /** The mean of exp(i ω z) over an l-bit z = ±1, up to a factor i that comes with the parity. */
  mean(omega: number): number {
    return Math.cos(omega + this.shift);
  }

  /** The real part of exp(i phase), with those factors i of all the orbitals. */
  real(phase: number): number {
    return Math.cos(phase + this.sites * this.shift);
  }
}
