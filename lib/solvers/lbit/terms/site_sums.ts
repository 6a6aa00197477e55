import { Accumulator, rowOf, type Sparse } from "../../../support/sparse.ts";
import type { SitePart } from "../../site_parts.ts";

/** Spreads values that belong to pairs of orbitals onto the sites, with the weights φ_l(i) φ_m(i). */
export class SiteSums {
  readonly #slots: Int32Array;
  readonly #sites: number[] = [];
  readonly #phi: Accumulator;
  #loaded = -1;
  #values: Float64Array;

  constructor(readonly vectors: Sparse, readonly timeCount: number, readonly floor: number) {
    this.#slots = new Int32Array(vectors.start.length - 1);
    this.#phi = new Accumulator(this.#slots.length);
    this.#values = new Float64Array(64 * timeCount);
  }

  #offset(site: number): number {
    const slot = this.#slots[site] ||= this.#sites.push(site);
    if (slot * this.timeCount > this.#values.length) {
      const old = this.#values;
      (this.#values = new Float64Array(2 * old.length)).set(old);
    }
    return (slot - 1) * this.timeCount;
  }

  /** Adds scale · φ_l(i) φ_m(i) · series, from the time `first` on. It is fastest when calls with one l are together. */
  add(l: number, m: number, scale: number, series: Float64Array, first: number): void {
    if (this.#loaded !== l) {
      this.#phi.clear();
      this.#phi.addRow(rowOf(this.vectors, this.#loaded = l));
    }
    const { start, index, value } = this.vectors;
    const phi = this.#phi.values;
    let largest = 0;
    for (let t = 0; t < series.length; t++) largest = Math.max(largest, Math.abs(series[t]));
    const least = this.floor / (largest * Math.abs(scale));
    for (let k = start[m]; k < start[m + 1] && Math.abs(value[k]) > least; k++) {
      const product = value[k] * phi[index[k]];
      if (Math.abs(product) <= least) continue;
      const at = this.#offset(index[k]) + first;
      const values = this.#values;
      const weight = scale * product;
      for (let t = 0; t < series.length; t++) values[at + t] += weight * series[t];
    }
  }

  part(): SitePart {
    return { sites: Int32Array.from(this.#sites), values: this.#values.slice(0, this.#sites.length * this.timeCount) };
  }
}
