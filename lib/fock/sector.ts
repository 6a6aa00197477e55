import { isLeft, siteCount } from "../model/lattice.ts";
import type { Geometry } from "../model/parameters.ts";

/** n choose k; Infinity when it overflows. */
export function binomial(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  let value = 1;
  for (let i = 1; i <= Math.min(k, n - k) && value < Infinity; i++) value = Math.round(value * (n - i + 1) / i);
  return value;
}

/**
 * The states of a fixed number of fermions in some modes. A state is the rising list of its occupied modes p_k, and
 * its index is Σ_k C(p_k, k + 1), so no limit on the number of modes comes from the width of a bit mask.
 */
export class Sector {
  readonly dimension: number;
  readonly #lists: Uint16Array;
  readonly #binomials: Float64Array;

  constructor(readonly modes: number, readonly particles: number) {
    this.dimension = binomial(modes, particles);
    this.#binomials = new Float64Array((modes + 1) * (particles + 1));
    for (let n = 0, at = 0; n <= modes; n++) {
      for (let k = 0; k <= particles; k++, at++) {
        this.#binomials[at] = k === 0 ? 1 : n === 0 ? 0 : this.choose(n - 1, k - 1) + this.choose(n - 1, k);
      }
    }
    this.#lists = new Uint16Array(this.dimension * particles);
    const list = Uint16Array.from({ length: particles }, (_, k) => k);
    for (let state = 0; state < this.dimension; state++) {
      this.#lists.set(list, state * particles);
      let k = 0;
      while (k + 1 < particles && list[k] + 1 === list[k + 1]) list[k] = k++;
      list[k]++;
    }
  }

  choose(n: number, k: number): number {
    return this.#binomials[n * (this.particles + 1) + k];
  }

  /** The mode of particle k in a state. */
  mode(state: number, k: number): number {
    return this.#lists[state * this.particles + k];
  }

  occupied(state: number): Uint16Array {
    return this.#lists.subarray(state * this.particles, (state + 1) * this.particles);
  }

  indexOf(occupied: ArrayLike<number>): number {
    let index = 0;
    for (let k = 0; k < occupied.length; k++) index += this.choose(occupied[k], k + 1);
    return index;
  }
}

/** The sites as fermion modes, with the left half first: then cutting a state in two brings no signs. */
export interface ModeOrder {
  siteOf: number[];
  modeOf: number[];
  leftCount: number;
}

export function leftFirst(geometry: Geometry): ModeOrder {
  const sites = Array.from({ length: siteCount(geometry) }, (_, site) => site);
  const modeOf = sites.slice();
  const left = sites.filter((site) => isLeft(geometry, site));
  const siteOf = [...left, ...sites.filter((site) => !isLeft(geometry, site))];
  siteOf.forEach((site, mode) => modeOf[site] = mode);
  return { siteOf, modeOf, leftCount: left.length };
}

/** The rising modes that a product state occupies. */
export function occupiedModes({ siteOf }: ModeOrder, occupation: Uint8Array): number[] {
  return [...siteOf.keys()].filter((mode) => occupation[siteOf[mode]] === 1);
}
