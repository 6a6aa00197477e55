import { POOL, Pool, type Work } from "../lib/doors/work.ts";
import { checkLimit, overrunError } from "./errors.ts";
import { EXPORT_WORKER_URL } from "./export_worker.ts";
import type { Limits } from "./limits.ts";
import { Stopwatch } from "./stopwatch.ts";

/** In estimated seconds. */
const QUICK = 0.5;
/** The seconds of computing after which a call is no longer believed to be quick. */
const PATIENCE = 2;

const OVERRAN = Symbol("overran");

/** The result of some work, or `OVERRAN` if it was stopped after computing for `seconds`. */
async function runFor(seconds: number, { run }: Work, pool: Pool, signal: AbortSignal): Promise<unknown> {
  const overrun = new AbortController();
  const stopwatch = new Stopwatch(seconds, () => overrun.abort());
  try {
    return await run({ signal: AbortSignal.any([signal, overrun.signal]), [POOL]: pool.timedBy(stopwatch) });
  } catch (error) {
    // Each adapter has its own reason for a client that left, and none is a failure of the server.
    if (signal.aborted) throw new DOMException("The client has left", "AbortError");
    if (overrun.signal.aborted) return OVERRAN;
    throw error;
  }
}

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
  readonly #exports = new Pool(1, EXPORT_WORKER_URL);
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

  run(exchange: Exchange, work: Work, advice?: string): Promise<unknown> {
    return this.#admit(exchange, work.load, () => this.#compute(work, exchange.signal), advice);
  }

  /** Files are made on a thread of their own, since a large figure takes seconds. */
  export(exchange: Exchange, work: Work): Promise<unknown> {
    const { callSeconds } = this.limits;
    return this.#admit(exchange, work.load, () => runFor(callSeconds, work, this.#exports, exchange.signal));
  }

  async #admit(
    exchange: Exchange,
    load: Work["load"],
    compute: () => Promise<unknown>,
    advice?: string,
  ): Promise<unknown> {
    checkLimit(this.limits, "memoryBytes", load.bytes);
    checkLimit(this.limits, "callSeconds", load.seconds, `That is its estimate, on one core. ${advice ?? ""}`);
    checkLimit(this.limits, "queue", this.#open + 1, "Try again later. ");
    this.reserve(exchange, load.values);
    this.#stop.signal.throwIfAborted();
    this.#open++;
    try {
      const result = await compute();
      if (result === OVERRAN) throw overrunError(this.limits, advice);
      return result;
    } finally {
      this.#open--;
    }
  }

  /** A call that only seemed quick starts again among the long ones. */
  async #compute(work: Work, signal: AbortSignal): Promise<unknown> {
    const { callSeconds } = this.limits;
    if (work.load.seconds < QUICK) {
      const result = await runFor(Math.min(PATIENCE, callSeconds), work, this.#quick, signal);
      if (result !== OVERRAN || callSeconds <= PATIENCE) return result;
      this.#stop.signal.throwIfAborted();
    }
    return await runFor(callSeconds, work, this.#long, signal);
  }

  close(): void {
    this.#stop.abort();
    this.#quick.close();
    this.#long.close();
    this.#exports.close();
  }
}
