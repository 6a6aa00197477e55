/**
 * The terms of a covariance (16). X and Y are each a sum (14) over pairs of orbitals, where a pair may be one orbital
 * twice. This file finds, for a pair of X, the pairs of Y that matter.
 */
import { MOST_TERM_PER_INFLUENCE } from "../kernel/truncation.ts";
import { Accumulator, type Row } from "../support/sparse.ts";
import { LightCone } from "./influence.ts";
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
    const { index, value } = this.near.operator(l, this.weights);
    const reach = this.#reach;
    if (index.length > 0) loadReach(this.near, l, reach);
    this.#rows.set(l, row = { index, value, reach: value.map((_, k) => reach.values[index[k]]) });
    return row;
  }
}

function loadReach(near: Neighbourhood, l: number, into: Accumulator): void {
  const { index, reach } = near.links(l);
  into.clear();
  into.addRow({ index, value: reach });
}

/** A pair {n, k} of Y, and the sizes that decide how well its covariance with a pair of X is computed. */
export interface Partner {
  n: number;
  k: number;
  weight: number;
  reach: number;
  /** Of the amplitude, and of the bare hop inside it if it is an assisted one. */
  size: number;
  hopSize: number;
  /** The covariance is at most `exchange + direct × influence`, with the influence (24). */
  exchange: number;
  direct: number;
  /** Of the whole term, weights included. */
  bound: number;
}

export class Partners {
  readonly #cone: LightCone;
  readonly #fromL: Accumulator;
  readonly #fromM: Accumulator;

  /** With `symmetric`, X is Y, so two pairs are met once and counted twice: an occupation and a hop, from the hop. */
  constructor(readonly rows: PairRows, readonly symmetric: boolean, times: number[]) {
    this.#cone = new LightCone(rows.near, times);
    [this.#fromL, this.#fromM] = [0, 1].map(() => new Accumulator(rows.near.model.energies.length));
  }

  /** Fills in the sizes, from the ways to join the four ends by two paths. */
  #measure(l: number, m: number, partner: Partner): void {
    const { n, k, reach } = partner;
    const fromL = this.#fromL.values;
    const fromM = this.#fromM.values;
    if (l === m || n === k) {
      const p = l === m ? l : n;
      const filled = this.rows.near.occupation(p);
      const hop = l === m ? reach : fromL[m];
      const touches = l === n || l === k || m === n;
      partner.exchange = touches ? hop : 2 * fromL[n] * (l === m ? fromL[k] : fromM[n]);
      partner.size = partner.exchange + (touches ? 0 : 2 * filled * (1 - filled) * hop);
      partner.hopSize = partner.direct = hop;
    } else if (n === l || n === m || k === l || k === m) {
      const far = n === l || n === m ? k : n;
      partner.hopSize = n === l || k === l ? fromM[far] : fromL[far];
      partner.size = partner.exchange = partner.hopSize + 2 * fromL[m] * reach;
    } else {
      // A long hop can pass through the other's light cone with its ends outside, so only one reach is counted.
      partner.exchange = fromL[k] * fromM[n] + fromL[n] * fromM[k];
      partner.size = partner.exchange + 2 * fromL[m] * reach;
      partner.direct = Math.max(fromL[m], reach);
    }
  }

  /** The partners of the pair {l, m}, l ≤ m, of weight x, whose terms may pass `least`. Two occupations are left out. */
  of(l: number, m: number, x: number, least: number): Partner[] {
    const cone = this.#cone;
    const last = cone.onHops.length - 1;
    const link = cone.onHops[last];
    const found: Partner[] = [];
    cone.load(l, m);
    loadReach(this.rows.near, l, this.#fromL);
    loadReach(this.rows.near, m, this.#fromM);
    for (let at = 0; at < link.count; at++) {
      const n = link.touched[at];
      const strength = link.values[n];
      const most = MOST_TERM_PER_INFLUENCE * Math.abs(x) * Math.min(1, 2 * strength);
      if (most <= least) continue;
      const { index, value, reach } = this.rows.of(n);
      for (let j = 0; j < index.length && most * Math.abs(value[j]) > least; j++) {
        // A pair is taken from its more strongly linked end.
        const other = link.values[index[j]];
        const low = Math.min(n, index[j]);
        const high = Math.max(n, index[j]);
        if (other > strength || (other === strength && low < n) || (l === m && low === high)) continue;
        if (this.symmetric && low < high && (low < l || (low === l && high < m))) continue;
        const same = low === l && high === m;
        const weight = this.symmetric && !same ? 2 * value[j] : value[j];
        // A pair with itself is never dropped: those terms are all positive, so their errors would not cancel.
        const partner = {
          n: low,
          k: high,
          weight,
          reach: reach[j],
          size: 1,
          hopSize: 0,
          exchange: Infinity,
          direct: 0,
          bound: Infinity,
        };
        if (!same) {
          this.#measure(l, m, partner);
          const connected = partner.exchange + partner.direct * cone.on(low, high, last);
          partner.bound = 2 * Math.abs(x * weight) * Math.min(partner.size, connected);
        }
        if (partner.bound > least) found.push(partner);
      }
    }
    return found;
  }

  /** The number of times, a multiple of four, before a partner of the last pair can pass `allowance`. */
  quietTimes({ n, k, exchange, direct }: Partner, allowance: number): number {
    const cone = this.#cone;
    let group = 0;
    while (group + 1 < cone.onHops.length && 2 * (exchange + direct * cone.on(n, k, group)) <= allowance) group++;
    return 4 * group;
  }
}
