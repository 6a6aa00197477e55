import { Accumulator, type Row } from "../support/sparse.ts";
import type { Neighbourhood } from "./neighbourhood.ts";

/**
 * How strongly what happens at orbital l can be correlated with what happens at n, up to a time: the light cone. A hop
 * from l dephases each p by h_l(p) = min(1, |J_lp| t), with h_l(l) = 1, and the occupations of p and q covary by at most
 * M_pq², so the estimate is Σ_pq h_l(p) (δ_pq + 4 M_pq²) h_n(q).
 */
export class Influence {
  readonly #rows = new Map<number, Row>();
  readonly #sum: Accumulator;

  constructor(readonly near: Neighbourhood, readonly time: number) {
    this.#sum = new Accumulator(near.model.energies.length);
  }

  /** Adds weight · h_p to the sum. */
  #dephase(p: number, weight: number): void {
    const { start, index, value } = this.near.model.couplings, { floor } = this.near;
    this.#sum.add(p, weight);
    for (let k = start[p]; k < start[p + 1]; k++) {
      const effect = weight * Math.min(1, Math.abs(value[k]) * this.time);
      if (effect <= floor) break;
      this.#sum.add(index[k], effect);
    }
  }

  of(l: number): Row {
    let row = this.#rows.get(l);
    if (row) return row;
    const sum = this.#sum;
    this.#dephase(l, 1);
    const dephased = sum.take();
    sum.addRow(dephased);
    dephased.index.forEach((p, n) => {
      const { index, reach } = this.near.links(p), weight = 4 * dephased.value[n];
      for (let k = 0; k < index.length && weight * reach[k] ** 2 > this.near.floor; k++) {
        sum.add(index[k], weight * reach[k] ** 2);
      }
    });
    const spread = sum.take();
    spread.index.forEach((q, n) => this.#dephase(q, Math.min(1, spread.value[n])));
    this.#rows.set(l, row = sum.take());
    return row;
  }
}
