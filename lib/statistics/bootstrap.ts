import { PURPOSE, randomStream } from "../support/random.ts";
import type { Turns } from "../support/turns.ts";

const REPLICAS = 400;

function groupsFor(length: number): number {
  return Math.max(50, Math.min(500, Math.floor(1e6 / length)));
}

/** What resampling some realisations of `length` values takes: the numbers held, and those added up. */
export function bootstrapCost(length: number, realizations: number): { held: number; added: number } {
  const held = length * Math.min(realizations, groupsFor(length));
  return { held, added: REPLICAS * held };
}

/**
 * Resamples whole realisations, which keeps the correlations between their times. Many realisations are first summed
 * into at most a few hundred groups, so the memory does not grow with their number.
 */
export class Bootstrap {
  readonly #sums: Float64Array[] = [];
  readonly #counts: number[] = [];
  readonly #groups: number;
  count = 0;

  constructor(readonly length: number) {
    this.#groups = groupsFor(length);
  }

  add(values: ArrayLike<number>): void {
    const group = this.count++ % this.#groups;
    const sum = this.#sums[group] ??= new Float64Array(this.length);
    for (let k = 0; k < sum.length; k++) sum[k] += values[k];
    this.#counts[group] = (this.#counts[group] ?? 0) + 1;
  }

  #mean(groups: number[]): Float64Array {
    const total = new Float64Array(this.length);
    const count = groups.reduce((sum, group) => sum + this.#counts[group], 0);
    for (const group of groups) for (let k = 0, sum = this.#sums[group]; k < total.length; k++) total[k] += sum[k];
    return total.map((sum) => sum / count);
  }

  /** The mean of the values. */
  mean(): Float64Array {
    return this.#mean([...this.#sums.keys()]);
  }

  /** The standard error of some statistics of the mean. It is null where over a tenth of the replicas have no value. */
  async errors(statistics: (mean: Float64Array) => number[], seed: number, turns: Turns): Promise<(number | null)[]> {
    const random = randomStream(seed, 0, PURPOSE.resampling);
    const groups = this.#sums.length;
    const replicas: number[][] = [];
    while (replicas.length < REPLICAS) {
      replicas.push(statistics(this.#mean(this.#sums.map(() => Math.floor(random() * groups)))));
      await turns.after(groups * this.length);
    }
    return replicas[0].map((_, k) => {
      const values = replicas.map((replica) => replica[k]).filter(Number.isFinite);
      if (groups < 2 || values.length < 0.9 * REPLICAS) return null;
      const centre = values.reduce((sum, x) => sum + x) / values.length;
      return Math.sqrt(
        values.reduce((sum, x) => sum + (x - centre) ** 2, 0) / (values.length - 1) * groups / (groups - 1),
      );
    });
  }
}
