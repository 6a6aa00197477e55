/**
 * What a hop between two orbitals remembers at infinite temperature (63). Each other orbital p is empty or full at random,
 * and so shifts its frequency by ±(J_lp - J_mp) / 2:
 *
 *     M_lm = cos(Θ_l - Θ_m) Π_{p ≠ l, m} cos(θ_lp - θ_mp)        θ_lp = J_lp t / 2        Θ_l = ε_l t + Σ_p θ_lp
 */
import { copyIn, heap, kernel, REAL } from "../../../kernel/wasm.ts";
import { entries, unfilled, zeros } from "../../../linalg/matrix.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { rowOf } from "../../../support/sparse.ts";
import type { TraceContext } from "./model.ts";

/** Where the real part at time number t lies in a series of the kernel. The imaginary part lies two places on. */
const placeOf = (t: number): number => 2 * t - (t & 1);

/** M_lm at some rising times. Use it inside `withScratch`. */
export class Memories {
  /** The times, padded to a multiple of four, and the numbers in a series. */
  readonly #timesAt: number;
  readonly #length: number;
  /** For each orbital: where its series exp(i θ_lp) begin, in the order of its couplings. exp(i Θ_l) follows them. */
  readonly #phases = new Map<number, number>();
  /** The series of an orbital that is not coupled, which is 1. */
  readonly #one: number;
  /** For each orbital p: its place among the couplings of m, counted from 1. It is 0 between calls. */
  readonly #places: Int32Array;
  readonly #memory: Float64Array;

  constructor(readonly context: TraceContext, readonly times: number[]) {
    const padded = zeros(1, 4 * Math.ceil(times.length / 4));
    entries(padded).set(times);
    this.#timesAt = padded.at;
    this.#length = 2 * padded.columns;
    this.#one = this.#series(Float64Array.of(0));
    this.#places = new Int32Array(context.energies.length);
    this.#memory = new Float64Array(times.length);
  }

  /** exp(-i ω t) for each frequency. M is even in the time, so the sign does not matter. */
  #series(frequencies: Float64Array): number {
    const n = frequencies.length;
    const { at } = unfilled(n, this.#length);
    const ones = new Float64Array(2 * n);
    for (let k = 0; k < n; k++) ones[2 * k] = 1;
    kernel.fillAmplitudes(n, REAL * at, copyIn(frequencies), copyIn(ones), REAL * this.#timesAt, this.#length / 2);
    return at;
  }

  #phasesOf(l: number): number {
    const known = this.#phases.get(l);
    if (known !== undefined) return known;
    checkpoint();
    const { value } = rowOf(this.context.couplings, l);
    const frequencies = new Float64Array(value.length + 1).fill(this.context.energies[l]);
    for (let k = 0; k < value.length; k++) frequencies[k] = value[k] / 2;
    const first = this.#series(frequencies);
    const own = first + value.length * this.#length;
    const { f64 } = heap();
    for (let at = first; at < own; at += this.#length) {
      for (let t = 0; t < this.times.length; t++) {
        const k = placeOf(t);
        const re = f64[own + k] * f64[at + k] - f64[own + k + 2] * f64[at + k + 2];
        f64[own + k + 2] = f64[own + k] * f64[at + k + 2] + f64[own + k + 2] * f64[at + k];
        f64[own + k] = re;
      }
    }
    this.#phases.set(l, first);
    return first;
  }

  /** Multiplies by cos(α - β + quarters π/2) from two series, at the times after `from`. */
  #multiply(alpha: number, beta: number, quarters: number, from: number): void {
    const { f64 } = heap();
    const { times } = this;
    const memory = this.#memory;
    const sign = quarters % 4 === 0 || quarters % 4 === 3 ? 1 : -1;
    for (let t = times.length - 1; t >= 0 && times[t] >= from; t--) {
      const [a, b] = [alpha + placeOf(t), beta + placeOf(t)];
      memory[t] *= sign *
        (quarters % 2 === 0 ? f64[a] * f64[b] + f64[a + 2] * f64[b + 2] : f64[a + 2] * f64[b] - f64[a] * f64[b + 2]);
    }
  }

  /** For two different orbitals, to within `allowance`. The array is overwritten by the next call. */
  of(l: number, m: number, allowance: number): Float64Array {
    const { couplings: { start, index, value }, energies, hasParity } = this.context;
    const [own, other] = [this.#phasesOf(l), this.#phasesOf(m)];
    const [ownCount, otherCount] = [start[l + 1] - start[l], start[m + 1] - start[m]];
    const length = this.#length;
    const places = this.#places;
    const quarters = Number(hasParity);
    // cos(J t / 2) differs from 1 by at most (J t)² / 8.
    const leastAngle = hasParity ? 0 : Math.sqrt(8 * allowance / (ownCount + otherCount));
    let spectators = 0;
    const dephase = (p: number, alpha: number, beta: number, strength: number): void => {
      if (p === l || p === m) return;
      this.#multiply(alpha, beta, quarters, leastAngle / strength);
      spectators++;
    };

    this.#memory.fill(1);
    this.#multiply(own + ownCount * length, other + otherCount * length, quarters * energies.length, 0);
    for (let k = 0; k < otherCount; k++) places[index[start[m] + k]] = k + 1;
    for (let k = 0; k < ownCount; k++) {
      const p = index[start[l] + k];
      const shared = places[p] - 1;
      const strength = Math.abs(value[start[l] + k]) + (shared < 0 ? 0 : Math.abs(value[start[m] + shared]));
      dephase(p, own + k * length, shared < 0 ? this.#one : other + shared * length, strength);
      places[p] = 0;
    }
    for (let k = 0; k < otherCount; k++) {
      const p = index[start[m] + k];
      if (places[p] > 0) dephase(p, this.#one, other + k * length, Math.abs(value[start[m] + k]));
      places[p] = 0;
    }
    // The parity of an orbital that neither is coupled to averages to 0.
    return hasParity && spectators < energies.length - 2 ? this.#memory.fill(0) : this.#memory;
  }
}
