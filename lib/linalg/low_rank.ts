/** The large eigenvalues of ρ = M M† for a sparse complex M, from a pivoted Cholesky factor that stops early. */
import { allocateBytes, heap, kernel, REAL, withScratch } from "../kernel/wasm.ts";
import { gramEigenvalues } from "./gram.ts";
import { block, entries, type Matrix, multiplyAdd, zeros } from "./matrix.ts";

/** The lines of a matrix, which are its rows or its columns. The parts of `value` alternate real and imaginary. */
export interface ComplexLines {
  start: Int32Array;
  index: Int32Array;
  value: Float64Array;
}

export interface LowRank {
  /** Of L L†. */
  eigenvalues: Float64Array;
  /** The diagonal of ρ - L L†. */
  residual: Float64Array;
}

/** The pivots that share one matrix product. */
const PANEL = 16;
/** A pivot is put off if those before it in its panel have left less than this share of it. */
const LEAST_LEFT = 0.05;
/** A residual under this share of its diagonal entry is rounding. */
const ROUNDING = 1e-13;

function diagonalOf({ start, value }: ComplexLines): Float64Array {
  const diagonal = new Float64Array(start.length - 1);
  for (let i = 0; i < diagonal.length; i++) {
    for (let k = 2 * start[i]; k < 2 * start[i + 1]; k++) diagonal[i] += value[k] * value[k];
  }
  return diagonal;
}

/** The places of the `count` largest positive values, by falling value. */
function largest(values: Float64Array, count: number): number[] {
  const best: number[] = [];
  for (let i = 0, least = 0; i < values.length; i++) {
    if (values[i] <= least) continue;
    best.splice(best.findLastIndex((other) => values[other] >= values[i]) + 1, 0, i);
    if (best.length > count) best.pop();
    if (best.length === count) least = values[best[count - 1]];
  }
  return best;
}

/** Column k of L is row 2k of `factor` for its real part, and row 2k + 1 for its imaginary part. */
class Factor {
  readonly order: number;
  readonly residual: Float64Array;
  readonly #diagonal: Float64Array;
  readonly #factor: Matrix;
  rank = 0;

  constructor(readonly rows: ComplexLines, readonly columns: ComplexLines, mostRank: number) {
    this.#diagonal = diagonalOf(rows);
    this.residual = this.#diagonal.slice();
    const order = this.order = this.residual.length;
    const at = allocateBytes(2 * REAL * mostRank * order) / REAL;
    this.#factor = { at, rows: 2 * mostRank, columns: order, down: order, right: 1 };
  }

  /** Where column k starts in the heap. */
  #placeOf(k: number): number {
    return this.#factor.at + 2 * k * this.order;
  }

  /** Writes ρ_ip = Σ_c M_ic conj(M_pc) into column k. */
  #fill(k: number, p: number): void {
    const { rows, columns: { start, index, value }, order } = this;
    const column = heap().f64.subarray(this.#placeOf(k), this.#placeOf(k + 1)).fill(0);
    for (let n = rows.start[p]; n < rows.start[p + 1]; n++) {
      const re = rows.value[2 * n];
      const im = rows.value[2 * n + 1];
      for (let c = rows.index[n], at = start[c], end = start[c + 1]; at < end; at++) {
        column[index[at]] += value[2 * at] * re + value[2 * at + 1] * im;
        column[order + index[at]] += value[2 * at + 1] * re - value[2 * at] * im;
      }
    }
  }

  /** Takes Σ_k L_ik conj(L_pk), over the finished columns, from the columns that follow them. */
  #subtractFinished(pivots: number[]): void {
    const { rank, order } = this;
    withScratch(() => {
      const factors = zeros(2 * pivots.length, 2 * rank);
      const [values, memory] = [entries(factors), heap().f64];
      pivots.forEach((p, j) => {
        for (let k = 0, real = 4 * j * rank, imaginary = real + 2 * rank; k < rank; k++) {
          values[real + 2 * k] = values[imaginary + 2 * k + 1] = memory[this.#placeOf(k) + p];
          values[real + 2 * k + 1] = memory[this.#placeOf(k) + order + p];
          values[imaginary + 2 * k] = -values[real + 2 * k + 1];
        }
      });
      const panel = block(this.#factor, 2 * rank, 0, 2 * pivots.length, order);
      multiplyAdd(panel, -1, factors, block(this.#factor, 0, 0, 2 * rank, order));
    });
  }

  /** Makes the next column of L from column `from`, which still holds the columns of its own panel from `first` on. */
  #finish(from: number, p: number, first: number): void {
    const { order, residual } = this;
    const memory = heap().f64;
    const own = this.#placeOf(this.rank);
    memory.copyWithin(own, this.#placeOf(from), this.#placeOf(from + 1));
    for (let k = first; k < this.rank; k++) {
      const other = this.#placeOf(k);
      kernel.axpy(2 * order, -memory[other + p], REAL * other, REAL * own);
      kernel.axpy(order, -memory[other + order + p], REAL * (other + order), REAL * own);
      kernel.axpy(order, memory[other + order + p], REAL * other, REAL * (own + order));
    }
    const scale = 1 / Math.sqrt(residual[p]);
    for (let i = 0; i < order; i++) {
      const re = memory[own + i] *= scale;
      const im = memory[own + order + i] *= scale;
      const left = residual[i] - re * re - im * im;
      residual[i] = left > ROUNDING * this.#diagonal[i] ? left : 0;
    }
    this.rank++;
  }

  /** Adds up to `count` columns, and at least one while any residual is left. */
  extend(count: number): void {
    const first = this.rank;
    const pivots = largest(this.residual, count);
    const before = pivots.map((p) => this.residual[p]);
    pivots.forEach((p, j) => this.#fill(first + j, p));
    if (first > 0) this.#subtractFinished(pivots);
    pivots.forEach((p, j) => {
      if (this.residual[p] > LEAST_LEFT * before[j]) this.#finish(first + j, p, first);
    });
  }

  eigenvalues(): Float64Array {
    const width = 2 * this.order;
    if (this.rank === 0) return new Float64Array(0);
    return gramEigenvalues({ at: this.#factor.at, rows: this.rank, columns: width, down: width, right: 1 });
  }
}

/** Factorises until the trace of ρ - L L† is at most `mostLeft`, or L has `mostRank` columns. */
export function lowRank(rows: ComplexLines, columns: ComplexLines, mostLeft: number, mostRank: number): LowRank {
  return withScratch(() => {
    const room = Math.min(mostRank, rows.start.length - 1);
    const factor = new Factor(rows, columns, room);
    while (factor.rank < room && factor.residual.reduce((sum, left) => sum + left, 0) > mostLeft) {
      factor.extend(Math.min(PANEL, room - factor.rank, 4 + factor.rank));
    }
    return { eigenvalues: factor.eigenvalues(), residual: factor.residual };
  });
}
