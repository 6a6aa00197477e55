/** Refuses work that cannot fit in memory, from its estimate and before any of it is allocated. */
import { bytesOn } from "../solvers/cost.ts";
import { layoutOf, realizationCost, resultLength } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import { expectedCount } from "../spec/target.ts";
import { InputError, show } from "../support/errors.ts";
import { once } from "../support/tasks.ts";
import { memoryLimit } from "./memory_limit.ts";

/** The process, and each worker, before any work. */
export const PROCESS_BYTES = 7e7;
export const WORKER_BYTES = 5e7;
/** A value of a result is held as its sample, its moments, and the lists of the mean and the error. */
export const BYTES_PER_VALUE = 48;

/** This is small beside what the process holds already, so the limit need not be looked up. */
const ALWAYS_FITS = 1e6;

const limit = once(memoryLimit);

export function checkMemory(spec: Spec, bytes: number): void {
  if (bytes <= ALWAYS_FITS) return;
  const gigabytes = (count: number): string => `${Number((count / 1e9).toPrecision(2))} GB`;
  const { bytes: most, origin } = limit();
  if (bytes <= most) return;
  throw new InputError(
    "size",
    `size must be small enough for ${gigabytes(most)} of memory; got ${show(spec.size)}, which needs about ` +
      `${gigabytes(bytes)}. Stronger disorder, earlier times or a larger tolerance need less.` +
      (origin ? ` ${origin}` : ""),
  );
}

/** What the `statistics` of a spec hold, which is every realisation. */
export function heldBytes(spec: Spec): number {
  return spec.statistics ? Float64Array.BYTES_PER_ELEMENT * expectedCount(spec) * layoutOf(spec).length : 0;
}

/** The result, and what is held to make it. */
export const resultBytes = (spec: Spec): number => BYTES_PER_VALUE * resultLength(spec) + heldBytes(spec);

/** One realisation and the result. */
export function leastBytes(spec: Spec): number {
  return bytesOn(realizationCost(spec), 1) + resultBytes(spec);
}

/**
 * How many workers fit at once beside a spec's result, each with a realisation of its own or all with one that is
 * `shared`. It is at least one, or the spec is refused.
 */
export function workersInMemory(spec: Spec, shared = false): number {
  const cost = realizationCost(spec);
  const result = resultBytes(spec);
  checkMemory(spec, leastBytes(spec));
  const room = 0.7 * limit().bytes - PROCESS_BYTES - result - (shared ? cost.bytes : 0);
  const each = WORKER_BYTES + (shared ? cost.bytesPerWorker ?? 0 : bytesOn(cost, 1));
  return Math.max(1, Math.floor(room / each));
}

/** On one worker: the memory under which a run of some points is refused, and what it takes with Deno's own. */
export function neededBytes(points: Spec[]): { least: number; usual: number } {
  const least = Math.max(...points.map(leastBytes));
  return { least, usual: least + PROCESS_BYTES + WORKER_BYTES };
}
