import type { Links } from "../../../kernel/tables.ts";
import { NEGLIGIBLE } from "../../../kernel/truncation.ts";
import { Arena } from "../../../support/arena.ts";
import { sortByMagnitude } from "../../../support/sort.ts";
import { Accumulator, type Row, type Sparse } from "../../../support/sparse.ts";
import { Paths } from "./paths.ts";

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
  readonly arena: Arena = new Arena();
  readonly #sum: Accumulator;
  readonly #paths: Paths;
  readonly #overlaps = new Map<number, Row>();
  readonly #lbitOccupations = new Map<number, number>();
  readonly #links = new Map<number, Links>();

  constructor(readonly model: EffectiveModel) {
    this.floor = NEGLIGIBLE * model.tolerance;
    this.#sum = new Accumulator(model.energies.length);
    // Where nothing dephases, no path has a stop.
    this.#paths = new Paths(model.energies.length, model.couplings.index.length > 0 ? this.floor : Infinity);
  }

  /** Adds row l of `operator` to a sum, without the products that are under `floor`. */
  addOperator(sum: Accumulator, l: number, weights: Float64Array | null, floor: number): void {
    const { vectors, onSite: { start, index, value } } = this.model;
    for (let n = vectors.start[l]; n < vectors.start[l + 1] && Math.abs(vectors.value[n]) > floor; n++) {
      const i = vectors.index[n];
      const own = vectors.value[n] * (weights ? weights[i] : 1);
      if (own === 0) continue;
      const least = floor / Math.abs(own);
      for (let k = start[i], end = start[i + 1]; k < end && Math.abs(value[k]) > least; k++) {
        sum.add(index[k], weights ? own * value[k] : Math.abs(own * value[k]));
      }
    }
  }

  /**
   * Row l of X_lm = Σ_i x_i φ_l(i) φ_m(i) in (14), by falling magnitude. With no weights it is
   * Σ_i |φ_l(i) φ_m(i)|, which bounds that for any |x| ≤ 1.
   */
  operator(l: number, weights: Float64Array | null): Row {
    this.addOperator(this.#sum, l, weights, this.floor);
    const row = this.#sum.take(this.arena);
    sortByMagnitude(row);
    return row;
  }

  /** (5): G_lm = Σ_{i occupied} φ_l(i) φ_m(i), the diagonal included. */
  overlaps(l: number): Row {
    let row = this.#overlaps.get(l);
    if (!row) this.#overlaps.set(l, row = this.operator(l, this.model.occupation));
    return row;
  }

  /** G_ll = Σ_{i occupied} φ_l(i)², the mean of the l-bit I_l. */
  lbitOccupation(l: number): number {
    let total = this.#lbitOccupations.get(l);
    if (total !== undefined) return total;
    const { vectors: { start, index, value }, occupation } = this.model;
    total = 0;
    for (let k = start[l]; k < start[l + 1]; k++) total += occupation[index[k]] * value[k] ** 2;
    this.#lbitOccupations.set(l, total);
    return total;
  }

  /** The neighbours of l by falling reach M_lm, the size that <η†_l η_m> can have at any time. */
  links(l: number): Links {
    const known = this.#links.get(l);
    if (known) return known;
    const { index, value } = this.#paths.from(l, this, this.arena);
    const own = this.#sum;
    const overlap = this.arena.reals(index.length);
    own.addRow(this.overlaps(l));
    for (let k = 0; k < index.length; k++) overlap[k] = own.values[index[k]];
    own.clear();
    const links = { index, reach: value, overlap };
    this.#links.set(l, links);
    return links;
  }
}
