import type { Factor } from "../system/operator.ts";
import type { SiteType } from "../system/site.ts";
import type { Configuration } from "../system/state.ts";
import type { System } from "../system/system.ts";
import type { ManyBodyBasis, StateList, Transition } from "./bases/basis.ts";
import { SpinfulSector } from "./bases/spinful.ts";
import { basisFor } from "./bases/table.ts";
import { contentOf } from "./content.ts";
import { type ModeOrder, occupiedModes, regionFirst, usualOrder } from "./modes.ts";
import type { SchmidtBlock } from "./schmidt.ts";
import { sectorBlocks } from "./sector_blocks.ts";
import type { EntryVisitor, Space } from "./space.ts";

/**
 * The configurations with fixed numbers of particles. A _place_ is a site, or with two spins one of 2 × sites, those of
 * spin up first. The places serve as the modes of the basis in some `order`.
 */
export class SectorSpace implements Space {
  readonly site: SiteType;
  readonly sites: number;
  readonly basis: StateList;
  /** The bases whose product it is: itself, or that of each spin. */
  readonly factors: ManyBodyBasis[];
  readonly order: ModeOrder;
  readonly dimension: number;
  readonly mostParticles: number;
  readonly #siteOfMode: number[];
  /** Room for a sum on each mode. */
  readonly #onModes: Float64Array;

  /** `order` is for a system without spin. */
  constructor(system: System, order?: ModeOrder) {
    const site = this.site = system.site;
    const sites = this.sites = system.fields.length;
    const [first, second] = this.factors = contentOf(system).counts!.map((count) => basisFor(site, sites, count));
    this.basis = second ? new SpinfulSector(first, second) : first;
    this.order = second ? regionFirst(new Uint8Array(2 * sites)) : order ?? usualOrder(system);
    this.dimension = this.basis.dimension;
    this.mostParticles = this.basis.particles;
    this.#siteOfMode = this.order.siteOf.map((place) => place % sites);
    this.#onModes = new Float64Array(this.basis.modes);
  }

  indexOf({ occupation, down }: Configuration): number {
    const onPlaces = down ? Uint8Array.from([...occupation.map((n, site) => n - down[site]), ...down]) : occupation;
    return this.basis.indexOf(occupiedModes(this.order, onPlaces));
  }

  valuesOf(x: Float64Array): Float64Array {
    const { basis } = this;
    const ofMode = Float64Array.from(this.#siteOfMode, (site) => x[site]);
    const values = new Float64Array(basis.dimension);
    for (let s = 0; s < basis.dimension; s++) {
      for (let k = 0; k < basis.particles; k++) values[s] += ofMode[basis.mode(s, k)];
    }
    return values;
  }

  onSites(weights: Float64Array, down = 1): Float64Array {
    const { basis, sites } = this;
    const { dimension, particles, lists, modes } = basis;
    const total = this.#onModes.fill(0);
    for (let s = 0, at = 0; s < dimension; s++) {
      const weight = weights[s];
      if (lists) { for (const end = at + particles; at < end; at++) total[lists[at]] += weight; }
      else for (let k = 0; k < particles; k++) total[basis.mode(s, k)] += weight;
    }
    const bySite = new Float64Array(sites);
    for (let mode = 0; mode < modes; mode++) bySite[this.#siteOfMode[mode]] += (mode < sites ? 1 : down) * total[mode];
    return bySite;
  }

  /** Σ_s weights(s) n_i(s) (n_i(s) - 1) / 2 on each site i. Each particle makes a pair with those before it on its site. */
  pairsOnSites(weights: Float64Array): Float64Array {
    const { basis } = this;
    const pairs = new Float64Array(this.sites);
    const counts = new Int32Array(this.sites);
    for (let s = 0; s < basis.dimension; s++) {
      for (let k = 0; k < basis.particles; k++) {
        const site = this.#siteOfMode[basis.mode(s, k)];
        pairs[site] += weights[s] * counts[site]++;
      }
      for (let k = 0; k < basis.particles; k++) counts[this.#siteOfMode[basis.mode(s, k)]] = 0;
    }
    return pairs;
  }

  /** Shows each entry of a†_origin a_i, for every site i. A site must have one mode. */
  eachHopTo(origin: number, visit: EntryVisitor): void {
    const { basis } = this;
    const to = this.order.modeOf[origin];
    for (let s = 0; s < basis.dimension; s++) {
      for (let k = 0; k < basis.particles; k++) {
        const from = basis.mode(s, k);
        // a†_o a_o counts each particle, while the bosons of another site hop as one.
        if (from === to) visit(origin, s, s, 1);
        else if (k === 0 || basis.mode(s, k - 1) !== from) {
          const moved = basis.hop(s, k, to);
          if (moved) visit(this.#siteOfMode[from], moved.target, s, moved.amplitude);
        }
      }
    }
  }

  /** a|n> = √n |n - 1> and a†|n> = √(n + 1) |n + 1>, times the exchange sign for each particle in a lower mode. */
  apply(factors: Factor[], state: number): Transition | null {
    const { basis, factors: [{ exchangeSign, mostInMode, particles: ups }] } = this;
    const modes = Array.from({ length: basis.particles }, (_, k) => basis.mode(state, k));
    let amplitude = 1;
    for (const { site, operator, isDown } of factors.toReversed()) {
      const mode = this.order.modeOf[isDown ? this.sites + site : site];
      const lower = modes.filter((other) => other < mode).length;
      const count = modes.filter((other) => other === mode).length;
      if (operator === "z") {
        amplitude *= 2 * count - 1;
        continue;
      }
      if (operator === "x" || operator === "xz") throw new Error("X reached a space with a fixed number of particles");
      if (count === (operator === "create" ? mostInMode : 0)) return null;
      if (operator === "number") amplitude *= count;
      else amplitude *= exchangeSign ** lower * Math.sqrt(operator === "create" ? count + 1 : count);
      if (operator === "create") modes.splice(lower, 0, mode);
      if (operator === "annihilate") modes.splice(lower, 1);
    }
    const isInside = modes.length === basis.particles && modes.filter((mode) => mode < this.sites).length === ups;
    return isInside ? { target: basis.indexOf(modes), amplitude } : null;
  }

  schmidtBlocks(region: Uint8Array): SchmidtBlock[] {
    return sectorBlocks(this.factors, this.#siteOfMode.slice(0, this.sites).map((site) => region[site]));
  }
}
