/** The sums of the Chebyshev series (34) for several times. Use it inside `withScratch`. */
import { allocateBytes, heap, kernel, REAL } from "../kernel/wasm.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { RING } from "./bessel.ts";

/** next = 2 H̃ current - previous of (35), for vectors given by their addresses. */
export interface Stepper {
  step(next: number, current: number, previous: number): void;
}

/** The sums of the series for some times, each as a real and then an imaginary vector. */
export class SeriesSums {
  readonly #bytes: number;
  readonly #ring: number;
  readonly #sums: number;
  readonly #coefficients: number;

  constructor(readonly recursion: Stepper, readonly length: number, most: number) {
    this.#bytes = REAL * length;
    this.#ring = allocateBytes(RING * this.#bytes);
    this.#sums = allocateBytes(2 * most * this.#bytes);
    this.#coefficients = allocateBytes(4 * REAL * most);
  }

  #view(address: number, vectors = 1): Float64Array {
    return heap().f64.subarray(address / REAL, address / REAL + vectors * this.length);
  }

  #slot(order: number): number {
    return this.#ring + (order + RING) % RING * this.#bytes;
  }

  /** The real or the imaginary part of the sum for time number t. */
  part(t: number, part: 0 | 1): Float64Array {
    return this.#view(this.#sums + (2 * t + part) * this.#bytes);
  }

  clear(count: number): void {
    this.#view(this.#sums, 2 * count).fill(0);
  }

  /** Adds the vectors from order `first` on, which the ring holds, to the sums whose series has not ended. */
  #addRing(first: number, bessels: Float64Array[], turns: number): void {
    const { f64 } = heap();
    const bytes = this.#bytes;
    const open = bessels.findIndex(({ length }) => length > first);
    for (let parity = 0; parity < 2; parity++) {
      for (let t = open, at = this.#coefficients / REAL; t < bessels.length; t++) {
        for (let k = first + parity; k < first + RING; k += 2) {
          // i^turns (-i)^k is 1 or i for the powers 0 and 1, and their negative for 2 and 3.
          const sign = ((turns - k) & 3) < 2 ? 1 : -1;
          f64[at++] = k < bessels[t].length ? (k === 0 ? 1 : 2) * sign * bessels[t][k] : 0;
        }
      }
      const sums = this.#sums + (2 * open + (turns + parity) % 2) * bytes;
      kernel.accumulate(
        bytes,
        this.#slot(parity),
        2 * bytes,
        bessels.length - open,
        sums,
        2 * bytes,
        this.#coefficients,
      );
    }
  }

  /** Adds the series of i^turns times the real vector that `write` puts into zeros. `advance` is told of each ring. */
  add(write: (vector: Float64Array) => void, turns: 0 | 1, bessels: Float64Array[], advance: () => void): void {
    const orders = Math.max(...bessels.map(({ length }) => length));
    write(this.#view(this.#slot(0)).fill(0));
    this.#view(this.#slot(-1)).fill(0);
    for (let first = 0; first < orders; first += RING) {
      for (let k = Math.max(1, first); k < first + RING; k++) {
        checkpoint();
        this.recursion.step(this.#slot(k), this.#slot(k - 1), this.#slot(k - 2));
        // T_1 is H̃ alone, and not twice that.
        if (k === 1) kernel.axpy(this.length, -0.5, this.#slot(1), this.#slot(1));
      }
      this.#addRing(first, bessels, turns);
      advance();
    }
  }
}
