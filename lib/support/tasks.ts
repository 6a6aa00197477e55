/** A pure function over the parts of one piece of work. Its name lets a worker find it. */
export interface Task<Context, Part, Output> {
  name: string;
  run(context: Context, part: Part): Output | Promise<Output>;
}

/** Runs a task's parts, here or on workers. The parts never depend on who runs them, so neither do the numbers. */
export interface Executor {
  map<Context, Part, Output>(task: Task<Context, Part, Output>, context: Context, parts: Part[]): Promise<Output[]>;
}

/** Runs the parts one by one on this thread, calling `between` after each. */
export function serialExecutor(between?: (task: string, fraction: number) => void | Promise<void>): Executor {
  return {
    async map<Context, Part, Output>(
      task: Task<Context, Part, Output>,
      context: Context,
      parts: Part[],
    ): Promise<Output[]> {
      const outputs: Output[] = [];
      for (const part of parts) {
        outputs.push(await task.run(context, part));
        await between?.(task.name, outputs.length / parts.length);
      }
      return outputs;
    },
  };
}

/** A function that computes its value at the first call and keeps it. */
export function once<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: compute() }).value;
}
