/**
 * Under a drive J is an average over a period, which is taken at a few times, the nodes. The steps at each are those of
 * `couplings.ts`.
 *
 *     J_lm = (1 / T) ∫ dt Σ_{i<j} V_ij |φ_l(i, t) φ_m(j, t) - φ_l(j, t) φ_m(i, t)|²        (50)
 */
import { checkpoint } from "../../../support/checkpoint.ts";
import { Accumulator, fromRows, type Row, rowCount, type Sparse } from "../../../support/sparse.ts";
import type { Task } from "../../../support/tasks.ts";
import { type CouplingContext, laterPartners } from "./couplings.ts";

/** Its `vectors` are the envelopes of a `Motion`, whose entries number the `paths`. */
export interface DrivenCouplingContext extends CouplingContext {
  nodes: number;
  paths: Float64Array;
}

/** A pair of sites is passed over if its envelopes allow it less than this share of what J already has. */
const UNFELT = 1e-18;
/** The entry of a mode on a site that it does not reach. */
const NONE = -1;

/** Of the complex numbers a and b of a list whose parts alternate real and imaginary. */
const realOfProduct = (z: Float64Array, a: number, b: number): number =>
  z[2 * a] * z[2 * b] - z[2 * a + 1] * z[2 * b + 1];
const imaginaryOfProduct = (z: Float64Array, a: number, b: number): number =>
  z[2 * a] * z[2 * b + 1] + z[2 * a + 1] * z[2 * b];

/** Σ_t |φ(t) χ(t)|², from the entries of those two amplitudes. */
function squaredProduct(paths: Float64Array, nodes: number, first: number, second: number): number {
  let total = 0;
  for (let node = 0; node < nodes; node++) {
    const a = first * nodes + node;
    const b = second * nodes + node;
    total += realOfProduct(paths, a, b) ** 2 + imaginaryOfProduct(paths, a, b) ** 2;
  }
  return total;
}

class DrivenRows {
  readonly #potential: Accumulator;
  readonly #partners: Accumulator;
  /** For each site: its entry in mode l and in mode m, and its place in `#outside`. */
  readonly #own: Int32Array;
  readonly #other: Int32Array;
  readonly #place: Int32Array;
  /** V_ij |φ_l(i, t)|² summed over i, for the sites j outside mode l, laid out place × node. */
  readonly #outside: number[] = [];
  /** The interacting pairs inside mode l, as i, j and the entry of V_ij. */
  readonly #pairs: number[] = [];

  constructor(readonly context: DrivenCouplingContext) {
    const sites = rowCount(context.vectors);
    [this.#potential, this.#partners] = [0, 1].map(() => new Accumulator(sites));
    [this.#own, this.#other, this.#place] = [0, 1, 2].map(() => new Int32Array(sites).fill(NONE));
  }

  #mark(entries: Int32Array, mode: number, isSet: boolean): void {
    const { start, index } = this.context.vectors;
    for (let k = start[mode]; k < start[mode + 1]; k++) entries[index[k]] = isSet ? k : NONE;
  }

  #load(l: number): void {
    const { vectors, interactions: { start, index, value }, nodes, paths } = this.context;
    const outside = this.#outside;
    const place = this.#place;
    for (let n = 0; n < this.#potential.count; n++) place[this.#potential.touched[n]] = NONE;
    this.#potential.clear();
    outside.length = this.#pairs.length = 0;
    for (let entry = vectors.start[l]; entry < vectors.start[l + 1]; entry++) {
      const i = vectors.index[entry];
      for (let k = start[i]; k < start[i + 1]; k++) {
        const j = index[k];
        this.#potential.add(j, Math.abs(value[k]) * vectors.value[entry] ** 2);
        if (this.#own[j] !== NONE) {
          if (this.#own[j] > entry) this.#pairs.push(i, j, k);
          continue;
        }
        if (place[j] === NONE) place[j] = outside.push(...Array<number>(nodes).fill(0)) - nodes;
        for (let node = 0, at = 2 * nodes * entry; node < nodes; node++, at += 2) {
          outside[place[j] + node] += value[k] * (paths[at] ** 2 + paths[at + 1] ** 2);
        }
      }
    }
  }

  /** Σ_t |φ_l(i, t) φ_m(j, t) - φ_l(j, t) φ_m(i, t)|². The arguments are the entries of those four amplitudes. */
  #squaredMinor(li: number, mj: number, lj: number, mi: number): number {
    const { nodes, paths } = this.context;
    if (mj === NONE) return squaredProduct(paths, nodes, lj, mi);
    if (mi === NONE) return squaredProduct(paths, nodes, li, mj);
    let total = 0;
    for (let node = 0; node < nodes; node++) {
      const a = li * nodes + node;
      const b = mj * nodes + node;
      const c = lj * nodes + node;
      const d = mi * nodes + node;
      const re = realOfProduct(paths, a, b) - realOfProduct(paths, c, d);
      const im = imaginaryOfProduct(paths, a, b) - imaginaryOfProduct(paths, c, d);
      total += re * re + im * im;
    }
    return total;
  }

  /** The part of J_lm from the pairs with a site j outside mode l, where the minor is only φ_l(i, t) φ_m(j, t). */
  #fromOutside(m: number): number {
    const { vectors: { start, index }, nodes, paths } = this.context;
    let total = 0;
    for (let entry = start[m]; entry < start[m + 1]; entry++) {
      const place = this.#place[index[entry]];
      for (let node = 0, at = 2 * nodes * entry; place !== NONE && node < nodes; node++, at += 2) {
        total += this.#outside[place + node] * (paths[at] ** 2 + paths[at + 1] ** 2);
      }
    }
    return total;
  }

  /** J_lm, for the mode l that is loaded. */
  #coupling(m: number): number {
    const { vectors: { value: envelope }, interactions } = this.context;
    const own = this.#own;
    const other = this.#other;
    const pairs = this.#pairs;
    let total = this.#fromOutside(m);
    this.#mark(other, m, true);
    for (let k = 0; k < pairs.length; k += 3) {
      const li = own[pairs[k]];
      const mi = other[pairs[k]];
      const lj = own[pairs[k + 1]];
      const mj = other[pairs[k + 1]];
      const strength = interactions.value[pairs[k + 2]];
      const most = (mj === NONE ? 0 : envelope[li] * envelope[mj]) + (mi === NONE ? 0 : envelope[lj] * envelope[mi]);
      if (Math.abs(strength) * most * most <= UNFELT * Math.abs(total)) continue;
      total += strength * this.#squaredMinor(li, mj, lj, mi);
    }
    this.#mark(other, m, false);
    return total;
  }

  row(l: number): Row {
    checkpoint();
    this.#mark(this.#own, l, true);
    this.#load(l);
    const row = laterPartners(this.context, l, this.#potential, this.#partners);
    for (let k = 0; k < row.index.length; k++) row.value[k] = this.#coupling(row.index[k]);
    this.#mark(this.#own, l, false);
    return row;
  }
}

export const drivenCouplingTask: Task<DrivenCouplingContext, Int32Array, Sparse> = {
  name: "driven couplings",
  run(context, modes): Sparse {
    const rows = new DrivenRows(context);
    return fromRows(Array.from(modes, (l) => rows.row(l)));
  },
};
