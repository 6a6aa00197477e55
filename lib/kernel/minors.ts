/** Hands the sums of (3) to the kernel, as `assembly/minors.ts` takes them. Use it inside `withScratch`. */
import { Accumulator, type Sparse } from "../support/sparse.ts";
import { allocateBytes, heap, kernel, REAL } from "./wasm.ts";

/** The orbitals m that the kernel takes at once. */
export const COLUMNS = 8;
/** The numbers (f64) in a record `Minor`. */
const RECORD = 4;

/** The interacting pairs of sites within one orbital l, in the kernel's memory. */
export interface PairList {
  address: number;
  count: number;
}

export class MinorSums {
  /** The row of the table for each site of the lists, counted from 1. Row 0 takes all other sites. */
  readonly #rows: Accumulator;
  #table = 0;
  #sums = 0;

  constructor(readonly vectors: Sparse, readonly interactions: Sparse) {
    this.#rows = new Accumulator(vectors.start.length - 1);
  }

  /** Forgets the lists so far. */
  clear(): void {
    this.#rows.clear();
    this.#table = 0;
  }

  /** Lists the pairs of an orbital. All lists come before the first `load`. */
  list(own: Accumulator): PairList {
    const { start, index, value } = this.interactions;
    const { touched, values: phi } = own;
    const rows = this.#rows;
    let most = 0;
    for (let n = 0; n < own.count; n++) {
      if (!rows.has(touched[n])) rows.add(touched[n], rows.count + 1);
      most += Math.min(own.count, start[touched[n] + 1] - start[touched[n]]);
    }
    const address = allocateBytes(REAL * RECORD * Math.ceil(most / 2));
    const { f64, i32 } = heap();
    let at = address / REAL;
    for (let n = 0; n < own.count; n++) {
      const i = touched[n];
      for (let k = start[i]; k < start[i + 1]; k++) {
        const j = index[k];
        if (j < i || phi[j] === 0) continue;
        f64[at] = value[k];
        f64[at + 1] = phi[i];
        f64[at + 2] = phi[j];
        i32[2 * at + 6] = REAL * COLUMNS * rows.values[i];
        i32[2 * at + 7] = REAL * COLUMNS * rows.values[j];
        at += RECORD;
      }
    }
    return { address, count: (at - address / REAL) / RECORD };
  }

  /** Takes up to eight orbitals m. Returns whether any has an amplitude on the sites of the lists. */
  load(orbitals: Int32Array): boolean {
    const { start, index, value } = this.vectors;
    const rows = this.#rows.values;
    const length = COLUMNS * (this.#rows.count + 1);
    if (this.#table === 0) {
      this.#table = allocateBytes(REAL * length) / REAL;
      this.#sums = allocateBytes(REAL * COLUMNS) / REAL;
    }
    const table = this.#table;
    const f64 = heap().f64.fill(0, table, table + length);
    let anyRow = 0;
    for (let column = 0; column < orbitals.length; column++) {
      for (let k = start[orbitals[column]], end = start[orbitals[column] + 1]; k < end; k++) {
        const row = rows[index[k]] | 0;
        f64[table + COLUMNS * row + column] = value[k];
        anyRow |= row;
      }
    }
    return anyRow > 0;
  }

  /** Sums a list for the loaded orbitals. Returns the place of the first sum in `heap().f64`. */
  sum({ address, count }: PairList): number {
    kernel.sumMinors(address, count, REAL * this.#table, REAL * this.#sums);
    return this.#sums;
  }
}
