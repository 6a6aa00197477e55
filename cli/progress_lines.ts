import type { Progress } from "../mod.ts";
import { tell } from "./terminal.ts";

/** The least milliseconds between two lines. */
const QUIET = 200;

/** For a program that shows the progress itself. */
export class ProgressLines {
  #last = -Infinity;

  show(progress: Progress): void {
    if (performance.now() - this.#last < QUIET && progress.fraction < 1) return;
    this.#last = performance.now();
    tell(JSON.stringify({ progress }));
  }

  [Symbol.dispose](): void {}
}
