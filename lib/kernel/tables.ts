/** Writes the tables that `assembly/tables.ts` describes. */
import type { Row } from "../support/sparse.ts";
import { allocateBytes, heap, kernel } from "./wasm.ts";

/** The most times that the kernel carries through one elimination. */
export const TIMES_PER_PASS = 32;

/** An orbital's neighbours by falling reach M_pq, with G_pq for each. */
export interface Links {
  index: Int32Array;
  reach: Float64Array;
  overlap: Float64Array;
}

/** The kernel's view of some orbitals at some times. It lives in the kernel's memory: use it inside `withScratch`. */
export class KernelTables {
  /** Where a term leaves its values, as an index into `heap().f64`. */
  readonly output: number;
  readonly #orbitals: number;
  readonly #weights: number;

  /** `times` must rise. */
  constructor(orbitalCount: number, times: readonly number[]) {
    const lanes = 4 * Math.ceil(times.length / 4);
    const timesAt = allocateBytes(8 * lanes);
    this.output = allocateBytes(8 * lanes) / 8;
    this.#weights = allocateBytes(16 * orbitalCount);
    heap().f64.fill(times[times.length - 1], timesAt / 8, timesAt / 8 + lanes).set(times, timesAt / 8);
    this.#orbitals = kernel.openTables(orbitalCount, timesAt, lanes, 8 * this.output) >>> 0;
  }

  /** Writes the list that `weightedHop` takes, and returns its address. */
  setWeights({ index, value }: Row): number {
    const { f64, i32 } = heap();
    const list = this.#weights;
    index.forEach((p, k) => {
      f64[list / 8 + 2 * k] = value[k];
      return i32[list / 4 + 4 * k + 2] = p;
    });
    return list;
  }

  /** What the kernel needs of any orbital that a term dephases. */
  setNode(p: number, occupation: number, { index, reach, overlap }: Links): void {
    let later = 0;
    for (let k = 0; k < index.length; k++) if (index[k] > p) later++;
    const links = allocateBytes(16 * later + 16);
    const reaches = allocateBytes(8 * index.length + 8);
    const { f64, f32, i32 } = heap();
    const record = this.#orbitals / 4 + 8 * p;
    f64[record / 2] = occupation;
    i32[record + 2] = links;
    i32[record + 3] = reaches;
    let link = links / 4;
    let at = reaches / 4;
    for (let k = 0; k < index.length; k++, at += 2) {
      i32[at] = index[k];
      f32[at + 1] = reach[k];
      if (index[k] < p) continue;
      f64[link / 2] = overlap[k];
      i32[link + 2] = index[k];
      f32[link + 3] = reach[k];
      link += 4;
    }
    i32[link + 2] = -1;
    f32[at + 1] = 0;
  }

  /** What it also needs of an orbital that a term hops from or to: ε, and J by falling magnitude. */
  setLeg(l: number, energy: number, { index, value }: Row): void {
    const bytes = 32 * (index.length + 2);
    const first = allocateBytes(bytes);
    const { f64, i32 } = heap();
    i32.fill(0, first / 4, (first + bytes) / 4);
    i32[this.#orbitals / 4 + 8 * l + 4] = first;
    f64[first / 8] = energy;
    for (let k = index.length - 1, rest = 0; k >= 0; k--) {
      const at = first / 8 + 4 * (k + 1);
      rest += Math.abs(value[k]);
      f64[at] = value[k];
      f64[at + 1] = rest;
      i32[2 * at + 4] = index[k];
    }
  }
}
