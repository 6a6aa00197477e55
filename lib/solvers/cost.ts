/** Estimates of time and memory, on one core of the machine in `docs/reference/performance.md`. */

export interface Price {
  seconds: number;
  bytes: number;
}

/** The pieces of work whose progress is told. Most are the name of a `Task`. */
export type Stage =
  | "orbitals"
  | "period"
  | "motion"
  | "couplings"
  | "driven couplings"
  | "batched couplings"
  | "density"
  | "superposition"
  | "covariance"
  | "site covariance"
  | "coherence"
  | "autocorrelation"
  | "two times"
  | "otoc"
  | "free products"
  | "free particles"
  | "slabs"
  | "bath"
  | "entanglement"
  | "evolution"
  | "windows";

/** The seconds of each. */
export type Stages = Partial<Record<Stage, number>>;

/** Of one realisation. */
export interface Cost extends Price {
  /** What each worker needs as well, for the part that it has in hand. */
  bytesPerWorker?: number;
  stages: Stages;
  /** How well the work splits into parts that workers can share. */
  divisible: "no" | "coarsely" | "finely";
}

export function together(...prices: Price[]): Price {
  return prices.reduce((sum, { seconds, bytes }) => ({ seconds: sum.seconds + seconds, bytes: sum.bytes + bytes }), {
    seconds: 0,
    bytes: 0,
  });
}

export function addedStages(...all: Stages[]): Stages {
  const sum: Stages = {};
  for (const [stage, seconds] of all.flatMap(Object.entries) as [Stage, number][]) {
    sum[stage] = (sum[stage] ?? 0) + seconds;
  }
  return sum;
}

export const secondsOf = (stages: Stages): number => Object.values(stages).reduce((a, b) => a + b, 0);

/** Of two pieces of work on one realisation. It splits as the longer does. */
export function addedCosts(a: Cost, b: Cost): Cost {
  return {
    ...together(a, b),
    bytesPerWorker: Math.max(a.bytesPerWorker ?? 0, b.bytesPerWorker ?? 0),
    stages: addedStages(a.stages, b.stages),
    divisible: (a.seconds > b.seconds ? a : b).divisible,
  };
}

/** The memory of one realisation that some workers share. */
export function bytesOn({ bytes, bytesPerWorker = 0 }: Cost, workers: number): number {
  return bytes + workers * bytesPerWorker;
}
