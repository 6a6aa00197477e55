import { withScratch } from "../kernel/wasm.ts";
import { gramEigenvalues } from "../linalg/gram.ts";
import { entries, zeros } from "../linalg/matrix.ts";
import type { ManyBodyBasis } from "./bases/basis.ts";

/** A block of the state as a matrix between a region and the rest, for fixed numbers of particles in the region. */
interface Block {
  /** The shorter side is the rows. */
  rows: number;
  columns: number;
  /** The state at each entry, and the sign that it takes when the particles in the region are moved to the front. */
  states: Int32Array;
  signs: Int8Array;
}

/** Where a state lies once it is cut. */
interface Place {
  block: number;
  region: number;
  rest: number;
  /** The swaps that move the particles in the region to the front. */
  exchanges: number;
}

/** Cuts the states of one kind of particle. Its blocks go by the number of them in the region. */
class Cutter {
  readonly shapes: { region: number; rest: number }[];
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

/** Cuts the states of a basis into the modes of a region and the rest. */
export class Bipartition {
  readonly #blocks: Block[];

  /**
   * The states are products of those of the `factors`, the first varying fastest. `inside` is 1 for each mode of a factor
   * that is in the region. The sign of moving one spin past the other is the same throughout a block, and is left out.
   */
  constructor(factors: ManyBodyBasis[], inside: number[]) {
    const cutters = factors.map((basis) => new Cutter(basis, inside));
    const shapes = cutters.map((cutter) => cutter.shapes).reduce((all, own) =>
      all.flatMap((a) => own.map((b) => ({ region: a.region * b.region, rest: a.rest * b.rest })))
    );
    const blocks = shapes.map(({ region, rest }) => {
      const rows = Math.min(region, rest);
      const columns = Math.max(region, rest);
      const length = rows === 0 ? 0 : rows * columns;
      return { rows, columns, states: new Int32Array(length), signs: new Int8Array(length) };
    });
    const dimension = factors.reduce((all, factor) => all * factor.dimension, 1);
    for (let state = 0; state < dimension; state++) {
      const place = { block: 0, region: 0, rest: 0, exchanges: 0 };
      for (let k = 0, left = state; k < cutters.length; left = Math.floor(left / factors[k++].dimension)) {
        cutters[k].cut(left % factors[k].dimension, place);
      }
      const { block, region, rest, exchanges } = place;
      const { columns, states, signs } = blocks[block];
      const entry = shapes[block].region <= shapes[block].rest ? region * columns + rest : rest * columns + region;
      states[entry] = state;
      signs[entry] = exchanges % 2 === 0 ? 1 : factors[0].exchangeSign;
    }
    this.#blocks = blocks.filter(({ rows }) => rows > 0);
  }

  /** The eigenvalues of the region's density matrix in ψ, whose parts alternate real and imaginary. */
  weights(psi: Float64Array): Float64Array {
    return Float64Array.from(this.#blocks.flatMap(({ rows, columns, states, signs }) =>
      withScratch(() => {
        const both = zeros(rows, 2 * columns);
        const parts = entries(both);
        for (let i = 0, k = 0; i < rows; i++) {
          for (let at = 2 * i * columns, end = at + columns; at < end; at++, k++) {
            parts[at] = signs[k] * psi[2 * states[k]];
            parts[at + columns] = signs[k] * psi[2 * states[k] + 1];
          }
        }
        return [...gramEigenvalues(both)];
      })
    ));
  }
}
