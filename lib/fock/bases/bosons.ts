import type { ManyBodyBasis, Transition } from "./basis.ts";

/** D(m, n), the ways to put n particles into m modes with at most `cap` in each, for all up to some m and n. */
export function waysTable(modes: number, particles: number, cap: number): Float64Array[] {
  const ways = [new Float64Array(particles + 1).fill(1, 0, 1)];
  for (let m = 0; m < modes; m++) {
    ways.push(ways[m].map((_, n) => ways[m].subarray(Math.max(0, n - cap), n + 1).reduce((a, b) => a + b)));
  }
  return ways;
}

/** The basis of bosons. The index of the state with the modes p_0 ≤ p_1 ≤ … is Σ_k D(p_k, k + 1). */
export class BosonSector implements ManyBodyBasis {
  readonly dimension: number;
  readonly exchangeSign = 1;
  readonly #ways: Float64Array[];
  readonly lists: Uint16Array;

  constructor(readonly modes: number, readonly particles: number, readonly mostInMode: number) {
    this.#ways = waysTable(modes, particles, mostInMode);
    this.dimension = this.#ways[modes][particles];
    this.lists = new Uint16Array(this.dimension * particles);
    for (let state = 0; state < this.dimension; state++) {
      // Each particle, from the last, takes the highest mode that the rest of the index allows.
      for (let k = particles - 1, mode = modes - 1, left = state; k >= 0; k--) {
        while (this.#ways[mode][k + 1] > left) mode--;
        left -= this.#ways[mode][k + 1];
        this.lists[state * particles + k] = mode;
      }
    }
  }

  mode(state: number, k: number): number {
    return this.lists[state * this.particles + k];
  }

  occupied(state: number): Uint16Array {
    return this.lists.subarray(state * this.particles, (state + 1) * this.particles);
  }

  indexOf(occupied: ArrayLike<number>, count = occupied.length): number {
    let index = 0;
    for (let k = 0; k < count; k++) index += this.#ways[occupied[k]][k + 1];
    return index;
  }

  dimensionOf(modes: number, particles: number): number {
    return this.#ways[modes][particles];
  }

  #countIn(state: number, mode: number): number {
    let count = 0;
    for (let k = 0; k < this.particles; k++) if (this.mode(state, k) === mode) count++;
    return count;
  }

  /** The index of a state without one of its particles in mode `from`, and with one more in `to` unless that is null. */
  #moved(state: number, from: number, to: number | null): number {
    let index = 0;
    for (let k = 0, placed = 0, isRemoved = false; k <= this.particles; k++) {
      const mode = k < this.particles ? this.mode(state, k) : Infinity;
      if (to !== null && to <= mode) {
        index += this.#ways[to][++placed];
        to = null;
      }
      if (mode === from && !isRemoved) isRemoved = true;
      else if (mode < Infinity) index += this.#ways[mode][++placed];
    }
    return index;
  }

  /** The amplitude is √(n_from (n_to + 1)). */
  hop(state: number, k: number, to: number): Transition | null {
    const from = this.mode(state, k);
    const there = this.#countIn(state, to);
    if (there >= this.mostInMode) return null;
    return { target: this.#moved(state, from, to), amplitude: Math.sqrt(this.#countIn(state, from) * (there + 1)) };
  }

  annihilate(state: number, mode: number): Transition | null {
    const count = this.#countIn(state, mode);
    return count === 0 ? null : { target: this.#moved(state, mode, null), amplitude: Math.sqrt(count) };
  }
}
