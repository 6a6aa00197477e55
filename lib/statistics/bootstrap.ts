import { PURPOSE, randomStream } from "../support/random.ts";
import type { Turns } from "../support/turns.ts";

export const REPLICAS = 400;

/** A statistic is not trusted if fewer replicas than this give it a value. */
const ENOUGH_REPLICAS = 0.9 * REPLICAS;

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

  /** The `main` values set the number of groups, so that carrying others along does not change their errors. */
  constructor(readonly length: number, main = length) {
    this.#groups = groupsFor(main);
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

  /** The means of resampled realisations. One seed always draws the same ones. */
  async *#replicas(seed: number, turns: Turns): AsyncGenerator<Float64Array> {
    const random = randomStream(seed, 0, PURPOSE.resampling);
    const groups = this.#sums.length;
    for (let replica = 0; replica < REPLICAS; replica++) {
      yield this.#mean(this.#sums.map(() => Math.floor(random() * groups)));
      await turns.after(groups * this.length);
    }
  }

  /** The standard error of some statistics of the mean. It is null where over a tenth of the replicas have no value. */
  async errors(statistics: (mean: Float64Array) => number[], seed: number, turns: Turns): Promise<(number | null)[]> {
    const groups = this.#sums.length;
    const spreads: { count: number; centre: number; squares: number }[] = [];
    for await (const replica of this.#replicas(seed, turns)) {
      statistics(replica).forEach((value, k) => {
        const spread = spreads[k] ??= { count: 0, centre: 0, squares: 0 };
        if (!Number.isFinite(value)) return;
        const step = value - spread.centre;
        spread.centre += step / ++spread.count;
        spread.squares += step * (value - spread.centre);
      });
    }
    return spreads.map(({ count, squares }) =>
      groups < 2 || count < ENOUGH_REPLICAS ? null : Math.sqrt(squares / (count - 1) * groups / (groups - 1))
    );
  }

  /**
   * The chance that noise makes a sum of squared deviations reach `observed`: (1 + replicas that do) / (1 + replicas).
   * Replicas of G groups vary less than new samples would, so their squares are raised by G / (G - 1), as in `errors`.
   */
  async chanceOf(
    observed: number,
    squares: (mean: Float64Array) => number,
    seed: number,
    turns: Turns,
  ): Promise<number | null> {
    const groups = this.#sums.length;
    const found: number[] = [];
    for await (const replica of this.#replicas(seed, turns)) found.push(squares(replica) * groups / (groups - 1));
    const known = found.filter(Number.isFinite);
    if (known.length < ENOUGH_REPLICAS) return null;
    return (1 + known.filter((value) => value >= observed).length) / (1 + known.length);
  }
}
