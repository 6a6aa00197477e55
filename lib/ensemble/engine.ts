/** Decides where realisations run: on this thread, one to a worker, or each spread over all the workers. */
import { isEnsemble } from "../model/parameters.ts";
import type { Cost } from "../solvers/cost.ts";
import { layoutOf, realizationCost, routeOf } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import { invalid } from "../support/errors.ts";
import { type Advance, IDLE, once, serialExecutor, type Task } from "../support/tasks.ts";
import type { RealizationJob } from "./measure.ts";
import { checkMemory, leastBytes, workersInMemory } from "./memory.ts";
import type { Pool, Workers } from "./pool.ts";
import { Meter, type Progress, type TargetProgress } from "./progress.ts";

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
export type PooledOptions = RunOptions & { [POOL]?: Workers; [IDLE]?: true };

/** Work too short to start a worker for, in estimated seconds. */
const BRIEF = 0.06;
/** An idle thread stands in for a single worker if no realisation is estimated to keep it for longer than this. */
const SHORT = 1;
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
  if (workers === 1 || cost.divisible === "no" || cost.seconds < 0.4) return false;
  // A few parts do not keep the workers busy, so sharing them pays only if some would be idle.
  return spec.realizations < (cost.divisible === "finely" ? 4 : 1) * workers || cost.bytes > HEAVY_BYTES;
}

/** Fewer workers than asked for, if what that many would hold does not fit in memory. */
function affordableWorkers(spec: Spec, workers: number): number {
  return Math.min(workers, workersInMemory(spec, sharesRealizations(spec, realizationCost(spec), workers)));
}

/** A spec with only the explicit fields that some realisations need, since it is copied for each message. */
function narrowed(spec: Spec, indices: number[]): Spec {
  if (!isEnsemble(spec.fields)) return spec;
  const fields: number[][] = [];
  for (const index of indices) fields[index] = spec.fields[index];
  return { ...spec, fields };
}

/** The realisations of a spec that are to be computed. */
export interface Workload {
  spec: Spec;
  count: number;
  /** Whether the count is only expected, and will be revised. */
  isGuess?: boolean;
}

const countOf = (workloads: Workload[]): number => workloads.reduce((sum, { count }) => sum + count, 0);
const secondsOf = (workloads: Workload[]): number =>
  workloads.reduce((sum, { spec, count }) => sum + count * realizationCost(spec).seconds, 0);

export class Engine {
  readonly #stop = new AbortController();
  /** The threads that it starts for itself, which are none if it has borrowed a pool or the work is brief. */
  readonly #ownWorkers: number;
  #ownPool: Pool | null = null;
  readonly #meter: Meter;
  #lastPause = performance.now();
  readonly #forward = (): void => this.#stop.abort(this.options.signal!.reason);

  /** `otherSeconds` is work that is no realisation. */
  constructor(readonly options: PooledOptions, workloads: Workload[], otherSeconds = 0) {
    const asked = workerCount(options);
    for (const { spec } of workloads) checkMemory(spec, leastBytes(spec));
    options.signal?.throwIfAborted();
    options.signal?.addEventListener("abort", this.#forward);
    const seconds = secondsOf(workloads) + otherSeconds;
    const isOpen = workloads.some(({ isGuess }) => isGuess);
    this.#meter = new Meter(countOf(workloads), seconds, isOpen, (progress) => options.onProgress?.(progress));
    const isBrief = seconds <= BRIEF;
    const workers = isBrief ? 1 : workloads.reduce((most, { spec }) => affordableWorkers(spec, most), asked);
    const isShort = otherSeconds <= SHORT && workloads.every(({ spec }) => realizationCost(spec).seconds <= SHORT);
    const staysHere = isBrief || (options[IDLE] && workers === 1 && isShort);
    this.#ownWorkers = options[POOL] || staysHere ? 0 : workers;
  }

  /** Its own pool, or the one that it has borrowed. Null if it computes on this thread. */
  readonly #pool = once(async (): Promise<Workers | null> => {
    if (this.#ownWorkers === 0) return this.options[POOL] ?? null;
    const { Pool, workersAllowed } = await import("./pool.ts");
    return this.#ownPool = workersAllowed() ? new Pool(this.#ownWorkers) : null;
  });

  [Symbol.dispose](): void {
    this.options.signal?.removeEventListener("abort", this.#forward);
    this.#stop.abort();
    this.#ownPool?.close();
  }

  /** Changes the work that its progress expects. The counts are added, and may be negative. */
  revise(changes: Workload[], target: TargetProgress): void {
    this.#meter.revise(countOf(changes), secondsOf(changes), target);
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
    const pool = await this.#pool();
    if (pool) return await pool.run(task, context, part, this.#stop.signal);
    await this.#pause();
    return await task.run(context, part);
  }

  /** One realisation, led from this thread. */
  async #lead<Output>(job: RealizationJob<Output>, spec: Spec, index: number, advance: Advance): Promise<Output> {
    const assignment = { spec, route: routeOf(spec) };
    if (this.#ownPool) {
      const { sharedExecutor } = await import("./shared_executor.ts");
      return await job.one(assignment, index, sharedExecutor(this.#ownPool, this.#stop.signal, advance));
    }
    await this.#pause();
    const advanceOrStop: Advance = (stage, share) => {
      advance(stage, share);
      this.#stop.signal.throwIfAborted();
    };
    return await job.one(assignment, index, serialExecutor(advanceOrStop, () => this.#pause()));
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
    const pool = await this.#pool();
    const workers = pool?.size ?? 1;
    const open: Promise<Output[]>[] = [];
    const led = !pool || (this.#ownPool !== null && sharesRealizations(spec, cost, workers));
    const fits = Math.min(BATCH / cost.seconds, count / (4 * workers), 1e5 / layoutOf(spec).length);
    const batchSize = led ? 1 : Math.max(1, Math.floor(fits));
    const compute = async (batch: number[]): Promise<Output[]> => {
      const meter = this.#meter.begin(batch.length, cost);
      const advance: Advance = (stage, share) => {
        try {
          if (cost.seconds > BRIEF) meter.advance(stage, share);
        } catch (error) {
          // The user's `onProgress` may throw inside a worker's message, where nothing would catch it.
          this.#stop.abort(error);
        }
      };
      const outputs = led ? [await this.#lead(job, spec, batch[0], advance)] : await pool!.run(
        job,
        { spec: narrowed(spec, batch), route: routeOf(spec) },
        batch,
        this.#stop.signal,
        advance,
      );
      this.#stop.signal.throwIfAborted();
      outputs.forEach((output, k) => arrived?.(batch[k], output));
      meter.finish();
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

  /** `each` over a list of realisations. */
  some<Output>(job: RealizationJob<Output>, spec: Spec, indices: number[]): AsyncGenerator<Output> {
    return this.each(job, { spec, count: indices.length }, indices.values());
  }

  /** `each` over all the realisations of a spec. */
  all<Output>(job: RealizationJob<Output>, spec: Spec): AsyncGenerator<Output> {
    return this.each(job, whole(spec), Array(spec.realizations).keys());
  }
}

export function whole(spec: Spec): Workload {
  return { spec, count: spec.realizations };
}
