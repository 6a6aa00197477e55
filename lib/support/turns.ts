/** About 20 ms of additions. */
const NUMBERS_PER_TURN = 1e7;

/** Lets a long loop on the calling thread give other work a turn now and then, and stop when it is cancelled. */
export class Turns {
  #numbers = 0;

  constructor(readonly signal?: AbortSignal) {}

  /** Counts the numbers that a step of the loop has handled. */
  async after(numbers: number): Promise<void> {
    this.#numbers += numbers;
    if (this.#numbers < NUMBERS_PER_TURN) return;
    this.#numbers = 0;
    await new Promise((resolve) => setTimeout(resolve));
    this.signal?.throwIfAborted();
  }
}
