/** Tells how far a stage of some work has come, from 0 to 1. */
export type Advance = (stage: string, share: number) => void;

/** A pure function over the parts of one piece of work. Its name lets a worker find it. */
export interface Task<Context, Part, Output> {
  name: string;
  run(context: Context, part: Part, advance?: Advance): Output | Promise<Output>;
}

/** Runs a task's parts, here or on workers. The parts never depend on who runs them, so neither do the numbers. */
export interface Executor {
  /** The task's name is the stage that it reports. */
  map<Context, Part, Output>(task: Task<Context, Part, Output>, context: Context, parts: Part[]): Promise<Output[]>;
  /** For long work that has no parts. */
  advance: Advance;
}

/** Runs the parts one by one on this thread, and waits for `pause` after each. */
export function serialExecutor(advance: Advance = (): void => {}, pause?: () => Promise<void>): Executor {
  return {
    advance,
    async map<Context, Part, Output>(
      task: Task<Context, Part, Output>,
      context: Context,
      parts: Part[],
    ): Promise<Output[]> {
      const outputs: Output[] = [];
      for (const part of parts) {
        outputs.push(await task.run(context, part));
        advance(task.name, outputs.length / parts.length);
        await pause?.();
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
