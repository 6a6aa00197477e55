/** (3): J_lm = Σ_{i<j} V_ij (φ_l(i) φ_m(j) - φ_l(j) φ_m(i))², a sum of squares in which nothing cancels. */
import { checkpoint } from "../support/checkpoint.ts";
import { Accumulator, fromEntries, fromRows, type Row, rowOf, sortRows, type Sparse } from "../support/sparse.ts";
import type { Executor, Task } from "../support/tasks.ts";

export interface CouplingContext {
  vectors: Sparse;
  /** The transpose of `vectors`, by falling magnitude. */
  onSite: Sparse;
  interactions: Sparse;
  /** Pairs with |J| under this may be left out. It decides which J are kept, never their values. */
  floor: number;
}

/** The orbitals after l whose J may pass the floor. `potential` is V_ij φ_l(i)² summed over i. */
export function laterPartners(context: CouplingContext, l: number, potential: Accumulator, partners: Accumulator): Row {
  const { onSite: { start, index, value }, floor } = context;
  for (let n = 0; n < potential.count; n++) {
    const j = potential.touched[n];
    const strength = Math.abs(potential.values[j]);
    for (let k = start[j]; k < start[j + 1] && 4 * strength * value[k] * value[k] > floor; k++) {
      if (index[k] > l) partners.add(index[k], 0);
    }
  }
  return partners.take();
}

/** The couplings of one orbital at a time to the later ones. */
class CouplingRows {
  /** φ_l, and V_ij φ_l(i)² summed over i. */
  readonly #own: Accumulator;
  readonly #potential: Accumulator;
  readonly #partners: Accumulator;
  /** φ_m where φ_l is not zero. */
  readonly #other: Float64Array;
  /** The interacting pairs inside the support of φ_l. */
  #ends: Int32Array = new Int32Array(0);
  #strengths: Float64Array = new Float64Array(0);
  #pairs = 0;

  constructor(readonly context: CouplingContext) {
    const sites = context.vectors.start.length - 1;
    [this.#own, this.#potential, this.#partners] = [0, 1, 2].map(() => new Accumulator(sites));
    this.#other = new Float64Array(sites);
  }

  #load(orbital: Row): void {
    const own = this.#own;
    const potential = this.#potential;
    const { start, index, value } = this.context.interactions;
    const most = orbital.index.reduce((sum, i) => sum + Math.min(orbital.index.length, start[i + 1] - start[i]), 0);
    if (most > this.#strengths.length) {
      this.#ends = new Int32Array(4 * most);
      this.#strengths = new Float64Array(2 * most);
    }
    own.clear();
    potential.clear();
    own.addRow(orbital);
    this.#pairs = 0;
    for (const i of orbital.index) {
      for (let k = start[i], weight = own.values[i] ** 2; k < start[i + 1]; k++) {
        const j = index[k];
        potential.add(j, value[k] * weight);
        if (j < i || !own.has(j)) continue;
        this.#ends[2 * this.#pairs] = i;
        this.#ends[2 * this.#pairs + 1] = j;
        this.#strengths[this.#pairs++] = value[k];
      }
    }
  }

  #coupling(m: number): number {
    const { start, index, value } = this.context.vectors;
    const own = this.#own;
    const phi = own.values;
    const other = this.#other;
    const ends = this.#ends;
    const strengths = this.#strengths;
    const potential = this.#potential.values;
    let total = 0;
    let shared = false;
    for (let k = start[m]; k < start[m + 1]; k++) {
      // On a site outside φ_l the square is φ_l(i)² φ_m(j)², already summed over i.
      if (phi[index[k]] === 0) total += potential[index[k]] * value[k] * value[k];
      else {
        other[index[k]] = value[k];
        shared = true;
      }
    }
    if (!shared) return total;
    for (let k = 0, pairs = this.#pairs; k < pairs; k++) {
      const i = ends[2 * k];
      const j = ends[2 * k + 1];
      const minor = phi[i] * other[j] - phi[j] * other[i];
      total += strengths[k] * minor * minor;
    }
    for (let k = start[m]; k < start[m + 1]; k++) other[index[k]] = 0;
    return total;
  }

  row(l: number): Row {
    checkpoint();
    this.#load(rowOf(this.context.vectors, l));
    const row = laterPartners(this.context, l, this.#potential, this.#partners);
    for (let k = 0; k < row.index.length; k++) row.value[k] = this.#coupling(row.index[k]);
    return row;
  }
}

export const couplingTask: Task<CouplingContext, Int32Array, Sparse> = {
  name: "couplings",
  run(context, orbitals): Sparse {
    const rows = new CouplingRows(context);
    return fromRows(Array.from(orbitals, (l) => rows.row(l)));
  },
};

/** J as a symmetric matrix, its rows by falling magnitude. Each pair is computed once, so both ends share its bits. */
export async function findCouplings<Context extends CouplingContext>(
  task: Task<Context, Int32Array, Sparse>,
  context: Context,
  tiles: Int32Array[],
  executor: Executor,
): Promise<Sparse> {
  const parts = await executor.map(task, context, tiles);
  return sortRows(fromEntries(context.vectors.start.length - 1, (emit) => {
    parts.forEach(({ start, index, value }, tile) =>
      tiles[tile].forEach((l, row) => {
        for (let k = start[row]; k < start[row + 1]; k++) {
          if (value[k] !== 0) {
            emit(l, index[k], value[k]);
            emit(index[k], l, value[k]);
          }
        }
      })
    );
  }));
}
