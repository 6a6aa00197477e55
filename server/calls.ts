import { POOL, Pool, type Work } from "../lib/doors/work.ts";
import { checkLimit } from "./errors.ts";
import type { Limits } from "./limits.ts";

/** In estimated seconds. */
const QUICK = 0.5;

/** One HTTP request, which may be a batch. */
export interface Exchange {
  /** Aborts when the client leaves. */
  signal: AbortSignal;
  /** The numbers that its results hold so far. */
  values: number;
}

/** Runs calls that the client waits for. Quick ones have workers of their own, so they never queue behind long ones. */
export class Calls {
  readonly #quick: Pool;
  readonly #long: Pool;
  readonly #stop = new AbortController();
  #open = 0;

  constructor(readonly limits: Limits, readonly workers: number, workerUrl?: string) {
    this.#quick = new Pool(workers, workerUrl);
    this.#long = new Pool(workers, workerUrl);
  }

  /** Counts a result against what one response may hold. */
  reserve(exchange: Exchange, values: number): void {
    checkLimit(this.limits, "resultValues", exchange.values + values, "Ask for fewer times, sites or calls at once. ");
    exchange.values += values;
  }

  async run(exchange: Exchange, { load, run }: Work, advice?: string): Promise<unknown> {
    checkLimit(this.limits, "memoryBytes", load.bytes);
    checkLimit(this.limits, "callSeconds", load.seconds, advice);
    checkLimit(this.limits, "queue", this.#open + 1, "Try again later. ");
    this.reserve(exchange, load.values);
    this.#stop.signal.throwIfAborted();
    this.#open++;
    try {
      return await run({ signal: exchange.signal, [POOL]: load.seconds < QUICK ? this.#quick : this.#long });
    } finally {
      this.#open--;
    }
  }

  close(): void {
    this.#stop.abort();
    this.#quick.close();
    this.#long.close();
  }
}
