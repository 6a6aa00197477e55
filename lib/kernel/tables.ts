/** Hands orbitals and times to the kernel, which lays them out as `assembly/records.ts` says. */
import type { Row } from "../support/sparse.ts";
import { allocateBytes, heap, kernel, REAL } from "./wasm.ts";

/** The most times that the kernel carries through one elimination. */
export const TIMES_PER_PASS = 32;

/** An orbital's neighbours by falling reach M_pq, with G_pq for each. */
export interface Links {
  index: Int32Array;
  reach: Float64Array;
  overlap: Float64Array;
}

const I32 = Int32Array.BYTES_PER_ELEMENT;

/** The kernel's view of some orbitals at some times. It lives in the kernel's memory: use it inside `withScratch`. */
export class KernelTables {
  /** Where a term leaves its values, as an index into `heap().f64`. */
  readonly output: number;
  /** The addresses at which a list waits for the kernel: its orbitals, and one or two numbers for each. */
  readonly #orbitals: number;
  readonly #values: number;
  readonly #overlaps: number;

  /** `times` must rise. */
  constructor(orbitalCount: number, times: readonly number[]) {
    const lanes = 4 * Math.ceil(times.length / 4);
    const timesAt = allocateBytes(REAL * lanes) / REAL;
    this.output = allocateBytes(REAL * lanes) / REAL;
    this.#orbitals = allocateBytes(I32 * orbitalCount);
    this.#values = allocateBytes(REAL * orbitalCount);
    this.#overlaps = allocateBytes(REAL * orbitalCount);
    heap().f64.fill(times[times.length - 1], timesAt, timesAt + lanes).set(times, timesAt);
    kernel.openTables(orbitalCount, REAL * timesAt, lanes, REAL * this.output);
  }

  #handOver(orbitals: Int32Array, values: Float64Array): void {
    heap().i32.set(orbitals, this.#orbitals / I32);
    heap().f64.set(values, this.#values / REAL);
  }

  /** The x_p of the next `weightedHop`. */
  setWeights({ index, value }: Row): void {
    this.#handOver(index, value);
    kernel.setWeights(index.length, this.#orbitals, this.#values);
  }

  /** What the kernel needs of any orbital that a term dephases. */
  setNode(p: number, occupation: number, { index, reach, overlap }: Links): void {
    this.#handOver(index, reach);
    heap().f64.set(overlap, this.#overlaps / REAL);
    kernel.setNode(p, occupation, index.length, this.#orbitals, this.#values, this.#overlaps);
  }

  /** What it also needs of an orbital that a term hops from or to: ε, and J by falling magnitude. */
  setLeg(l: number, energy: number, { index, value }: Row): void {
    this.#handOver(index, value);
    kernel.setLeg(l, energy, index.length, this.#orbitals, this.#values);
  }
}
