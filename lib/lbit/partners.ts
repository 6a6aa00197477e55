/**
 * The terms of a covariance. Among the orbitals X = Σ_l X_ll I_l + Σ_{l<m} X_lm (η†_l η_m + h.c.), and so is Y: each is
 * a sum over pairs, where a pair may be one orbital twice. This file finds, for a pair of X, the pairs of Y that matter.
 */
import { Accumulator, type Row } from "../support/sparse.ts";
import { Influence } from "./influence.ts";
import type { Neighbourhood } from "./neighbourhood.ts";

/** The pairs of an operator that contain one orbital, by falling weight, with the reach of each. */
export interface PairRow extends Row {
  reach: Float64Array;
}

/** An operator's rows, computed at their first use; see `Neighbourhood.operator`. */
export class PairRows {
  readonly #rows = new Map<number, PairRow>();
  readonly #reach: Accumulator;

  constructor(readonly near: Neighbourhood, readonly weights: Float64Array | null) {
    this.#reach = new Accumulator(near.model.energies.length);
  }

  of(l: number): PairRow {
    let row = this.#rows.get(l);
    if (row) return row;
    const { index, value } = this.near.operator(l, this.weights), reach = this.#reach;
    if (index.length > 0) loadReach(this.near, l, reach);
    this.#rows.set(l, row = { index, value, reach: value.map((_, k) => reach.values[index[k]]) });
    return row;
  }
}

function loadReach(near: Neighbourhood, l: number, into: Accumulator): void {
  const { index, reach } = near.links(l);
  into.clear(), into.addRow({ index, value: reach });
}

/** A pair {n, k} of Y with its weight and reach, the size of its amplitude with the pair of X, and of its whole term. */
export interface Partner {
  n: number;
  k: number;
  weight: number;
  reach: number;
  size: number;
  /** The size of the bare hop inside an assisted one. */
  hopSize: number;
  bound: number;
}

export class Partners {
  readonly #influence: Influence;
  readonly #link: Accumulator;
  readonly #fromL: Accumulator;
  readonly #fromM: Accumulator;

  /** With `symmetric`, X is Y, so each two pairs are met once and counted twice. */
  constructor(readonly rows: PairRows, readonly symmetric: boolean, latest: number) {
    this.#influence = new Influence(rows.near, latest);
    [this.#link, this.#fromL, this.#fromM] = [0, 1, 2].map(() => new Accumulator(rows.near.model.energies.length));
  }

  /** The partners of the pair {l, m}, l ≤ m, of weight x, whose terms may pass `least`. Two occupations are left out. */
  of(l: number, m: number, x: number, least: number): Partner[] {
    const { near } = this.rows, link = this.#link, fromL = this.#fromL.values, fromM = this.#fromM.values;
    const spread = (p: number): number => 2 * near.occupation(p) * (1 - near.occupation(p));
    const found: Partner[] = [], ownSpread = spread(l);
    link.clear(), link.addRow(this.#influence.of(l)), link.addRow(this.#influence.of(m));
    loadReach(near, l, this.#fromL), loadReach(near, m, this.#fromM);
    for (let at = 0; at < link.count; at++) {
      const n = link.touched[at], strength = link.values[n], most = 4 * Math.abs(x) * Math.min(1, 2 * strength);
      if (2 * most <= least || (this.symmetric && n < l)) continue;
      const { index, value, reach } = this.rows.of(n);
      for (let j = 0; j < index.length && 2 * most * Math.abs(value[j]) > least; j++) {
        // A pair is taken from its more strongly linked end.
        const k = index[j], other = link.values[k], low = Math.min(n, k), high = Math.max(n, k);
        if (other > strength || (other === strength && k < n) || (l === m && n === k)) continue;
        if (this.symmetric && (low < l || (low === l && high < m))) continue;
        const same = low === l && high === m, weight = this.symmetric && !same ? 2 * value[j] : value[j];
        let size: number, hopSize = 0;
        if (same) size = 1;
        else if (l === m) {
          hopSize = reach[j];
          size = n === l || k === l ? hopSize : ownSpread * hopSize + 2 * fromL[n] * fromL[k];
        } else if (n === k) {
          hopSize = fromL[m];
          size = n === l || n === m ? hopSize : spread(n) * hopSize + 2 * fromL[n] * fromM[n];
        } else if (n === l || n === m || k === l || k === m) {
          const far = n === l || n === m ? k : n;
          hopSize = n === l || k === l ? fromM[far] : fromL[far];
          size = hopSize + 2 * fromL[m] * reach[j];
        } else size = 2 * fromL[m] * reach[j] + fromL[k] * fromM[n] + fromL[n] * fromM[k];
        const bound = 2 * Math.abs(x * weight) * Math.min(size, 2 * (strength + other));
        if (bound > least) found.push({ n: low, k: high, weight, reach: reach[j], size, hopSize, bound });
      }
    }
    return found;
  }
}

/** The error τ allowed to each term such that the terms' errors, min(bound, τ), add up in quadrature to `budget`. */
export function shareBudget(partners: Partner[], budget: number): number {
  let each = budget;
  for (let round = 0; round < 4 && budget > 0; round++) {
    let count = 1;
    for (const { bound } of partners) count += bound < each ? (bound / each) ** 2 : 1;
    each = round === 0 ? budget / Math.sqrt(count) : Math.min(each, budget / Math.sqrt(count));
  }
  return each;
}
