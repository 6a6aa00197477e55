import type { ModelParameters } from "./parameters.ts";
import type { TimeRange } from "./times.ts";

export type BasisName = "anderson" | "hartree-fock";

/** The keys of a resolved spec that a method sees: the model, the times, and the settings of the methods. */
export interface Problem extends ModelParameters {
  times: number[] | TimeRange;
  /** The length of a window along each axis. */
  window?: number[];
  basis: BasisName;
  tolerance: number;
  entropyTolerance?: number;
}

/** An estimate for one realisation, on one core of the machine in `docs/performance.md`. */
export interface Cost {
  seconds: number;
  bytes: number;
  /** What each worker needs as well, for the part that it has in hand. */
  bytesPerWorker?: number;
  /** The seconds of each task, by its name. */
  stages: Record<string, number>;
  /** How well the work splits into parts that workers can share. */
  divisible: "no" | "coarsely" | "finely";
}

/** Of two pieces of work on one realisation. It splits as the longer does. */
export function addedCosts(a: Cost, b: Cost): Cost {
  const stages = { ...a.stages };
  for (const [name, seconds] of Object.entries(b.stages)) stages[name] = (stages[name] ?? 0) + seconds;
  return {
    seconds: a.seconds + b.seconds,
    bytes: a.bytes + b.bytes,
    bytesPerWorker: Math.max(a.bytesPerWorker ?? 0, b.bytesPerWorker ?? 0),
    stages,
    divisible: (a.seconds > b.seconds ? a : b).divisible,
  };
}
