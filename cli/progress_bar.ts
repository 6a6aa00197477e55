import type { Progress } from "../mod.ts";
import { tell } from "./terminal.ts";

export function durationText(seconds: number): string {
  const [size, unit] = ([[86400, "days"], [3600, "h"], [60, "min"]] as const).find(([size]) => seconds >= 2 * size) ??
    [1, "s"];
  return `${Number((seconds / size).toPrecision(2))} ${unit}`;
}

const WIDTH = 24;
const CLEAR = "\r\x1b[K";

/** Shows on a terminal only, and leaves no trace. */
export class ProgressBar {
  readonly #start = performance.now();
  #last = this.#start;
  #shown = false;

  show({ done, total, fraction }: Progress): void {
    const now = performance.now();
    const filled = Math.round(WIDTH * fraction);
    if (now - this.#last < 200 || fraction === 0 || !Deno.stderr.isTerminal()) return;
    const left = durationText(Math.ceil((now - this.#start) / 1000 * (1 - fraction) / fraction));
    tell(
      `${CLEAR}${"█".repeat(filled)}${"░".repeat(WIDTH - filled)} ${
        Math.floor(100 * fraction)
      }%  ${done}/${total}  ${left} left`,
      "",
    );
    this.#last = now;
    this.#shown = true;
  }

  [Symbol.dispose](): void {
    if (this.#shown) tell(CLEAR, "");
  }
}
