/** (3): J_lm = Σ_{i<j} V_ij (φ_l(i) φ_m(j) - φ_l(j) φ_m(i))², a sum of squares in which nothing cancels. */
import { COLUMNS, MinorSums, type PairList } from "../../../kernel/minors.ts";
import { heap, withScratch } from "../../../kernel/wasm.ts";
import { Arena } from "../../../support/arena.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { sortRows } from "../../../support/sort.ts";
import { Accumulator, fromEntries, fromRows, type Row, rowOf, type Sparse } from "../../../support/sparse.ts";
import type { Task } from "../../../support/tasks.ts";

export interface CouplingContext {
  vectors: Sparse;
  /** The transpose of `vectors`, by falling magnitude. */
  onSite: Sparse;
  interactions: Sparse;
  /** Pairs with |J| under this may be left out. It decides which J are kept, never their values. */
  floor: number;
}

/** The orbitals after l whose J may pass the floor. `potential` is V_ij φ_l(i)² summed over i. */
export function laterPartners(
  context: CouplingContext,
  l: number,
  potential: Accumulator,
  partners: Accumulator,
  arena?: Arena,
): Row {
  const { onSite: { start, index, value }, floor } = context;
  for (let n = 0; n < potential.count; n++) {
    const j = potential.touched[n];
    const strength = Math.abs(potential.values[j]);
    for (let k = start[j]; k < start[j + 1] && 4 * strength * value[k] * value[k] > floor; k++) {
      if (index[k] > l) partners.add(index[k], 0);
    }
  }
  return partners.take(arena);
}

/** The orbitals of a group share the work of laying out their partners. It ends at this many, or this many pairs. */
const MOST_IN_GROUP = 32;
const MOST_PAIRS = 20_000;

/** The couplings of an orbital to the later ones, by rising orbital, of which the first `done` are complete. */
interface OpenRow extends Row {
  pairs: PairList;
  done: number;
}

class CouplingRows {
  /** φ_l, and V_ij φ_l(i)² summed over i. */
  readonly #own: Accumulator;
  readonly #potential: Accumulator;
  readonly #partners: Accumulator;
  readonly #minors: MinorSums;
  readonly #arena = new Arena();

  constructor(readonly context: CouplingContext) {
    const sites = context.vectors.start.length - 1;
    [this.#own, this.#potential, this.#partners] = [0, 1, 2].map(() => new Accumulator(sites));
    this.#minors = new MinorSums(context.vectors, context.interactions);
  }

  #load(orbital: Row): void {
    const potential = this.#potential;
    const { start, index, value } = this.context.interactions;
    this.#own.clear();
    this.#own.addRow(orbital);
    potential.clear();
    for (let n = 0; n < orbital.index.length; n++) {
      const i = orbital.index[n];
      const weight = orbital.value[n] * orbital.value[n];
      for (let k = start[i]; k < start[i + 1]; k++) potential.add(index[k], value[k] * weight);
    }
  }

  /** The row of l with the pairs that have one site j outside φ_l. Their squares are φ_l(i)² φ_m(j)². */
  #open(l: number): OpenRow {
    checkpoint();
    const { start, index, value } = this.context.onSite;
    const potential = this.#potential;
    const sums = this.#partners;
    this.#load(rowOf(this.context.vectors, l));
    const row = laterPartners(this.context, l, potential, sums, this.#arena);
    for (let n = 0; n < potential.count; n++) {
      const j = potential.touched[n];
      if (this.#own.has(j)) continue;
      for (let k = start[j]; k < start[j + 1]; k++) sums.add(index[k], potential.values[j] * value[k] * value[k]);
    }
    row.index.sort();
    for (let k = 0; k < row.index.length; k++) row.value[k] = sums.values[row.index[k]];
    sums.clear();
    return { index: row.index, value: row.value, pairs: this.#minors.list(this.#own), done: 0 };
  }

  /** Adds the pairs inside each φ_l, for some rising partners. */
  #addInside(rows: OpenRow[], partners: Int32Array): void {
    const overlaps = this.#minors.load(partners);
    const { f64 } = heap();
    for (const row of rows) {
      let sums = 0;
      for (let column = 0; column < partners.length && row.done < row.index.length; column++) {
        if (row.index[row.done] !== partners[column]) continue;
        if (overlaps) row.value[row.done] += f64[(sums ||= this.#minors.sum(row.pairs)) + column];
        row.done++;
      }
    }
  }

  /** The rows of as many orbitals from the start of a list as make a group. */
  group(orbitals: Int32Array): Row[] {
    const rows: OpenRow[] = [];
    this.#minors.clear();
    for (let pairs = 0; rows.length < Math.min(MOST_IN_GROUP, orbitals.length) && pairs < MOST_PAIRS;) {
      rows.push(this.#open(orbitals[rows.length]));
      pairs += rows.at(-1)!.pairs.count;
    }
    for (const row of rows) this.#partners.addRow(row);
    const partners = this.#partners.take().index.sort();
    for (let first = 0; first < partners.length; first += COLUMNS) {
      checkpoint();
      this.#addInside(rows, partners.subarray(first, first + COLUMNS));
    }
    return rows;
  }
}

export const couplingTask: Task<CouplingContext, Int32Array, Sparse> = {
  name: "couplings",
  run(context, orbitals): Sparse {
    const couplings = new CouplingRows(context);
    const rows: Row[] = [];
    while (rows.length < orbitals.length) {
      rows.push(...withScratch(() => couplings.group(orbitals.subarray(rows.length))));
    }
    return fromRows(rows);
  },
};

/** J as a symmetric matrix, its rows by falling magnitude, from a task's output for each tile. Each pair is computed once, so both ends share its bits. */
export function joinCouplings(orbitals: number, tiles: Int32Array[], parts: Sparse[]): Sparse {
  return sortRows(fromEntries(orbitals, (emit) => {
    parts.forEach(({ start, index, value }, tile) =>
      tiles[tile].forEach((l, row) => {
        for (let k = start[row]; k < start[row + 1]; k++) {
          if (value[k] !== 0) {
            emit(l, index[k], value[k]);
            emit(index[k], l, value[k]);
          }
        }
      })
    );
  }));
}
