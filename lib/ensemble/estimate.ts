import { bytesOn } from "../solvers/cost.ts";
import { layoutOf, realizationCost } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import { type RunOptions, sharesRealizations, workerCount } from "./engine.ts";
import { BYTES_PER_VALUE, PROCESS_BYTES, WORKER_BYTES } from "./memory.ts";

/** The process before any work. */
const START_SECONDS = 0.15;

/** The wall time and peak memory of a run, and the number of workers that it keeps busy. */
export interface RunEstimate {
  seconds: number;
  bytes: number;
  workers: number;
}

export function estimateRun(specs: Spec[], options: RunOptions): RunEstimate {
  const available = workerCount(options);
  const total = { seconds: START_SECONDS, bytes: 0, workers: 1 };
  let results = 0;
  for (const spec of specs) {
    const cost = realizationCost(spec);
    const shared = sharesRealizations(spec, cost, available);
    const workers = shared ? available : Math.min(available, spec.realizations);
    const cores = Math.min(workers, navigator.hardwareConcurrency);
    // About a fifth of a shared realisation is done by one thread.
    total.seconds += cost.seconds * spec.realizations * (shared ? 0.2 + 0.8 / cores : 1 / cores);
    results += BYTES_PER_VALUE * layoutOf(spec).length;
    total.bytes = Math.max(
      total.bytes,
      PROCESS_BYTES + results + workers * WORKER_BYTES + (shared ? bytesOn(cost, workers) : workers * bytesOn(cost, 1)),
    );
    total.workers = Math.max(total.workers, workers);
  }
  return { ...total, bytes: Math.round(total.bytes) };
}
