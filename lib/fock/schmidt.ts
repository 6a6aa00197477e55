import { withScratch } from "../kernel/wasm.ts";
import { eigenvalues } from "../linalg/eigen.ts";
import { block, entries, multiplyAdd, transposed, zeros } from "../linalg/matrix.ts";
import { binomial, type Sector } from "./sector.ts";

/** A block of the state as a matrix from left to right, for one number of particles on the left. */
interface Block {
  /** The shorter side is the rows. */
  rows: number;
  columns: number;
  /** The state at each entry. */
  states: Int32Array;
}

/** Cuts the states of a sector into the first `leftCount` modes and the rest. */
export class Bipartition {
  readonly #blocks: Block[];

  constructor(sector: Sector, leftCount: number) {
    const { particles, modes } = sector;
    const shapes = Array.from(
      { length: particles + 1 },
      (_, n) => [binomial(leftCount, n), binomial(modes - leftCount, particles - n)],
    );
    const blocks = shapes.map(([left, right]) => ({
      rows: Math.min(left, right),
      columns: Math.max(left, right),
      states: new Int32Array(Math.min(left, right) && left * right),
    }));
    for (let state = 0; state < sector.dimension; state++) {
      let n = 0;
      let left = 0;
      let right = 0;
      for (let k = 0; k < particles; k++) {
        const mode = sector.mode(state, k);
        if (mode < leftCount) left += sector.choose(mode, ++n);
        else right += sector.choose(mode - leftCount, k + 1 - n);
      }
      const { columns, states } = blocks[n];
      states[shapes[n][0] <= shapes[n][1] ? left * columns + right : right * columns + left] = state;
    }
    this.#blocks = blocks.filter(({ rows }) => rows > 0);
  }

  /**
   * The eigenvalues of the left density matrix of ψ, whose parts alternate real and imaginary. For a block M = A + iB,
   * M M† = S + iK has each eigenvalue once where the real matrix [[S, -K], [K, S]] has it twice.
   */
  weights(psi: Float64Array): Float64Array {
    return Float64Array.from(this.#blocks.flatMap(({ rows, columns, states }) =>
      withScratch(() => {
        const both = zeros(rows, 2 * columns);
        const product = zeros(rows, rows);
        const real = zeros(2 * rows, 2 * rows);
        const parts = entries(both);
        const order = 2 * rows;
        for (let i = 0, k = 0; i < rows; i++) {
          for (let at = 2 * i * columns, end = at + columns; at < end; at++, k++) {
            parts[at] = psi[2 * states[k]];
            parts[at + columns] = psi[2 * states[k] + 1];
          }
        }
        for (let j = 0; j < rows; j += 64) {
          const width = Math.min(64, rows - j);
          const right = transposed(block(both, j, 0, width, 2 * columns));
          multiplyAdd(block(real, 0, j, j + width, width), 1, block(both, 0, 0, j + width, 2 * columns), right);
        }
        multiplyAdd(product, 1, block(both, 0, 0, rows, columns), transposed(block(both, 0, columns, rows, columns)));
        const matrix = entries(real);
        const mixed = entries(product);
        for (let i = 0; i < rows; i++) {
          matrix.copyWithin((rows + i) * order + rows, i * order, i * order + rows);
          for (let j = 0; j < rows; j++) matrix[i * order + rows + j] = mixed[i * rows + j] - mixed[j * rows + i];
        }
        return [...eigenvalues(real).filter((_, k) => k % 2 === 1)];
      })
    ));
  }
}
