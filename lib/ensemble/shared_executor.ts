import type { Executor, Task } from "../support/tasks.ts";
import type { Pool } from "./pool.ts";

/** Spreads the parts of one realisation over a pool. Its large arrays go into shared memory, once each. */
export function sharedExecutor(
  pool: Pool,
  signal: AbortSignal,
  advance: (task: string, fraction: number) => void,
): Executor {
  const copies = new WeakMap<object, unknown>();
  const share = (value: unknown): unknown => {
    if (value instanceof Float64Array || value instanceof Int32Array) {
      if (!copies.has(value)) {
        const buffer = new SharedArrayBuffer(value.byteLength);
        const copy = value instanceof Float64Array ? new Float64Array(buffer) : new Int32Array(buffer);
        copy.set(value);
        copies.set(value, copy);
      }
      return copies.get(value);
    }
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, share(item)]));
  };
  return {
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
