import { InputError } from "../support/errors.ts";
import type { Advance, Task } from "../support/tasks.ts";
import { type Advanced, type Reply, type Request, WORKER_NAME, WORKER_URL } from "./worker.ts";

interface Call {
  request: Omit<Request, "cancelled">;
  signal: AbortSignal;
  advance?: Advance;
  resolve(output: unknown): void;
  reject(reason: unknown): void;
}

interface Slot {
  worker: Worker;
  cancelled: Int32Array;
  call?: Call;
}

/** Whether a worker can start without a permission that this process lacks. */
export function workersAllowed(): boolean {
  if (typeof Worker === "undefined" || typeof SharedArrayBuffer === "undefined") return false;
  if (!WORKER_URL.startsWith("file:") || Deno.build.standalone) return true;
  return Deno.permissions.querySync({ name: "read", path: new URL(WORKER_URL) }).state === "granted";
}

/** Workers that start when they are needed. One that is cancelled or crashes is replaced by the next call. */
export class Pool {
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
  ): Promise<Output> {
    if (signal.aborted) return Promise.reject(signal.reason);
    if (!this.#watched.has(signal)) {
      this.#watched.add(signal);
      signal.addEventListener("abort", () => this.#drop((call) => call.signal === signal, signal.reason), {
        once: true,
      });
    }
    return new Promise<unknown>((resolve, reject) => {
      this.#queue.push({ request: { task: task.name, context, part }, signal, advance, resolve, reject });
      this.#dispatch();
    }) as Promise<Output>;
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

  #retire(slot: Slot, reason?: unknown): void {
    // Terminating alone can leave a busy worker running for a while; the flag stops it at its next checkpoint.
    Atomics.store(slot.cancelled, 0, 1);
    slot.worker.terminate();
    slot.call?.reject(reason);
    this.#slots.delete(slot);
  }

  #start(): Slot {
    const worker = new Worker(this.url, { type: "module", name: WORKER_NAME });
    const slot: Slot = { worker, cancelled: new Int32Array(new SharedArrayBuffer(4)) };
    worker.onmessage = ({ data }: MessageEvent<Reply | Advanced>): void => {
      if ("stage" in data) return slot.call?.advance?.(data.stage, data.share);
      if ("output" in data) slot.call?.resolve(data.output);
      else slot.call?.reject(data.key === undefined ? new Error(data.message) : new InputError(data.key, data.message));
      slot.call = undefined;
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
    }
  }
}
