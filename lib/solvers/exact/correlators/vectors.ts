/**
 * The correlators of a state vector. Split ψ into the parts ψ₊ and ψ₋ in which Z_o is +1 and -1. Then (61) is
 *
 *     Re <Z_x(t) Z_o> = <ψ₊|Z_x(t)|ψ₊> - <ψ₋|Z_x(t)|ψ₋>        <C† C> / 2 = 2 |(Z_x(t) ψ₊)₋|² + 2 |(Z_x(t) ψ₋)₊|²
 */
import type { Vector } from "../../../fock/space.ts";
import { withScratch } from "../../../kernel/wasm.ts";
import { byKind, type CorrelatorQuestion, type OtocQuestion } from "../../../questions/questions.ts";
import { dot } from "../../../support/sparse.ts";
import { inParts } from "../../../support/tasks.ts";
import { MOST_DENSE_STATES } from "../algorithms/limits.ts";
import { eigenbasesOf, evolveAll } from "../eigenbasis.ts";
import { addWeighted, type Evolution, restarted } from "../evolution.ts";
import { spinsAt } from "./traces.ts";

/** ψ₊ or ψ₋. */
interface Part {
  sign: number;
  /** It is normalised, and `weight` is how much it counts. */
  psi: Vector;
  weight: number;
}

export class VectorCorrelators {
  /**
   * `isRandom` tells that ψ is a random vector that stands for a trace. ψ₊ and ψ₋ then count alike, so ψ₊ is taken twice.
   * `averaged` makes the snapshots of an evolution averages over time, or leaves them as they are.
   */
  constructor(
    readonly evolution: Evolution,
    readonly psi: Vector,
    readonly isRandom: boolean,
    readonly times: number[],
    readonly averaged: (evolution: Evolution) => Evolution,
    readonly progress: (share: number) => void,
  ) {}

  #partsAt(site: number): Part[] {
    const z = spinsAt(this.evolution.space, site);
    return (this.isRandom ? [1] : [1, -1]).flatMap((sign) => {
      const part = this.psi.map((entry, k) => z[k >> 1] === sign ? entry : 0);
      const weight = dot(part, part);
      if (weight === 0) return [];
      return { sign, psi: part.map((entry) => entry / Math.sqrt(weight)), weight: this.isRandom ? 2 * weight : weight };
    });
  }

  /** <Z_x(t)> in a normalised vector, laid out time × site. */
  #spinsFrom(psi: Vector): Float64Array {
    const { evolution: { space }, times } = this;
    const spins = new Float64Array(times.length * space.sites);
    let t = 0;
    this.averaged(restarted(this.evolution, psi)).eachSnapshot(times, ({ probabilities }) => {
      spins.set(space.onSites(probabilities()).map((n) => 2 * n - 1), space.sites * t++);
    });
    return spins;
  }

  /** Re <Z_x(t) Z_o> */
  #products(parts: Part[]): Float64Array {
    const total = new Float64Array(this.times.length * this.evolution.space.sites);
    for (const { sign, psi, weight } of parts) addWeighted(total, sign * weight, this.#spinsFrom(psi));
    return total;
  }

  #autocorrelation(scale: number): Float64Array {
    const { sites } = this.evolution.space;
    const total = new Float64Array(this.times.length);
    for (let site = 0; site < sites; site++) {
      const products = this.#products(this.#partsAt(site));
      total.forEach((_, t) => total[t] += scale * products[t * sites + site]);
      this.progress((site + 1) / sites);
    }
    return total;
  }

  #twoTime(origin: number): Float64Array {
    const parts = this.#partsAt(origin);
    const total = this.#products(parts);
    // At infinite temperature <Z_o> is 0.
    if (this.isRandom) return total;
    const mean = parts.reduce((sum, { sign, weight }) => sum + sign * weight, 0);
    addWeighted(total, -mean, this.#spinsFrom(this.psi));
    return total;
  }

  /** Each site and time takes an evolution backwards. With all the eigenvectors, those of one time are done at once. */
  #otoc({ origin, wanted }: OtocQuestion): Float64Array {
    const { evolution, times } = this;
    const { space, spectrum, propagator } = evolution;
    const bases = spectrum && space.dimension <= MOST_DENSE_STATES ? eigenbasesOf(evolution, times) : [];
    function evolved(vectors: Vector[], t: number, isInverse: boolean): Vector[] {
      const basis = bases.find(({ places }) => places.includes(t))?.basis;
      if (basis) return evolveAll(basis, vectors, times[t], isInverse);
      const found: Vector[] = [];
      for (const psi of vectors) {
        propagator!.evolve(psi, [isInverse ? -times[t] : times[t]], (later) => found.push(later.slice()));
      }
      return found;
    }
    const atOrigin = spinsAt(space, origin);
    const batches = inParts([...wanted.keys()].filter((site) => wanted[site]), bases.length > 0 ? space.sites : 1);
    const total = new Float64Array(times.length * space.sites);
    const parts = this.#partsAt(origin);
    parts.forEach(({ sign, psi, weight }, part) =>
      times.forEach((_, t) => {
        const [later] = evolved([psi], t, false);
        for (const sites of batches) {
          const flipped = sites.map((site) => spinsAt(space, site)).map((z) => later.map((x, k) => z[k >> 1] * x));
          evolved(flipped, t, true).forEach((back, k) => {
            const turnedOver = back.reduce((sum, x, entry) => atOrigin[entry >> 1] === sign ? sum : sum + x * x, 0);
            total[t * space.sites + sites[k]] += 2 * weight * turnedOver;
          });
        }
        this.progress((part + (t + 1) / times.length) / parts.length);
      })
    );
    return total;
  }

  answer(question: CorrelatorQuestion): Float64Array {
    return withScratch(() =>
      byKind<Float64Array, CorrelatorQuestion>(question, {
        autocorrelation: ({ scale }) => this.#autocorrelation(scale),
        twoTime: ({ origin }) => this.#twoTime(origin),
        otoc: (asked) => this.#otoc(asked),
      })
    );
  }
}
