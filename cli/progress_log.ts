import type { Progress } from "../mod.ts";
import { durationText, progressText } from "./progress_bar.ts";
import { tell } from "./terminal.ts";

/** In seconds. */
const FIRST_PAUSE = 10;
const LONGEST_PAUSE = 600;

/** The seconds until the next line of a run that has lasted so long. */
export function pauseAfter(seconds: number): number {
  return Math.min(Math.max(FIRST_PAUSE, seconds), LONGEST_PAUSE);
}

/** For a file or a pipe: plain lines, ever rarer. They go by the clock, so a run that is stuck shows as such. */
export class ProgressLog {
  readonly #start = performance.now();
  #timer = this.#schedule();
  #latest?: Progress;
  #shown = false;

  get #seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  #schedule(): ReturnType<typeof setTimeout> {
    return setTimeout(() => {
      this.#write();
      this.#timer = this.#schedule();
    }, 1000 * pauseAfter(this.#seconds));
  }

  #write(): void {
    const state = this.#latest ? progressText(this.#latest, this.#seconds) : "working";
    tell(`progress after ${durationText(this.#seconds)}: ${state}`);
    this.#shown = true;
  }

  show(progress: Progress): void {
    this.#latest = progress;
  }

  [Symbol.dispose](): void {
    clearTimeout(this.#timer);
    if (this.#shown && this.#latest?.fraction === 1) this.#write();
  }
}
