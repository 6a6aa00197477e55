/** The evolution under H by the Chebyshev series (34). Its cost grows with the time, and not as the cube of the states. */
import { allocateBytes, heap, kernel, REAL, withScratch } from "../kernel/wasm.ts";
import { besselSeries } from "../linalg/bessel.ts";
import type { System } from "../model/system.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { invalid, rough } from "../support/errors.ts";
import { once } from "../support/tasks.ts";
import { type Evolution, spaceOf } from "./evolution.ts";
import { halvesOf, joinParts, placeOf } from "./halves.ts";
import { MOST_ORDERS } from "./limits.ts";
import { Recursion } from "./recursion.ts";
import { segmentsOf, stepsOf } from "./segments.ts";

/** The vectors T_k ψ are kept until there are this many, and then added to the sums four at a time. */
export const RING = 8;

/** The sums of the series for some times, each as a real and then an imaginary vector. */
class Sums {
  readonly #bytes: number;
  readonly #ring: number;
  readonly #sums: number;
  readonly #coefficients: number;

  constructor(readonly recursion: Recursion, readonly length: number, most: number) {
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

/** Each state is right up to a phase. `progress` is told the share of the recursions that is done. */
export function chebyshevEvolution(system: System, times: number[], progress?: (share: number) => void): Evolution {
  const space = spaceOf(system);
  const eachState = (visit: (psi: Float64Array) => void): void => {
    const halves = halvesOf(system, space);
    const recursion = new Recursion(halves);
    const segments = segmentsOf(times, recursion.halfWidth, halves.length);
    // The limit was checked on a typical realisation, which a few deep sites can far exceed.
    if (segments.some(({ orders }) => orders > 4 * MOST_ORDERS)) {
      const requirement = `at most about ${rough(MOST_ORDERS / recursion.halfWidth)} for fields as far apart as these`;
      throw invalid("times", requirement, times.at(-1));
    }
    const sums = new Sums(recursion, halves.length, Math.max(...segments.map(({ spans }) => spans.length)));
    const psi = new Float64Array(2 * space.basis.dimension);
    const steps = segments.reduce((sum, segment) => sum + stepsOf(segment), 0);
    let done = 0;
    const advance = (): void => progress?.(Math.min(1, (done += RING) / steps));
    const start = once(() => [0, 1].map(() => new Float64Array(halves.length)));
    let last = 0;
    for (const { spans, resumes } of segments) {
      const bessels = spans.map((span) => besselSeries(recursion.halfWidth * span));
      if (resumes) start().forEach((part, k) => part.set(sums.part(last, k as 0 | 1)));
      sums.clear(spans.length);
      if (resumes) {
        sums.add((vector) => vector.set(start()[0]), 0, bessels, advance);
        sums.add((vector) => vector.set(start()[1]), 1, bessels, advance);
      } else sums.add((vector) => vector[placeOf(halves, space.start)] = 1, 0, bessels, advance);
      for (const t of spans.keys()) {
        joinParts(halves, sums.part(t, 0), sums.part(t, 1), psi);
        visit(psi);
      }
      last = spans.length - 1;
    }
  };
  return { space, times, eachState: (visit) => withScratch(() => eachState(visit)) };
}
