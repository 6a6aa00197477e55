import type { Progress } from "../mod.ts";
import { tell } from "./terminal.ts";

export function durationText(seconds: number): string {
  const [size, unit] = ([[86400, "days"], [3600, "h"], [60, "min"]] as const).find(([size]) => seconds >= 2 * size) ??
    [1, "s"];
  return `${Number((seconds / size).toPrecision(2))} ${unit}`;
}

/** Such as "40%  8/20  3 min left", and under a target "40%  80/200  error 0.016  3 min left". */
export function progressText({ done, total, fraction, error }: Progress, seconds: number): string {
  const accuracy = error === undefined ? "" : `  error ${Number(error.toPrecision(2))}`;
  const reached = `${Math.floor(100 * fraction)}%  ${done}/${total}${accuracy}`;
  if (fraction === 0 || fraction === 1) return reached;
  return `${reached}  ${durationText(Math.ceil(seconds * (1 - fraction) / fraction))} left`;
}

const WIDTH = 24;
const CLEAR = "\r\x1b[K";

/** For a terminal. It leaves no trace. */
export class ProgressBar {
  readonly #start = performance.now();
  #last = this.#start;
  #shown = false;

  show(progress: Progress): void {
    const now = performance.now();
    if (now - this.#last < 200 || progress.fraction === 0) return;
    const filled = Math.round(WIDTH * progress.fraction);
    const bar = "█".repeat(filled) + "░".repeat(WIDTH - filled);
    tell(`${CLEAR}${bar} ${progressText(progress, (now - this.#start) / 1000)}`, "");
    this.#last = now;
    this.#shown = true;
  }

  clear(): void {
    if (this.#shown) tell(CLEAR, "");
  }

  [Symbol.dispose](): void {
    this.clear();
  }
}
