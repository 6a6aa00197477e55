import { type Factor, isDiagonal } from "../system/operator.ts";
import type { SiteType } from "../system/site.ts";
import { type Configuration, particleCount } from "../system/state.ts";
import type { Transition } from "./bases/basis.ts";
import { emptyBlock, putState, type SchmidtBlock } from "./schmidt.ts";
import type { EntryVisitor, Space } from "./space.ts";

export function bitCount(bits: number): number {
  bits -= bits >>> 1 & 0x55555555;
  bits = (bits & 0x33333333) + (bits >>> 2 & 0x33333333);
  return Math.imul(bits + (bits >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * The configurations of sites with two states, for a system whose number of particles is not fixed. A configuration is a
 * word whose bit i is n_i, and fermions are created in the order of their sites. Its number is that word. With a `parity`
 * the space has only the words with that many bits, modulo 2. Bit 0 then follows from the others, and is dropped.
 */
export class FullSpace implements Space {
  readonly dimension: number;
  readonly mostParticles: number;
  /** The bits in the number of a configuration. */
  readonly qubits: number;

  constructor(readonly site: SiteType, readonly sites: number, readonly parity?: number) {
    this.qubits = parity === undefined ? sites : sites - 1;
    this.dimension = 2 ** this.qubits;
    this.mostParticles = sites;
  }

  wordOf(state: number): number {
    return this.parity === undefined ? state : state << 1 | (bitCount(state) + this.parity) & 1;
  }

  #numberOf(word: number): number {
    return this.parity === undefined ? word : word >> 1;
  }

  /** The sign that some exchanges of two particles give. */
  #signAfter(exchanges: number): number {
    return this.site.statistics === "fermions" && exchanges % 2 === 1 ? -1 : 1;
  }

  indexOf({ occupation }: Configuration): number {
    return this.#numberOf(occupation.reduce((bits, count, site) => bits | count << site, 0));
  }

  valuesOf(x: Float64Array): Float64Array {
    const values = new Float64Array(this.dimension);
    for (let site = this.sites - this.qubits, bit = 1; site < this.sites; site++, bit *= 2) {
      for (let lower = 0; lower < bit; lower++) values[bit + lower] = values[lower] + x[site];
    }
    if (this.parity !== undefined) { for (let s = 0; s < values.length; s++) values[s] += (this.wordOf(s) & 1) * x[0]; }
    return values;
  }

  /** The highest bit is set in the upper half of a list. Adding that half to the lower leaves the list of the other bits. */
  onSites(weights: Float64Array): Float64Array {
    const total = new Float64Array(this.sites);
    if (this.parity !== undefined) {
      for (let s = 0; s < weights.length; s++) total[0] += (this.wordOf(s) & 1) * weights[s];
    }
    const folded = new Float64Array(weights.length >> 1);
    for (let site = this.sites - 1, half = folded.length, list = weights; half > 0; site--, half >>= 1, list = folded) {
      let sum = 0;
      for (let s = 0; s < half; s++) {
        sum += list[half + s];
        folded[s] = list[s] + list[half + s];
      }
      total[site] = sum;
    }
    return total;
  }

  /** Shows each entry of a†_i, for every spin i. It leads out of a space of one parity. */
  eachRaising(visit: EntryVisitor): void {
    if (this.parity !== undefined) return;
    for (let site = 0, bit = 1; site < this.sites; site++, bit *= 2) {
      for (let s = 0; s < this.dimension; s = s + bit + 1 & ~bit) visit(site, s | bit, s, 1);
    }
  }

  apply(factors: Factor[], state: number): Transition | null {
    const start = this.wordOf(state);
    let word = start;
    let amplitude = 1;
    for (let k = factors.length - 1; k >= 0; k--) {
      const { site, operator } = factors[k];
      const bit = 1 << site;
      const isOccupied = (word & bit) !== 0;
      if (isOccupied ? operator === "create" : operator === "annihilate" || operator === "number") return null;
      if (!isOccupied && (operator === "z" || operator === "xz")) amplitude = -amplitude;
      if (isDiagonal(factors[k])) continue;
      amplitude *= this.#signAfter(bitCount(word & (bit - 1)));
      word ^= bit;
    }
    const isInside = this.parity === undefined || bitCount(word ^ start) % 2 === 0;
    return isInside ? { target: this.#numberOf(word), amplitude } : null;
  }

  /**
   * There is one block, since the number of particles in the region says nothing of that in the rest. With a parity there
   * is one for each parity of the region, in which the last site of each side follows from the others.
   */
  schmidtBlocks(region: Uint8Array): SchmidtBlock[] {
    const inside = particleCount(region);
    if (inside === 0 || inside === this.sites) {
      const shape = { region: 1, rest: this.dimension };
      const block = emptyBlock(shape);
      for (let rest = 0; rest < this.dimension; rest++) putState(block, shape, { region: 0, rest }, rest, 1);
      return [block];
    }
    const dropped = this.sites - this.qubits;
    const shape = { region: 2 ** (inside - dropped), rest: 2 ** (this.sites - inside - dropped) };
    const blocks = Array.from({ length: 1 + dropped }, () => emptyBlock(shape));
    const place = { region: 0, rest: 0 };
    for (let state = 0; state < this.dimension; state++) {
      const word = this.wordOf(state);
      let [own, rest, passed, exchanges] = [0, 0, 0, 0];
      for (let site = 0; site < this.sites; site++) {
        const count = word >> site & 1;
        if (region[site]) {
          own = 2 * own + count;
          exchanges += count * passed;
        } else {
          rest = 2 * rest + count;
          passed += count;
        }
      }
      place.region = own >> dropped;
      place.rest = rest >> dropped;
      putState(blocks[bitCount(own) & dropped], shape, place, state, this.#signAfter(exchanges));
    }
    return blocks;
  }
}
