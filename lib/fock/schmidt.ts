/** With ψ as a matrix M from the states of a region to those of the rest, the region's density matrix is M M†. */
import { withScratch } from "../kernel/wasm.ts";
import { gramEigenvalues, realGramEigenvalues } from "../linalg/gram.ts";
import { entries, unfilled, zeros } from "../linalg/matrix.ts";

/** A number for each side of the cut: how many states it has, or which of them is meant. */
export interface Sides {
  region: number;
  rest: number;
}

/** A block of M, or its transpose, so that the shorter side is the rows. */
export interface SchmidtBlock {
  rows: number;
  columns: number;
  /** The state at each entry, and the sign that it takes when the particles in the region are moved to the front. */
  states: Int32Array;
  signs: Int8Array;
}

export function emptyBlock({ region, rest }: Sides): SchmidtBlock {
  const rows = Math.min(region, rest);
  const columns = Math.max(region, rest);
  const length = rows === 0 ? 0 : rows * columns;
  return { rows, columns, states: new Int32Array(length), signs: new Int8Array(length) };
}

/** Notes which state of the whole stands at some `place` of a block of some `shape`. */
export function putState(block: SchmidtBlock, shape: Sides, place: Sides, state: number, sign: number): void {
  const { region, rest } = place;
  const entry = shape.region <= shape.rest ? region * block.columns + rest : rest * block.columns + region;
  block.states[entry] = state;
  block.signs[entry] = sign;
}

/** The eigenvalues of M M†. */
export function schmidtWeights(blocks: SchmidtBlock[], psi: Float64Array): Float64Array {
  return Float64Array.from(blocks.flatMap(({ rows, columns, states, signs }) =>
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

/** The same for a real vector, which has one entry for each state. */
export function realSchmidtWeights(blocks: SchmidtBlock[], vector: Float64Array): Float64Array {
  return Float64Array.from(blocks.flatMap(({ rows, columns, states, signs }) =>
    withScratch(() => {
      const matrix = unfilled(rows, columns);
      const values = entries(matrix);
      for (let k = 0; k < states.length; k++) values[k] = signs[k] * vector[states[k]];
      return [...realGramEigenvalues(matrix)];
    })
  ));
}
