/** An option by which the command says that its own thread has nothing to do but compute. It is not public. */
export const IDLE: unique symbol = Symbol("idle");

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
  /** The same for outputs too large to hold at once: `take` is given each, in any order. */
  each<Context, Part, Output>(
    task: Task<Context, Part, Output>,
    context: Context,
    parts: Part[],
    take: (output: Output, part: number) => void,
  ): Promise<void>;
  /** For long work that has no parts. */
  advance: Advance;
}

export function executorOf(each: Executor["each"], advance: Advance): Executor {
  return {
    each,
    advance,
    async map<Context, Part, Output>(
      task: Task<Context, Part, Output>,
      context: Context,
      parts: Part[],
    ): Promise<Output[]> {
      const outputs = Array<Output>(parts.length);
      await each(task, context, parts, (output, k) => outputs[k] = output);
      return outputs;
    },
  };
}

/** Runs the parts one by one on this thread, and waits for `pause` after each. */
export function serialExecutor(advance: Advance = (): void => {}, pause?: () => Promise<void>): Executor {
  return executorOf(async (task, context, parts, take) => {
    for (const [k, part] of parts.entries()) {
      take(await task.run(context, part), k);
      advance(task.name, (k + 1) / parts.length);
      await pause?.();
    }
  }, advance);
}

/** Cuts a list into runs of some length. */
export function inParts<T>(list: T[], length: number): T[][] {
  return Array.from({ length: Math.ceil(list.length / length) }, (_, k) => list.slice(k * length, (k + 1) * length));
}

/** A function that computes its value at the first call and keeps it. */
export function once<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: compute() }).value;
}
