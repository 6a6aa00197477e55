/** The program that each worker runs. The pool imports it too, so that `deno compile` and `deno install` take it along. */
import { watchFlag } from "../support/checkpoint.ts";
import { InputError, messageOf } from "../support/errors.ts";
import { type AnyTask, TASKS } from "./tasks.ts";

export const WORKER_URL: string = import.meta.url;
export const WORKER_NAME = "lbit worker";

export interface Request {
  task: string;
  context: unknown;
  part: unknown;
  /** Raised by the pool when the answer is no longer wanted. */
  cancelled: Int32Array;
}

/** `key` is set for an `InputError`. */
export type Reply = { output: unknown } | { message: string; key?: string };

/** What a worker may say before its reply. */
export interface Advanced {
  stage: string;
  share: number;
}

/** What a worker says once, when its program has loaded. */
export const READY = "ready";

/** The least milliseconds between two of those. */
const QUIET = 100;

const loadedTasks = new Map<string, AnyTask>();

/** For a worker's program that imports this one, and has more to offer. */
export function addTask(task: AnyTask): void {
  loadedTasks.set(task.name, task);
}

async function answer({ task, context, part, cancelled }: Request): Promise<Reply> {
  watchFlag(cancelled);
  let last = performance.now();
  const advance = (stage: string, share: number): void => {
    if (performance.now() - last < QUIET) return;
    last = performance.now();
    scope.postMessage({ stage, share } satisfies Advanced);
  };
  try {
    const found = loadedTasks.get(task) ?? loadedTasks.set(task, await TASKS[task]()).get(task)!;
    return { output: await found.run(context as never, part as never, advance) };
  } catch (error) {
    return { message: messageOf(error), key: error instanceof InputError ? error.key : undefined };
  }
}

const scope = globalThis as unknown as Pick<Worker, "onmessage" | "postMessage"> & { name?: string };
if (scope.name === WORKER_NAME) {
  scope.onmessage = async ({ data }): Promise<void> => scope.postMessage(await answer(data));
  scope.postMessage(READY);
}
