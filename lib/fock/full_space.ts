import type { Factor } from "../system/operator.ts";
import type { SiteType } from "../system/site.ts";
import { type Configuration, particleCount } from "../system/state.ts";
import type { Transition } from "./bases/basis.ts";
import { emptyBlock, putState, type SchmidtBlock } from "./schmidt.ts";
import type { Space } from "./space.ts";

function bitCount(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/**
 * All the configurations of sites with two states, for a system whose number of particles is not fixed. Bit i of the
 * number of a configuration is n_i, and fermions are created in the order of their sites.
 */
export class FullSpace implements Space {
  readonly dimension: number;
  readonly mostParticles: number;

  constructor(readonly site: SiteType, readonly sites: number) {
    this.dimension = 2 ** sites;
    this.mostParticles = sites;
  }

  /** The sign that some exchanges of two particles give. */
  #signAfter(exchanges: number): number {
    return this.site.statistics === "fermions" && exchanges % 2 === 1 ? -1 : 1;
  }

  indexOf({ occupation }: Configuration): number {
    return occupation.reduce((bits, count, site) => bits | count << site, 0);
  }

  valuesOf(x: Float64Array): Float64Array {
    const values = new Float64Array(this.dimension);
    for (let site = 0, bit = 1; site < this.sites; site++, bit *= 2) {
      for (let lower = 0; lower < bit; lower++) values[bit + lower] = values[lower] + x[site];
    }
    return values;
  }

  onSites(weights: Float64Array): Float64Array {
    return new Float64Array(this.sites).map((_, site) => {
      let sum = 0;
      for (let s = 0; s < weights.length; s++) sum += (s >> site & 1) * weights[s];
      return sum;
    });
  }

  apply(factors: Factor[], state: number): Transition | null {
    let target = state;
    let exchanges = 0;
    for (let k = factors.length - 1; k >= 0; k--) {
      const { site, operator } = factors[k];
      const bit = 1 << site;
      const isOccupied = (target & bit) !== 0;
      if (isOccupied === (operator === "create")) return null;
      if (operator === "number") continue;
      exchanges += bitCount(target & (bit - 1));
      target ^= bit;
    }
    return { target, amplitude: this.#signAfter(exchanges) };
  }

  /** There is one block, since the number of particles in the region says nothing of that in the rest. */
  schmidtBlocks(region: Uint8Array): SchmidtBlock[] {
    const inside = particleCount(region);
    const shape = { region: 2 ** inside, rest: 2 ** (this.sites - inside) };
    const block = emptyBlock(shape);
    for (let state = 0; state < this.dimension; state++) {
      const place = { region: 0, rest: 0 };
      let exchanges = 0;
      for (let site = 0; site < this.sites; site++) {
        const count = state >> site & 1;
        if (region[site]) exchanges += count * bitCount(place.rest);
        const side = region[site] ? "region" : "rest";
        place[side] = 2 * place[side] + count;
      }
      putState(block, shape, place, state, this.#signAfter(exchanges));
    }
    return [block];
  }
}
