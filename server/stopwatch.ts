import type { Timer } from "../lib/doors/work.ts";

/** A longer delay would overflow `setTimeout`, which then fires at once. It is 24 days. */
const MOST_MILLISECONDS = 2 ** 31 - 1;

/** Runs while any part of one call is on a worker, and rings when that time adds up to `seconds`. */
export class Stopwatch implements Timer {
  #parts = 0;
  #left: number;
  #since = 0;
  #alarm?: ReturnType<typeof setTimeout>;

  constructor(seconds: number, readonly ring: () => void) {
    this.#left = Math.min(1000 * seconds, MOST_MILLISECONDS);
  }

  start(): void {
    if (this.#parts++ > 0) return;
    this.#since = performance.now();
    this.#alarm = setTimeout(this.ring, Math.max(0, this.#left));
  }

  stop(): void {
    if (--this.#parts > 0) return;
    clearTimeout(this.#alarm);
    this.#left -= performance.now() - this.#since;
  }
}
