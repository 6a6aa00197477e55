/**
 * The terms of a covariance (16). X and Y are each a sum (14) over pairs of orbitals, where a pair may be one orbital
 * twice. This file finds, for a pair of X, the pairs of Y that matter.
 */
import { DEPHASING_PER_INFLUENCE, MOST_TERM_PER_INFLUENCE } from "../../../kernel/truncation.ts";
import { Accumulator, largestOf, type Row } from "../../../support/sparse.ts";
import type { Detuning } from "./detuning.ts";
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
  /** The number of times at which it is needed. At the later ones an average over time leaves nothing of it. */
  needed: number;
}

/** No amplitude of two pairs is larger. */
const MOST_SIZE = 1;

function blankPartner(): Partner {
  return {
    n: 0,
    k: 0,
    weight: NaN,
    reach: NaN,
    size: NaN,
    hopSize: NaN,
    exchange: NaN,
    bound: NaN,
    needed: 0,
  };
}

export class Partners {
  /** The pair in hand, with the light cone of each end, and their sum at the last time. */
  #l = -1;
  #m = 0;
  readonly #coneOfL: LightCone;
  readonly #coneOfM: LightCone;
  readonly #link: Accumulator;
  readonly #fromL: Accumulator;
  readonly #fromM: Accumulator;
  readonly #timeCount: number;
  readonly #largestWeight: number;

  /** With `symmetric`, X is Y, so two pairs are met once and counted twice: an occupation and a hop, from the hop. */
  constructor(readonly rows: PairRows, readonly symmetric: boolean, times: number[], readonly detuning?: Detuning) {
    const influences = influencesAt(rows.near, times);
    this.#timeCount = times.length;
    this.#largestWeight = detuning && rows.weights ? largestOf(rows.weights) : 1;
    this.#coneOfL = new LightCone(influences);
    this.#coneOfM = new LightCone(influences);
    [this.#fromL, this.#fromM, this.#link] = [0, 1, 2].map(() => new Accumulator(rows.near.model.energies.length));
  }

  #moveTo(l: number, m: number): void {
    const here = l === m ? "occupation" : "hop";
    const isNew = l !== this.#l;
    this.#l = l;
    this.#m = m;
    this.#coneOfL.moveTo(l, here);
    this.#coneOfM.moveTo(m, here);
    this.#link.clear();
    const last = this.#coneOfL.influences.at(-1)!;
    this.#link.addRow(last.of(l, here, "hop"));
    if (m !== l) this.#link.addRow(last.of(m, here, "hop"));
    if (isNew) loadReach(this.rows.near, l, this.#fromL);
    loadReach(this.rows.near, m, this.#fromM);
  }

  /** (24a): what dephasing can add to the covariance with a partner, by the end of a group of times. */
  #direct({ n, k, reach }: Partner, group: number): number {
    const own = this.#fromL.values[this.#m];
    if (n === k) return own * (this.#coneOfL.onOccupations(group)[n] + this.#coneOfM.onOccupations(group)[n]);
    const ofL = this.#coneOfL.onHops(group);
    if (this.#l === this.#m) return reach * (ofL[n] + ofL[k]);
    const ofM = this.#coneOfM.onHops(group);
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
    const { detuning } = this;
    this.#moveTo(l, m);
    // The terms with an occupation are summed in one, so they end together. Their sum is about as large as a few of them.
    const withOccupations =
      detuning?.neededTimes(detuning.gapTo(l, l), 8 * Math.abs(x) * this.#fromL.values[m] * this.#largestWeight) ??
        this.#timeCount;
    // Most candidates are not kept, so one record serves them in turn.
    let partner = blankPartner();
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
        const scale = 2 * Math.abs(x * weight);
        const gap = detuning && low < high ? detuning.gapTo(low, high) : 0;
        if (low === high ? withOccupations === 0 : gap > 0 && detuning!.isAveragedOut(gap, MOST_SIZE * scale, 0)) {
          continue;
        }
        partner.n = low;
        partner.k = high;
        partner.weight = weight;
        partner.reach = reach[j];
        partner.needed = low === high ? withOccupations : this.#timeCount;
        // A pair with itself is never dropped: those terms are all positive, so their errors would not cancel.
        if (same) Object.assign(partner, { size: 1, hopSize: 0, exchange: Infinity, bound: Infinity });
        else {
          this.#measure(l, m, partner);
          if (scale * partner.size <= least) continue;
          if (gap > 0) partner.needed = detuning!.neededTimes(gap, scale * Math.min(MOST_SIZE, partner.size));
          if (partner.needed === 0) continue;
          partner.bound = scale * Math.min(partner.size, partner.exchange + this.#direct(partner, last));
          if (partner.bound <= least) continue;
        }
        found.push(partner);
        partner = blankPartner();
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
