import type { Advance, Executor, Task } from "../support/tasks.ts";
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
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, share(item)]));
  };
  return {
    advance,
    map<Context, Part, Output>(task: Task<Context, Part, Output>, context: Context, parts: Part[]): Promise<Output[]> {
      const shared = share(context) as Context;
      let done = 0;
      return Promise.all(parts.map(async (part) => {
        const output = await pool.run(task, shared, part, signal);
        advance(task.name, ++done / parts.length);
        return output;
      }));
    },
  };
}
