import { bytesOn } from "../solvers/cost.ts";
import { realizationCost } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import { type RunOptions, sharesRealizations, workerCount, type Workload } from "./engine.ts";
import { PROCESS_BYTES, resultBytes, WORKER_BYTES } from "./memory.ts";

/** The process before any work. */
const START_SECONDS = 0.15;

/** The wall time and peak memory of a run, and the number of workers that it keeps busy. */
export interface RunEstimate {
  seconds: number;
  bytes: number;
  workers: number;
}

/** `specs` are those of the result, and `work` is what is still to be computed for it. */
export function estimateRun(specs: Spec[], work: Workload[], options: RunOptions): RunEstimate {
  const available = workerCount(options);
  const held = PROCESS_BYTES + specs.reduce((sum, spec) => sum + resultBytes(spec), 0);
  const total = { seconds: START_SECONDS, bytes: held, workers: 1 };
  for (const { spec, count } of work) {
    const cost = realizationCost(spec);
    const shared = sharesRealizations(spec, cost, available);
    const workers = shared ? available : Math.min(available, count);
    const cores = Math.min(workers, navigator.hardwareConcurrency);
    // About a fifth of a shared realisation is done by one thread.
    total.seconds += cost.seconds * count * (shared ? 0.2 + 0.8 / cores : 1 / cores);
    total.bytes = Math.max(
      total.bytes,
      held + workers * WORKER_BYTES + (shared ? bytesOn(cost, workers) : workers * bytesOn(cost, 1)),
    );
    total.workers = Math.max(total.workers, workers);
  }
  return { ...total, bytes: Math.round(total.bytes) };
}
