import { InputError } from "../support/errors.ts";
import type { Advance, Task } from "../support/tasks.ts";
import { type Advanced, READY, type Reply, type Request, WORKER_NAME, WORKER_URL } from "./worker.ts";

/** Told when a part starts and stops computing. Waiting for a worker, or for one to load, is left out. */
export interface Timer {
  start(): void;
  stop(): void;
}

/** A pool as its borrower sees it. */
export interface Workers {
  size: number;
  run<Context, Part, Output>(
    task: Task<Context, Part, Output>,
    context: Context,
    part: Part,
    signal: AbortSignal,
    advance?: Advance,
  ): Promise<Output>;
}

interface Call {
  request: Omit<Request, "cancelled">;
  signal: AbortSignal;
  advance?: Advance;
  timer?: Timer;
  resolve(output: unknown): void;
  reject(reason: unknown): void;
}

interface Slot {
  worker: Worker;
  cancelled: Int32Array;
  ready: boolean;
  call?: Call;
}

/** Whether a worker can start without a permission that this process lacks. */
export function workersAllowed(): boolean {
  if (typeof Worker === "undefined" || typeof SharedArrayBuffer === "undefined") return false;
  if (!WORKER_URL.startsWith("file:") || Deno.build.standalone) return true;
  return Deno.permissions.querySync({ name: "read", path: new URL(WORKER_URL) }).state === "granted";
}

/** Workers that start when they are needed. One that is cancelled or crashes is replaced by the next call. */
export class Pool implements Workers {
  readonly #slots = new Set<Slot>();
  readonly #watched = new WeakSet<AbortSignal>();
  #queue: Call[] = [];

  constructor(readonly size: number, readonly url: string = WORKER_URL) {}

  run<Context, Part, Output>(
    task: Task<Context, Part, Output>,
    context: Context,
    part: Part,
    signal: AbortSignal,
    advance?: Advance,
    timer?: Timer,
  ): Promise<Output> {
    if (signal.aborted) return Promise.reject(signal.reason);
    if (!this.#watched.has(signal)) {
      this.#watched.add(signal);
      signal.addEventListener("abort", () => this.#drop((call) => call.signal === signal, signal.reason), {
        once: true,
      });
    }
    return new Promise<unknown>((resolve, reject) => {
      this.#queue.push({ request: { task: task.name, context, part }, signal, advance, timer, resolve, reject });
      this.#dispatch();
    }) as Promise<Output>;
  }

  /** The same workers, with each part told to a timer. */
  timedBy(timer: Timer): Workers {
    return {
      size: this.size,
      run: (task, context, part, signal, advance) => this.run(task, context, part, signal, advance, timer),
    };
  }

  /** Stops every worker, and rejects the calls that are open. */
  close(): void {
    this.#drop(() => true, new DOMException("The workers were stopped", "AbortError"));
    for (const slot of this.#slots) this.#retire(slot);
  }

  #drop(unwanted: (call: Call) => boolean, reason: unknown): void {
    for (const call of this.#queue) if (unwanted(call)) call.reject(reason);
    this.#queue = this.#queue.filter((call) => !unwanted(call));
    for (const slot of this.#slots) if (slot.call && unwanted(slot.call)) this.#retire(slot, reason);
    this.#dispatch();
  }

  /** Takes its call from a worker. */
  #release(slot: Slot): Call | undefined {
    const { call } = slot;
    slot.call = undefined;
    if (slot.ready) call?.timer?.stop();
    return call;
  }

  #retire(slot: Slot, reason?: unknown): void {
    // Terminating alone can leave a busy worker running for a while; the flag stops it at its next checkpoint.
    Atomics.store(slot.cancelled, 0, 1);
    slot.worker.terminate();
    this.#release(slot)?.reject(reason);
    this.#slots.delete(slot);
  }

  #start(): Slot {
    const worker = new Worker(this.url, { type: "module", name: WORKER_NAME });
    const slot: Slot = { worker, cancelled: new Int32Array(new SharedArrayBuffer(4)), ready: false };
    worker.onmessage = ({ data }: MessageEvent<Reply | Advanced | typeof READY>): void => {
      if (data === READY) {
        slot.ready = true;
        return slot.call?.timer?.start();
      }
      if ("stage" in data) return slot.call?.advance?.(data.stage, data.share);
      const call = this.#release(slot);
      if ("output" in data) call?.resolve(data.output);
      else call?.reject(data.key === undefined ? new Error(data.message) : new InputError(data.key, data.message));
      this.#dispatch();
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      this.#retire(slot, new Error("a worker crashed", { cause: event.message }));
      this.#dispatch();
    };
    this.#slots.add(slot);
    return slot;
  }

  #dispatch(): void {
    while (this.#queue.length > 0) {
      const idle = this.#slots.values().find(({ call }) => !call);
      if (!idle && this.#slots.size >= this.size) return;
      const slot = idle ?? this.#start();
      slot.call = this.#queue.shift()!;
      slot.worker.postMessage({ ...slot.call.request, cancelled: slot.cancelled } satisfies Request);
      if (slot.ready) slot.call.timer?.start();
    }
  }
}
