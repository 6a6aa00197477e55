import type { ManyBodyBasis, Transition } from "./basis.ts";

/** n choose k; Infinity when it overflows. */
export function binomial(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  let value = 1;
  for (let i = 1; i <= Math.min(k, n - k) && value < Infinity; i++) value = Math.round(value * (n - i + 1) / i);
  return value;
}

/**
 * The basis of fermions or of spins, which has at most one particle in a mode. The index of the state with the modes
 * p_k is Σ_k C(p_k, k + 1), so no limit on the number of modes comes from the width of a bit mask.
 */
export class Sector implements ManyBodyBasis {
  readonly dimension: number;
  readonly mostInMode = 1;
  readonly lists: Uint16Array;
  readonly #binomials: Float64Array;

  constructor(readonly modes: number, readonly particles: number, readonly exchangeSign: 1 | -1) {
    this.dimension = binomial(modes, particles);
    this.#binomials = new Float64Array((modes + 1) * (particles + 1));
    for (let n = 0, at = 0; n <= modes; n++) {
      for (let k = 0; k <= particles; k++, at++) {
        this.#binomials[at] = k === 0 ? 1 : n === 0 ? 0 : this.choose(n - 1, k - 1) + this.choose(n - 1, k);
      }
    }
    this.lists = new Uint16Array(this.dimension * particles);
    const list = Uint16Array.from({ length: particles }, (_, k) => k);
    for (let state = 0; state < this.dimension; state++) {
      this.lists.set(list, state * particles);
      let k = 0;
      while (k + 1 < particles && list[k] + 1 === list[k + 1]) list[k] = k++;
      list[k]++;
    }
  }

  choose(n: number, k: number): number {
    return this.#binomials[n * (this.particles + 1) + k];
  }

  mode(state: number, k: number): number {
    return this.lists[state * this.particles + k];
  }

  occupied(state: number): Uint16Array {
    return this.lists.subarray(state * this.particles, (state + 1) * this.particles);
  }

  indexOf(occupied: ArrayLike<number>, count = occupied.length): number {
    let index = 0;
    for (let k = 0; k < count; k++) index += this.choose(occupied[k], k + 1);
    return index;
  }

  dimensionOf(modes: number, particles: number): number {
    return binomial(modes, particles);
  }

  /** The particle takes the exchange sign for each one that it passes, and those move one place in the list. */
  hop(state: number, k: number, to: number): Transition | null {
    const from = this.mode(state, k);
    const step = to > from ? 1 : -1;
    let target = state - this.choose(from, k + 1);
    let amplitude = 1;
    for (; k + step >= 0 && k + step < this.particles; k += step) {
      const next = this.mode(state, k + step);
      if (next === to) return null;
      if (next * step > to * step) break;
      target += this.choose(next, k + 1) - this.choose(next, k + step + 1);
      amplitude *= this.exchangeSign;
    }
    return { target: target + this.choose(to, k + 1), amplitude };
  }

  annihilate(state: number, mode: number): Transition | null {
    let k = this.particles - 1;
    let target = state;
    for (; k >= 0 && this.mode(state, k) > mode; k--) {
      target += this.choose(this.mode(state, k), k) - this.choose(this.mode(state, k), k + 1);
    }
    if (k < 0 || this.mode(state, k) !== mode) return null;
    return { target: target - this.choose(mode, k + 1), amplitude: k % 2 === 0 ? 1 : this.exchangeSign };
  }
}
