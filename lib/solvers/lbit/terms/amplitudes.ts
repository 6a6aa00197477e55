import { KernelTables } from "../../../kernel/tables.ts";
import { heap, kernel } from "../../../kernel/wasm.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { type Row, rowOf } from "../../../support/sparse.ts";
import type { Neighbourhood } from "./neighbourhood.ts";
import { plainAmplitude } from "./plain_amplitude.ts";

/** How much of an orbital the kernel has been given. */
const NODE = 1;
const LEG = 2;

/**
 * Amplitudes at some rising times, from the kernel or, where it meets a tiny pivot, from the plain determinant. In each
 * method `size` estimates the amplitude and `allowance` is the error it may have; the array returned is overwritten by
 * the next call. Use it inside `withScratch`.
 */
export class Amplitudes {
  readonly #tables: KernelTables;
  readonly #loaded: Uint8Array;
  #output: Float64Array = new Float64Array(0);

  constructor(readonly near: Neighbourhood, readonly times: readonly number[]) {
    this.#tables = new KernelTables(near.model.energies.length, times);
    this.#loaded = new Uint8Array(near.model.energies.length);
    this.startAt(0);
  }

  #loadNode(p: number): void {
    if (this.#loaded[p] >= NODE) return;
    this.#tables.setNode(p, this.near.lbitOccupation(p), this.near.links(p));
    this.#loaded[p] = NODE;
  }

  #loadLeg(l: number): void {
    if (this.#loaded[l] === LEG) return;
    const { energies, couplings } = this.near.model;
    const row = rowOf(couplings, l);
    this.#loadNode(l);
    for (const p of row.index) this.#loadNode(p);
    this.#tables.setLeg(l, energies[l], row);
    this.#loaded[l] = LEG;
  }

  #values(): Float64Array {
    checkpoint();
    const { output } = this.#tables;
    if (this.#output.length === 0) this.#output = heap().f64.subarray(output, output + this.times.length);
    return this.#output;
  }

  /** The orbitals that the kernel selected for its last term. */
  #selected(): number[] {
    return Array.from({ length: kernel.selectedCount() }, (_, k) => kernel.selectedOrbital(k));
  }

  /** Σ weight · Re A(a, b), over those. */
  #plain(...parts: [weight: number, a: number[], b: number[]][]): Float64Array {
    const orbitals = this.#selected();
    const total = this.#values().fill(0);
    for (const [weight, a, b] of parts) {
      plainAmplitude(this.near, a, b, orbitals, this.times).forEach((value, t) => total[t] += weight * value);
    }
    return total;
  }

  /** Until the next call, amplitudes are needed only from time number `first` on, a multiple of four. */
  startAt(first: number): void {
    kernel.skipTimes(first);
  }

  /** (10): Re <η†_l η_m> */
  hop(l: number, m: number, size: number, allowance: number): Float64Array {
    this.#loadLeg(l);
    this.#loadLeg(m);
    return kernel.hop(l, m, size, allowance) ? this.#values() : this.#plain([1, [l], [m]]);
  }

  /** Im <η†_l η_m> */
  imaginaryHop(l: number, m: number, size: number, allowance: number): Float64Array {
    this.#loadLeg(l);
    this.#loadLeg(m);
    if (kernel.imaginaryHop(l, m, size, allowance)) return this.#values();
    return Float64Array.from(plainAmplitude(this.near, [l], [m], this.#selected(), this.times, "im"));
  }

  /** |<η†_l η_m>|², with the size and the allowance of the hop itself. Null if the kernel meets a tiny pivot. */
  squaredHop(l: number, m: number, size: number, allowance: number): Float64Array | null {
    this.#loadLeg(l);
    this.#loadLeg(m);
    return kernel.squaredHop(l, m, size, allowance) ? this.#values() : null;
  }

  /** (11): Re <(I_p - centre) η†_l η_m>; `hopSize` is the size of the hop alone. */
  assistedHop(
    l: number,
    m: number,
    p: number,
    centre: number,
    size: number,
    hopSize: number,
    allowance: number,
  ): Float64Array {
    this.#loadLeg(l);
    this.#loadLeg(m);
    this.#loadNode(p);
    if (kernel.assistedHop(l, m, p, centre, size, hopSize, allowance)) return this.#values();
    return this.#plain([1, [l, p], [m, p]], [-centre, [l], [m]]);
  }

  /** (12): Re <Σ x_p (I_p - G_pp) η†_l η_m> for |x| ≤ 1, in one elimination. Null if that cannot meet the allowance. */
  weightedHop(l: number, m: number, weights: Row, size: number, allowance: number): Float64Array | null {
    this.#loadLeg(l);
    this.#loadLeg(m);
    for (const p of weights.index) this.#loadNode(p);
    this.#tables.setWeights(weights);
    return kernel.weightedHop(l, m, weights.index.length, size, allowance) ? this.#values() : null;
  }

  /** (13): Re <η†_l η_m (η†_n η_k + η†_k η_n)> */
  doubleHop(l: number, m: number, n: number, k: number, size: number, allowance: number): Float64Array {
    this.#loadLeg(l);
    this.#loadLeg(m);
    this.#loadLeg(n);
    this.#loadLeg(k);
    if (kernel.doubleHop(l, m, n, k, size, allowance)) return this.#values();
    return this.#plain([1, [l, n], [m, k]], [1, [l, k], [m, n]]);
  }
}
