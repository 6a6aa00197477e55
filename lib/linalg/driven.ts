/** i dψ/dt = (H + A cos ωt D) ψ for a sparse H and a diagonal D, by Taylor series (48) that are exact to rounding. */
import { allocateBytes, copyIn, heap, kernel, REAL } from "../kernel/wasm.ts";
import { checkpoint } from "../support/checkpoint.ts";
import type { Sparse } from "../support/sparse.ts";
import { type Drive, MOST_TERMS, stepsPerPeriod } from "./drive_steps.ts";

export interface DrivenMatrix {
  /** Of H, and its other entries. */
  diagonal: Float64Array;
  bonds: Sparse;
  /** The diagonal of D, the operator that the drive modulates. */
  driven: Float64Array;
}

/** The size at which a series ends. It is far under rounding, for the sake of the tails of orbitals. */
const LAST_TERM = 1e-19;

function middleOf(values: Float64Array): number {
  return (values.reduce((a, b) => Math.min(a, b)) + values.reduce((a, b) => Math.max(a, b))) / 2;
}

/** Times are counted in periods. Use it inside `withScratch`. */
export class DrivenState {
  /** What is taken off H. At whole and half periods the state lacks only the phase exp(-i centre t). */
  readonly centre: number;
  readonly #steps: number;
  readonly #length: number;
  readonly #padded: number;
  readonly #matrix: [diagonal: number, driven: number, starts: number, offsets: number, values: number];
  readonly #cosines: number;
  readonly #terms: number;
  readonly #sizes = new Float64Array(MOST_TERMS);
  readonly #bounds = new Float64Array(MOST_TERMS);

  constructor({ diagonal, bonds, driven }: DrivenMatrix, readonly drive: Drive) {
    const length = this.#length = diagonal.length;
    const padded = this.#padded = 4 * Math.ceil(length / 4);
    const [own, modulated] = [new Float64Array(padded), new Float64Array(padded)];
    const drivenCentre = middleOf(driven);
    let halfWidth = 0;
    this.centre = middleOf(diagonal);
    for (let row = 0; row < length; row++) {
      own[row] = diagonal[row] - this.centre;
      modulated[row] = drive.amplitude * (driven[row] - drivenCentre);
      let reach = Math.abs(own[row]) + Math.abs(modulated[row]);
      for (let k = bonds.start[row]; k < bonds.start[row + 1]; k++) reach += Math.abs(bonds.value[k]);
      halfWidth = Math.max(halfWidth, reach);
    }
    const starts = new Int32Array(padded + 1).fill(bonds.start[length]);
    starts.set(bonds.start);
    const offsets = bonds.index.map((column) => 2 * REAL * column);
    this.#steps = stepsPerPeriod(halfWidth, drive);
    this.#matrix = [copyIn(own), copyIn(modulated), copyIn(starts), copyIn(offsets), copyIn(bonds.value)];
    this.#cosines = allocateBytes(REAL * MOST_TERMS);
    this.#terms = allocateBytes(2 * REAL * padded * MOST_TERMS);
    heap().f64.fill(0, this.#terms / REAL, this.#terms / REAL + 2 * padded);
  }

  /** ψ, its parts alternating real and imaginary, to read or write. The view is good until the next allocation. */
  vector(): Float64Array {
    return heap().f64.subarray(this.#terms / REAL, this.#terms / REAL + 2 * this.#length);
  }

  /** `phase` is ωt at the start, and `turn` is ω times the step. */
  #step(phase: number, turn: number): void {
    const { f64 } = heap();
    const bytes = 2 * REAL * this.#padded;
    const sizes = this.#sizes;
    const bounds = this.#bounds;
    const [diagonal, driven, starts, offsets, values] = this.#matrix;
    const derivatives = [Math.cos(phase), -Math.sin(phase), -Math.cos(phase), Math.sin(phase)];
    let k = 0;
    for (sizes[0] = 1; k < 2 || sizes[k] + sizes[k - 1] > LAST_TERM; k++) {
      if (k + 1 === MOST_TERMS) throw new Error("the series of a drive has not converged");
      bounds[k] = k === 0 ? 1 : bounds[k - 1] * turn / k;
      f64[this.#cosines / REAL + k] = bounds[k] * derivatives[k % 4];
      let depth = k + 1;
      while (depth > 1 && bounds[depth - 1] * sizes[k + 1 - depth] < LAST_TERM) depth--;
      const factor = turn / this.drive.frequency / (k + 1);
      // deno-fmt-ignore
      sizes[k + 1] = kernel.taylorTerm(
        this.#padded, this.#terms + k * bytes, factor, depth, this.#cosines, diagonal, driven, starts, offsets, values,
      );
    }
    // The smallest terms are added first.
    for (; k > 0; k--) kernel.axpy(2 * this.#padded, 1, this.#terms + k * bytes, this.#terms + (k - 1) * bytes);
  }

  advance(from: number, to: number): void {
    const count = Math.ceil(this.#steps * (to - from));
    const turn = 2 * Math.PI * (to - from) / count;
    for (let step = 0; step < count; step++) {
      checkpoint();
      this.#step(2 * Math.PI * from + step * turn, turn);
    }
  }
}
