import { TIMES_PER_PASS } from "../../../kernel/tables.ts";
import { withScratch } from "../../../kernel/wasm.ts";

/** Calls `work` for each run of times that the kernel takes at once, with the index of the run's first time. */
export function inPasses(times: readonly number[], work: (times: number[], first: number) => void): void {
  const length = Math.ceil(times.length / Math.ceil(times.length / TIMES_PER_PASS));
  for (let first = 0; first < times.length; first += length) {
    withScratch(() => work(times.slice(first, first + length), first));
  }
}
