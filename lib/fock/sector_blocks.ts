/** The Schmidt blocks of a state with fixed numbers of particles: one for each number of them in the region. */
import type { ManyBodyBasis } from "./bases/basis.ts";
import { emptyBlock, putState, type SchmidtBlock, type Sides } from "./schmidt.ts";

/** Where a state lies once it is cut. */
interface Place extends Sides {
  block: number;
  /** The swaps that move the particles in the region to the front. */
  exchanges: number;
}

/** Cuts the states of one kind of particle. Its blocks go by the number of them in the region. */
class Cutter {
  readonly shapes: Sides[];
  /** Each mode's place among those of its side. */
  readonly #places: number[];
  readonly #inRegion: Uint16Array;
  readonly #inRest: Uint16Array;

  constructor(readonly basis: ManyBodyBasis, readonly inside: number[]) {
    const { particles } = basis;
    const sizes = [0, 0];
    this.#places = inside.map((side) => sizes[side]++);
    this.shapes = Array.from({ length: particles + 1 }, (_, n) => ({
      region: basis.dimensionOf(sizes[1], n),
      rest: basis.dimensionOf(sizes[0], particles - n),
    }));
    this.#inRegion = new Uint16Array(particles);
    this.#inRest = new Uint16Array(particles);
  }

  /** Appends a state to each index of `place`, as its fastest digit. */
  cut(state: number, place: Place): void {
    const { basis, inside } = this;
    let n = 0;
    for (let k = 0; k < basis.particles; k++) {
      const mode = basis.mode(state, k);
      if (inside[mode]) {
        place.exchanges += k - n;
        this.#inRegion[n++] = this.#places[mode];
      } else this.#inRest[k - n] = this.#places[mode];
    }
    place.block = place.block * this.shapes.length + n;
    place.region = place.region * this.shapes[n].region + basis.indexOf(this.#inRegion, n);
    place.rest = place.rest * this.shapes[n].rest + basis.indexOf(this.#inRest, basis.particles - n);
  }
}

/**
 * The states are products of those of the `factors`, the first varying fastest. `inside` is 1 for each mode of a factor
 * that is in the region. The sign of moving one spin past the other is the same throughout a block, and is left out.
 */
export function sectorBlocks(factors: ManyBodyBasis[], inside: number[]): SchmidtBlock[] {
  const cutters = factors.map((basis) => new Cutter(basis, inside));
  const shapes = cutters.map((cutter) => cutter.shapes).reduce((all, own) =>
    all.flatMap((a) => own.map((b) => ({ region: a.region * b.region, rest: a.rest * b.rest })))
  );
  const blocks = shapes.map(emptyBlock);
  const dimension = factors.reduce((all, factor) => all * factor.dimension, 1);
  for (let state = 0; state < dimension; state++) {
    const place = { block: 0, region: 0, rest: 0, exchanges: 0 };
    for (let k = 0, left = state; k < cutters.length; left = Math.floor(left / factors[k++].dimension)) {
      cutters[k].cut(left % factors[k].dimension, place);
    }
    const sign = place.exchanges % 2 === 0 ? 1 : factors[0].exchangeSign;
    putState(blocks[place.block], shapes[place.block], place, state, sign);
  }
  return blocks.filter(({ rows }) => rows > 0);
}
