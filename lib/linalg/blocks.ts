/**
 * A sparse symmetric matrix whose rows fall into sets that no entry joins, as those of a conserved number do. Each set is
 * factored by itself. It serves in place of a `FactoredMatrix`, and lives in the kernel's memory as that does.
 */
import { withScratch } from "../kernel/wasm.ts";
import { DisjointSets } from "../support/disjoint_sets.ts";
import { submatrices } from "../support/sparse.ts";
import { inParts } from "../support/tasks.ts";
import type { Precision } from "./band.ts";
import { FactoredMatrix } from "./factored.ts";
import { entries, type Matrix, unfilled } from "./matrix.ts";
import type { SymmetricMatrix } from "./symmetric.ts";

/** The most numbers that are held for the vectors of one batch of times, or of levels. */
const MOST_HELD = 2 ** 23;

interface Block {
  rows: Int32Array;
  factored: FactoredMatrix;
  /** The place of each of its levels among all. */
  levels: Int32Array;
}

/** The entries of a complex vector at some places. */
function picked(vector: Float64Array, places: Int32Array): Float64Array {
  const part = new Float64Array(2 * places.length);
  for (let k = 0; k < part.length; k++) part[k] = vector[2 * places[k >> 1] + (k & 1)];
  return part;
}

function place(part: Float64Array, places: Int32Array, vector: Float64Array): void {
  for (let k = 0; k < part.length; k++) vector[2 * places[k >> 1] + (k & 1)] = part[k];
}

export class BlockedMatrix implements Pick<FactoredMatrix, keyof FactoredMatrix> {
  readonly values: Float64Array;
  readonly #blocks: Block[];
  /** For each level, its block and its number there. */
  readonly #owners: { block: Block; own: number }[];

  constructor({ diagonal, bonds }: SymmetricMatrix, progress?: (share: number) => void) {
    const joined = new DisjointSets(diagonal.length);
    diagonal.forEach((_, i) => {
      for (let k = bonds.start[i]; k < bonds.start[i + 1]; k++) joined.join(i, bonds.index[k]);
    });
    let done = 0;
    this.#blocks = joined.sets().map((rows) => {
      const matrix = {
        diagonal: Float64Array.from(rows, (row) => diagonal[row]),
        bonds: submatrices([bonds], rows)[0],
      };
      const factored = new FactoredMatrix(
        matrix,
        progress && ((share) => progress((done + share * rows.length) / diagonal.length)),
      );
      done += rows.length;
      return { rows, factored, levels: new Int32Array(rows.length) };
    });
    const valueOf = ({ block, own }: { block: Block; own: number }): number => block.factored.values[own];
    this.#owners = this.#blocks.flatMap((block) => Array.from(block.rows, (_, own) => ({ block, own })))
      .sort((a, b) => valueOf(a) - valueOf(b));
    this.#owners.forEach(({ block, own }, level) => block.levels[own] = level);
    this.values = Float64Array.from(this.#owners, valueOf);
  }

  overlapsWith(psi: Float64Array): Float64Array {
    const overlaps = new Float64Array(psi.length);
    for (const { rows, factored, levels } of this.#blocks) {
      place(factored.overlapsWith(picked(psi, rows)), levels, overlaps);
    }
    return overlaps;
  }

  eachEigenvector(levels: number[], precision: Precision, visit: (vector: Matrix, k: number) => void): void {
    const n = this.values.length;
    let k = 0;
    for (const batch of inParts(levels, Math.ceil(MOST_HELD / n))) {
      const found = new Map<number, Float64Array>();
      for (const [{ factored }, alike] of Map.groupBy(batch, (level) => this.#owners[level].block)) {
        const own = alike.map((level) => this.#owners[level].own);
        factored.eachEigenvector(own, precision, (vector, j) => found.set(alike[j], entries(vector).slice()));
      }
      withScratch(() => {
        const row = unfilled(1, n);
        for (const level of batch) {
          const whole = entries(row).fill(0);
          const part = found.get(level)!;
          this.#owners[level].block.rows.forEach((s, j) => whole[s] = part[j]);
          visit(row, k++);
        }
      });
    }
  }

  evolve(overlaps: Float64Array, energies: Float64Array, times: number[], visit: (psi: Float64Array) => void): void {
    for (const batch of inParts(times, Math.ceil(MOST_HELD / overlaps.length))) {
      const states = batch.map(() => new Float64Array(overlaps.length));
      for (const { rows, factored, levels } of this.#blocks) {
        let t = 0;
        const own = Float64Array.from(levels, (level) => energies[level]);
        factored.evolve(picked(overlaps, levels), own, batch, (part) => place(part, rows, states[t++]));
      }
      for (const psi of states) visit(psi);
    }
  }
}
