/** Refuses work that cannot fit in memory, from its estimate and before any of it is allocated. */
import { bytesOn, realizationCost } from "../spec/cost.ts";
import { layoutOf } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import { InputError, show } from "../support/errors.ts";
import { once } from "../support/tasks.ts";

/** What is assumed where the process may not ask. */
const ASSUMED_BYTES = 16e9;
/** A value of a result is held as its sample, its moments, and the lists of the mean and the error. */
export const BYTES_PER_VALUE = 48;

const machineBytes = once((): number => {
  const mayAsk = Deno.permissions.querySync({ name: "sys", kind: "systemMemoryInfo" }).state === "granted";
  return mayAsk && Deno.systemMemoryInfo().total || ASSUMED_BYTES;
});

export function checkMemory(spec: Spec, bytes: number): void {
  const gigabytes = (count: number): string => `${Number((count / 1e9).toPrecision(2))} GB`;
  if (bytes <= machineBytes()) return;
  throw new InputError(
    "size",
    `size must be small enough for ${gigabytes(machineBytes())} of memory; got ${show(spec.size)}, which needs about ` +
      `${gigabytes(bytes)}. Stronger disorder, earlier times or a larger tolerance need less.`,
  );
}

/**
 * How many workers fit at once beside a spec's result, each with a realisation of its own or all with one that is
 * `shared`. It is at least one, or the spec is refused.
 */
export function workersInMemory(spec: Spec, shared = false): number {
  const cost = realizationCost(spec);
  const result = BYTES_PER_VALUE * layoutOf(spec).length;
  checkMemory(spec, bytesOn(cost, 1) + result);
  const room = Math.max(1, 0.7 * machineBytes() - result - (shared ? cost.bytes : 0));
  return Math.max(1, Math.floor(room / (shared ? cost.bytesPerWorker ?? 0 : bytesOn(cost, 1))));
}
