import type { Links } from "../kernel/tables.ts";
import { MEAN_SQUARE_STOP, MOST_SQUARE_REACH, NEGLIGIBLE } from "../kernel/truncation.ts";
import { Accumulator, type Row, sortByMagnitude, type Sparse } from "../support/sparse.ts";

/** H_eff and the initial state: all that the terms of an observable need. */
export interface EffectiveModel {
  energies: Float64Array;
  /** φ by orbital and by site, and J; the rows of all three are sorted by falling magnitude. */
  vectors: Sparse;
  onSite: Sparse;
  couplings: Sparse;
  /** The initial occupation of each site. */
  occupation: Float64Array;
  tolerance: number;
}

/** Matrix elements between an orbital and its neighbours, each row computed at its first use. */
export class Neighbourhood {
  readonly floor: number;
  readonly #sum: Accumulator;
  readonly #done: Accumulator;
  readonly #overlaps = new Map<number, Row>();
  readonly #occupations = new Map<number, number>();
  readonly #links = new Map<number, Links>();

  constructor(readonly model: EffectiveModel) {
    this.floor = NEGLIGIBLE * model.tolerance;
    this.#sum = new Accumulator(model.energies.length);
    this.#done = new Accumulator(model.energies.length);
  }

  /**
   * Row l of X_lm = Σ_i x_i φ_l(i) φ_m(i) in (14), by falling magnitude. With no weights it is
   * Σ_i |φ_l(i) φ_m(i)|, which bounds that for any |x| ≤ 1.
   */
  operator(l: number, weights: Float64Array | null): Row {
    const { vectors, onSite: { start, index, value } } = this.model;
    const sum = this.#sum;
    for (let n = vectors.start[l]; n < vectors.start[l + 1] && Math.abs(vectors.value[n]) > this.floor; n++) {
      const i = vectors.index[n];
      const own = vectors.value[n] * (weights ? weights[i] : 1);
      const least = this.floor / Math.abs(own);
      if (own === 0) continue;
      for (let k = start[i]; k < start[i + 1] && Math.abs(value[k]) > least; k++) {
        sum.add(index[k], weights ? own * value[k] : Math.abs(own * value[k]));
      }
    }
    const row = sum.take();
    sortByMagnitude(row);
    return row;
  }

  /** (5): G_lm = Σ_{i occupied} φ_l(i) φ_m(i), the diagonal included. */
  overlaps(l: number): Row {
    let row = this.#overlaps.get(l);
    if (!row) this.#overlaps.set(l, row = this.operator(l, this.model.occupation));
    return row;
  }

  /** G_ll */
  occupation(l: number): number {
    let total = this.#occupations.get(l);
    if (total !== undefined) return total;
    const { vectors: { start, index, value }, occupation } = this.model;
    total = 0;
    for (let k = start[l]; k < start[l + 1]; k++) total += occupation[index[k]] * value[k] ** 2;
    this.#occupations.set(l, total);
    return total;
  }

  /**
   * The reach M_lm of (23): the size that <η†_l η_m> can have at any time. The paths from l are added in quadrature,
   * outwards by falling reach.
   */
  links(l: number): Links {
    const known = this.#links.get(l);
    if (known) return known;
    const own = this.overlaps(l);
    const done = this.#done;
    const least = this.floor ** 2;
    const open: number[] = [];
    const order: number[] = [];
    const squares = done.values;
    for (let k = 0; k < own.index.length; k++) {
      if (own.index[k] !== l) {
        done.add(own.index[k], own.value[k] ** 2);
        open.push(own.index[k]);
      }
    }
    const reach: number[] = [];
    while (open.length > 0) {
      let best = 0;
      for (let k = 1; k < open.length; k++) if (squares[open[k]] > squares[open[best]]) best = k;
      const p = open[best];
      const square = Math.min(MOST_SQUARE_REACH, squares[p]);
      const { index, value } = this.overlaps(p);
      open[best] = open[open.length - 1];
      open.pop();
      order.push(p);
      reach.push(Math.sqrt(square));
      for (let k = 0; k < index.length; k++) {
        const step = MEAN_SQUARE_STOP * square * value[k] ** 2;
        const q = index[k];
        if (step <= least) break;
        if (!done.has(q) && q !== l) open.push(q);
        done.add(q, step);
      }
    }
    done.clear();
    const sorted = { index: Int32Array.from(order), value: Float64Array.from(reach) };
    sortByMagnitude(sorted);
    done.addRow(own);
    const links = {
      index: sorted.index,
      reach: sorted.value,
      overlap: sorted.value.map((_, k) => done.values[sorted.index[k]]),
    };
    done.clear();
    this.#links.set(l, links);
    return links;
  }
}
