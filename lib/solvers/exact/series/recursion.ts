/** Hands the halves of H to the kernel, scaled for the Chebyshev recursion. Use it inside `withScratch`. */
import type { ManyBodyBasis } from "../../../fock/bases/basis.ts";
import { SectorSpace } from "../../../fock/sector_space.ts";
import { allocateBytes, copyIn, heap, kernel, REAL } from "../../../kernel/wasm.ts";
import { type Evolver, unitaryEvolution } from "../evolution.ts";
import { type SeriesMatrix, seriesPropagator, spectralMargin } from "./chebyshev.ts";
import {
  type Block,
  type Crossing,
  type Half,
  type Halves,
  halvesOf,
  joinParts,
  splitParts,
  writeDiagonal,
} from "./halves.ts";

/** The addresses of a sparse matrix, as `assembly/chebyshev.ts` takes it. */
interface KernelMatrix {
  starts: number;
  offsets: number;
  values: number;
}

/** Likewise a list of moves, with its largest amplitude. */
interface Moves {
  count: number;
  ends: number;
  values: number;
  largest: number;
}

/** The hops of a half times `scale`, whose states lie `stride` numbers apart. */
function matrixOf({ hamiltonian: { bonds }, padded }: Half, stride: number, scale: number): KernelMatrix {
  const starts = new Int32Array(padded + 1).fill(bonds.index.length);
  starts.set(bonds.start);
  return {
    starts: copyIn(starts),
    offsets: copyIn(bonds.index.map((state) => state * stride * REAL)),
    values: copyIn(bonds.value.map((value) => value * scale)),
  };
}

/** a_mode on each state of a basis, times `factor`. `ends` gives the places of a state and of what it becomes. */
function movesOf(
  basis: ManyBodyBasis,
  mode: number,
  factor: number,
  ends: (state: number, target: number) => [number, number],
): Moves {
  const offsets: number[] = [];
  const values: number[] = [];
  let largest = 0;
  for (let state = 0; state < basis.dimension; state++) {
    const move = basis.annihilate(state, mode);
    if (!move) continue;
    const [first, second] = ends(state, move.target);
    offsets.push(first * REAL, second * REAL);
    values.push(factor * move.amplitude);
    largest = Math.max(largest, Math.abs(factor * move.amplitude));
  }
  const count = values.length;
  return { count, ends: copyIn(Int32Array.from(offsets)), values: copyIn(Float64Array.from(values)), largest };
}

/** The hop along a bond from a block to the one with a particle more in A. On its way it passes those already there. */
function hopBetween(fewer: Block, more: Block, { inA, inB, value }: Crossing): { rows: Moves; columns: Moves } {
  const { exchangeSign, particles } = fewer.columns.basis;
  return {
    rows: movesOf(fewer.rows.basis, inB, value * exchangeSign ** particles, (row, target) => [
      fewer.at + row * fewer.columns.padded,
      more.at + target * more.columns.padded,
    ]),
    columns: movesOf(more.columns.basis, inA, 1, (column, target) => [target, column]),
  };
}

/** The step T_(k+1) = 2 H̃ T_k - T_(k-1) (35), where H̃ = (H - centre) / halfWidth has its spectrum within [-1, 1]. Vectors are given by address. */
class Recursion {
  readonly centre: number;
  readonly halfWidth: number;
  readonly #diagonal: number;
  readonly #strip: number;
  readonly #blocks: { at: number; height: number; width: number; rows: KernelMatrix; columns: KernelMatrix }[];
  readonly #across: { rows: Moves; columns: Moves }[];

  constructor(halves: Halves) {
    const { blocks, length } = halves;
    const byBond = halves.hoppings.map((bond) => blocks.slice(1).map((more, k) => hopBetween(blocks[k], more, bond)));
    this.#across = byBond.flat();
    this.#strip = allocateBytes(4 * REAL * Math.max(...blocks.map(({ columns }) => columns.padded)));
    this.#diagonal = allocateBytes(REAL * length);
    const diagonal = heap().f64.subarray(this.#diagonal / REAL, this.#diagonal / REAL + length).fill(0);
    const [least, most] = writeDiagonal(halves, diagonal);

    // A bond can take a state to the block on either side only if its two modes can both give and take a particle.
    const ways = blocks.some(({ columns: { basis } }) => basis.mostInMode > 1) ? 2 : 1;
    const largest = byBond.map((hops) =>
      Math.max(0, ...hops.map(({ rows, columns }) => rows.largest * columns.largest))
    );
    const centre = this.centre = (least + most) / 2;
    const margin = spectralMargin(least, most);
    this.halfWidth = (most - least) / 2 + ways * largest.reduce((sum, value) => sum + value, 0) + margin;
    const scale = 2 / this.halfWidth;
    for (let k = 0; k < length; k++) diagonal[k] = (diagonal[k] - centre) * scale;
    for (const { rows: { count, values } } of this.#across) {
      for (let k = 0; k < count; k++) heap().f64[values / REAL + k] *= scale;
    }
    this.#blocks = blocks.map(({ rows, columns, at }) => ({
      at: at * REAL,
      height: rows.padded,
      width: columns.padded,
      rows: matrixOf(rows, columns.padded, scale),
      columns: matrixOf(columns, 4, scale),
    }));
  }

  /** next = 2 H̃ current - previous */
  step(next: number, current: number, previous: number): void {
    for (const { at, height, width, rows, columns } of this.#blocks) {
      const to = next + at;
      const from = current + at;
      kernel.stepRows(
        height,
        width,
        to,
        from,
        previous + at,
        this.#diagonal + at,
        rows.starts,
        rows.offsets,
        rows.values,
      );
      kernel.stepColumns(height, width, to, from, this.#strip, columns.starts, columns.offsets, columns.values);
    }
    for (const { rows, columns } of this.#across) {
      kernel.stepAcross(next, current, rows.count, rows.ends, rows.values, columns.count, columns.ends, columns.values);
    }
  }
}

export const bySeriesInHalves: Evolver = (system, progress) => {
  const space = new SectorSpace(system);
  const halves = halvesOf(system, space);
  const prepare = (): SeriesMatrix => ({
    length: halves.length,
    recursion: new Recursion(halves),
    split: (psi, part, into) => splitParts(halves, psi, part, into),
    join: (re, im, psi) => joinParts(halves, re, im, psi),
  });
  return unitaryEvolution(system, space, seriesPropagator(prepare, progress));
};
