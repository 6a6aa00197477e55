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
  readonly #tick = (): void => {
    this.#write();
    this.#timer = this.#schedule();
  };
  #timer = this.#schedule();
  #latest?: Progress;
  #shown = false;

  get #seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  /** The first call of `setTimeout` would load Node's timers, which adds a twentieth to the time of a small run. */
  #schedule(): AbortSignal {
    const timer = AbortSignal.timeout(Math.round(1000 * pauseAfter(this.#seconds)));
    timer.addEventListener("abort", this.#tick);
    return timer;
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
    // Without a listener, the timer no longer keeps the process alive.
    this.#timer.removeEventListener("abort", this.#tick);
    if (this.#shown && this.#latest?.fraction === 1) this.#write();
  }
}
