import { type Advance, type Executor, executorOf } from "../support/tasks.ts";
import type { Pool } from "./pool.ts";

/** Spreads the parts of one realisation over a pool. Its large arrays go into shared memory, once each. */
export function sharedExecutor(
  pool: Pool,
  signal: AbortSignal,
  advance: Advance,
): Executor {
  const copies = new WeakMap<object, unknown>();
  const share = (value: unknown): unknown => {
    if (value instanceof Float64Array || value instanceof Int32Array || value instanceof Uint8Array) {
      if (value.buffer instanceof SharedArrayBuffer) return value;
      if (!copies.has(value)) {
        const Kind = value.constructor as new (buffer: SharedArrayBuffer) => Float64Array | Int32Array | Uint8Array;
        const copy = new Kind(new SharedArrayBuffer(value.byteLength));
        copy.set(value);
        copies.set(value, copy);
      }
      return copies.get(value);
    }
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(share);
    const shared = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, share(item)]));
    // A sparse matrix no longer changes once it is handed out, so it takes the copies and lets its own arrays go.
    return "start" in value && "index" in value ? Object.assign(value, shared) : shared;
  };
  return executorOf(async (task, context, parts, take) => {
    const shared = share(context) as typeof context;
    let done = 0;
    await Promise.all(parts.map(async (part, k) => {
      take(await pool.run(task, shared, part, signal), k);
      advance(task.name, ++done / parts.length);
    }));
  }, advance);
}
