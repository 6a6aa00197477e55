/** Decides where realisations run: on this thread, one to a worker, or each spread over all the workers. */
import type { Cost } from "../model/problem.ts";
import { realizationCost } from "../spec/cost.ts";
import { layoutOf } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import { invalid } from "../support/errors.ts";
import { serialExecutor, type Task } from "../support/tasks.ts";
import type { RealizationJob } from "./measure.ts";
import { realizationsInMemory } from "./memory.ts";
import { Pool, workersAllowed } from "./pool.ts";
import { sharedExecutor } from "./shared_executor.ts";

/** How far a run has come. */
export interface Progress {
  /** Realisations finished, and in all. */
  done: number;
  total: number;
  /** From 0 to 1. It also moves inside a large realisation. */
  fraction: number;
}

/** How a run is executed. Nothing here changes a number. */
export interface RunOptions {
  /** The number of threads; by default, one for each core. */
  workers?: number;
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

/** The server's way to run on a pool of its own, with no computing on the calling thread. It is not public. */
export const POOL: unique symbol = Symbol("pool");
export type PooledOptions = RunOptions & { [POOL]?: Pool };

/** Work too short to start a worker for, in estimated seconds. */
const BRIEF = 0.06;
/** The work that one message to a worker should carry, in estimated seconds. */
const BATCH = 0.05;
/** Realisations larger than this are not held by several workers at once. */
const HEAVY_BYTES = 4e8;

export function workerCount({ workers }: RunOptions): number {
  if (workers === undefined) return navigator.hardwareConcurrency;
  if (!Number.isInteger(workers) || workers < 1 || workers > 1024) {
    throw invalid("workers", "a whole number from 1 to 1024", workers);
  }
  return workers;
}

/** Whether each realisation is shared among the workers, instead of each worker taking its own. */
export function sharesRealizations(spec: Spec, cost: Cost, workers: number): boolean {
  if (cost.divisible === "no" || cost.seconds < 0.4) return false;
  // A few parts do not keep the workers busy, so sharing them pays only if some would be idle.
  return spec.realizations < (cost.divisible === "finely" ? 4 : 1) * workers || cost.bytes > HEAVY_BYTES;
}

/** Fewer workers than asked for, if each would hold a realisation and that many do not fit in memory. */
function affordableWorkers(spec: Spec, workers: number): number {
  const fitting = realizationsInMemory(spec);
  return sharesRealizations(spec, realizationCost(spec), workers) ? workers : Math.min(workers, fitting);
}

/** The realisations of a spec that are to be computed. */
export interface Workload {
  spec: Spec;
  count: number;
}

export class Engine {
  readonly #stop = new AbortController();
  readonly #pool: Pool | null;
  readonly #borrowed: boolean;
  readonly #total: number;
  readonly #seconds: number;
  #done = 0;
  #secondsDone = 0;
  #lastPause = performance.now();
  readonly #forward = (): void => this.#stop.abort(this.options.signal!.reason);

  /** `otherSeconds` is work that is no realisation. */
  constructor(readonly options: PooledOptions, workloads: Workload[], otherSeconds = 0) {
    const workers = workloads.reduce((most, { spec }) => affordableWorkers(spec, most), workerCount(options));
    options.signal?.throwIfAborted();
    options.signal?.addEventListener("abort", this.#forward);
    this.#total = workloads.reduce((sum, { count }) => sum + count, 0);
    this.#seconds = workloads.reduce(
      (sum, { spec, count }) => sum + count * realizationCost(spec).seconds,
      otherSeconds,
    );
    this.#borrowed = options[POOL] !== undefined;
    this.#pool = options[POOL] ?? (this.#seconds > BRIEF && workersAllowed() ? new Pool(workers) : null);
  }

  [Symbol.dispose](): void {
    this.options.signal?.removeEventListener("abort", this.#forward);
    this.#stop.abort();
    if (!this.#borrowed) this.#pool?.close();
  }

  #report(inside = 0): void {
    const fraction = this.#done === this.#total ? 1 : Math.min(1, (this.#secondsDone + inside) / this.#seconds);
    this.options.onProgress?.({ done: this.#done, total: this.#total, fraction });
  }

  /** Lets timers and signals through while this thread computes. */
  async #pause(): Promise<void> {
    if (performance.now() - this.#lastPause > 50) {
      await new Promise((resolve) => setTimeout(resolve));
      this.#lastPause = performance.now();
    }
    this.#stop.signal.throwIfAborted();
  }

  /** Runs one part of a task, on a worker if there is one. */
  async call<Context, Part, Output>(task: Task<Context, Part, Output>, context: Context, part: Part): Promise<Output> {
    if (this.#pool) return await this.#pool.run(task, context, part, this.#stop.signal);
    await this.#pause();
    return await task.run(context, part);
  }

  /** One realisation, led from this thread, with progress inside it. */
  #lead<Output>(job: RealizationJob<Output>, spec: Spec, index: number, cost: Cost): Promise<Output> {
    const reached = new Map<string, number>();
    const advance = (stage: string, fraction: number): void => {
      reached.set(stage, Math.max(reached.get(stage) ?? 0, fraction * (cost.stages[stage] ?? 0)));
      if (cost.seconds > BRIEF) this.#report(0.99 * reached.values().reduce((sum, seconds) => sum + seconds));
    };
    if (this.#pool) return job.one(spec, index, sharedExecutor(this.#pool, this.#stop.signal, advance));
    return this.#pause().then(() =>
      job.one(
        spec,
        index,
        serialExecutor((stage, fraction) => {
          advance(stage, fraction);
          return this.#pause();
        }),
      )
    );
  }

  /**
   * Yields a job's output for each realisation, in the order of `indices`, holding only a few at a time. `arrived` sees
   * each as soon as it exists, in any order.
   */
  async *each<Output>(
    job: RealizationJob<Output>,
    { spec, count }: Workload,
    indices: Iterator<number>,
    arrived?: (index: number, output: Output) => void,
  ): AsyncGenerator<Output> {
    const cost = realizationCost(spec);
    const workers = this.#pool?.size ?? 1;
    const open: Promise<Output[]>[] = [];
    const led = !this.#pool || (!this.#borrowed && sharesRealizations(spec, cost, workers));
    const fits = Math.min(BATCH / cost.seconds, count / (4 * workers), 1e5 / layoutOf(spec).length);
    const batchSize = led ? 1 : Math.max(1, Math.floor(fits));
    const compute = async (batch: number[]): Promise<Output[]> => {
      const outputs = led ? [await this.#lead(job, spec, batch[0], cost)] : await this.call(job, spec, batch);
      this.#stop.signal.throwIfAborted();
      outputs.forEach((output, k) => arrived?.(batch[k], output));
      this.#done += batch.length;
      this.#secondsDone += batch.length * cost.seconds;
      this.#report();
      return outputs;
    };
    for (;;) {
      while (open.length < (led ? 1 : 4 * workers)) {
        const batch: number[] = [];
        for (let next; batch.length < batchSize && !(next = indices.next()).done;) batch.push(next.value);
        if (batch.length === 0) break;
        open.push(compute(batch));
        // The first failure stops the rest at once, and is then the reason that they reject with.
        open.at(-1)!.catch((error) => this.#stop.abort(error));
      }
      if (open.length === 0) return;
      yield* await open.shift()!;
    }
  }

  /** `each` over all the realisations of a spec. */
  all<Output>(job: RealizationJob<Output>, spec: Spec): AsyncGenerator<Output> {
    return this.each(job, whole(spec), Array(spec.realizations).keys());
  }
}

export function whole(spec: Spec): Workload {
  return { spec, count: spec.realizations };
}
