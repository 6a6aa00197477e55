import { withScratch } from "../kernel/wasm.ts";
import { gramEigenvalues } from "../linalg/gram.ts";
import { entries, zeros } from "../linalg/matrix.ts";
import type { ManyBodyBasis } from "./basis.ts";

/** A block of the state as a matrix between a region and the rest, for one number of particles in the region. */
interface Block {
  /** The shorter side is the rows. */
  rows: number;
  columns: number;
  /** The state at each entry, and the sign that it takes when the particles in the region are moved to the front. */
  states: Int32Array;
  signs: Int8Array;
}

/** Cuts the states of a basis into the modes of a region and the rest. */
export class Bipartition {
  readonly #blocks: Block[];

  /** `inside` is 1 for each mode of the region, and 0 for the others. */
  constructor(basis: ManyBodyBasis, inside: number[]) {
    const { particles, exchangeSign } = basis;
    // For the rest and for the region: its number of modes, and each mode's place among them.
    const sizes = [0, 0];
    const places = inside.map((side) => sizes[side]++);
    const shapes = Array.from({ length: particles + 1 }, (_, n) => ({
      region: basis.dimensionOf(sizes[1], n),
      rest: basis.dimensionOf(sizes[0], particles - n),
    }));
    const blocks = shapes.map(({ region, rest }) => {
      const rows = Math.min(region, rest);
      const columns = Math.max(region, rest);
      const length = rows === 0 ? 0 : rows * columns;
      return { rows, columns, states: new Int32Array(length), signs: new Int8Array(length) };
    });
    const inRegion = new Uint16Array(particles);
    const inRest = new Uint16Array(particles);
    for (let state = 0; state < basis.dimension; state++) {
      let n = 0;
      let exchanges = 0;
      for (let k = 0; k < particles; k++) {
        const mode = basis.mode(state, k);
        if (inside[mode]) {
          exchanges += k - n;
          inRegion[n++] = places[mode];
        } else inRest[k - n] = places[mode];
      }
      const region = basis.indexOf(inRegion, n);
      const rest = basis.indexOf(inRest, particles - n);
      const { columns, states, signs } = blocks[n];
      const entry = shapes[n].region <= shapes[n].rest ? region * columns + rest : rest * columns + region;
      states[entry] = state;
      signs[entry] = exchanges % 2 === 0 ? 1 : exchangeSign;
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
