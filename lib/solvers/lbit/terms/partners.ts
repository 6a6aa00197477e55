/**
 * The terms of a covariance (16). X and Y are each a sum (14) over pairs of orbitals, where a pair may be one orbital
 * twice. This file finds, for a pair of X, the pairs of Y that matter.
 */
import { DEPHASING_PER_INFLUENCE, MOST_TERM_PER_INFLUENCE } from "../../../kernel/truncation.ts";
import { Accumulator, type Row } from "../../../support/sparse.ts";
import { influencesAt, LightCone } from "./influence.ts";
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
  /** What the covariance can be before anything has dephased. */
  exchange: number;
  /** Of the whole term, weights included. */
  bound: number;
}

export class Partners {
  /** The pair in hand, with the light cone of each end, and their sum at the last time. */
  #l = 0;
  #m = 0;
  readonly #coneOfL: LightCone;
  readonly #coneOfM: LightCone;
  readonly #link: Accumulator;
  readonly #fromL: Accumulator;
  readonly #fromM: Accumulator;

  /** With `symmetric`, X is Y, so two pairs are met once and counted twice: an occupation and a hop, from the hop. */
  constructor(readonly rows: PairRows, readonly symmetric: boolean, times: number[]) {
    const influences = influencesAt(rows.near, times);
    this.#coneOfL = new LightCone(influences);
    this.#coneOfM = new LightCone(influences);
    [this.#fromL, this.#fromM, this.#link] = [0, 1, 2].map(() => new Accumulator(rows.near.model.energies.length));
  }

  #moveTo(l: number, m: number): void {
    const here = l === m ? "occupation" : "hop";
    this.#l = l;
    this.#m = m;
    this.#coneOfL.moveTo(l, here);
    this.#coneOfM.moveTo(m, here);
    this.#link.clear();
    for (const end of new Set([l, m])) this.#link.addRow(this.#coneOfL.influences.at(-1)!.of(end, here, "hop"));
    loadReach(this.rows.near, l, this.#fromL);
    loadReach(this.rows.near, m, this.#fromM);
  }

  /** (24a): what dephasing can add to the covariance with a partner, by the end of a group of times. */
  #direct({ n, k, reach }: Partner, group: number): number {
    const own = this.#fromL.values[this.#m];
    if (n === k) {
      return own * (this.#coneOfL.onOccupations[group].values[n] + this.#coneOfM.onOccupations[group].values[n]);
    }
    const ofL = this.#coneOfL.onHops[group].values;
    if (this.#l === this.#m) return reach * (ofL[n] + ofL[k]);
    const ofM = this.#coneOfM.onHops[group].values;
    const atEnds = own * reach * (ofL[n] + ofL[k] + ofM[n] + ofM[k]);
    const onOwnPath = reach * Math.min(own, Math.sqrt((ofL[n] + ofL[k]) * (ofM[n] + ofM[k])));
    const onOtherPath = own * Math.min(reach, Math.sqrt((ofL[n] + ofM[n]) * (ofL[k] + ofM[k])));
    return DEPHASING_PER_INFLUENCE * (atEnds + onOwnPath + onOtherPath);
  }

  /** Fills in the sizes, from the ways to join the four ends by two paths. */
  #measure(l: number, m: number, partner: Partner): void {
    const { n, k, reach } = partner;
    const fromL = this.#fromL.values;
    const fromM = this.#fromM.values;
    if (l === m || n === k) {
      const p = l === m ? l : n;
      const lbitOccupation = this.rows.near.lbitOccupation(p);
      const hop = l === m ? reach : fromL[m];
      const touches = l === n || l === k || m === n;
      partner.exchange = touches ? hop : 2 * fromL[n] * (l === m ? fromL[k] : fromM[n]);
      partner.size = partner.exchange + (touches ? 0 : 2 * lbitOccupation * (1 - lbitOccupation) * hop);
      partner.hopSize = hop;
    } else if (n === l || n === m || k === l || k === m) {
      const far = n === l || n === m ? k : n;
      partner.hopSize = n === l || k === l ? fromM[far] : fromL[far];
      partner.size = partner.exchange = partner.hopSize + 2 * fromL[m] * reach;
    } else {
      partner.exchange = fromL[k] * fromM[n] + fromL[n] * fromM[k];
      partner.size = partner.exchange + 2 * fromL[m] * reach;
    }
  }

  /** The partners of the pair {l, m}, l ≤ m, of weight x, whose terms may pass `least`. Two occupations are left out. */
  of(l: number, m: number, x: number, least: number): Partner[] {
    const last = this.#coneOfL.influences.length - 1;
    const link = this.#link;
    const found: Partner[] = [];
    this.#moveTo(l, m);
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
          bound: Infinity,
        };
        if (!same) {
          this.#measure(l, m, partner);
          const connected = partner.exchange + this.#direct(partner, last);
          partner.bound = 2 * Math.abs(x * weight) * Math.min(partner.size, connected);
        }
        if (partner.bound > least) found.push(partner);
      }
    }
    return found;
  }

  /** The number of times, a multiple of four, before a partner of the last pair can pass `allowance`. */
  quietTimes(partner: Partner, allowance: number): number {
    const last = this.#coneOfL.influences.length - 1;
    let group = 0;
    while (group < last && 2 * (partner.exchange + this.#direct(partner, group)) <= allowance) group++;
    return 4 * group;
  }
}
