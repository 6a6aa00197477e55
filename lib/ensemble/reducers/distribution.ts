/** The `statistics` of a spec. Unlike a mean, they need every realisation at once. */
import { OBSERVABLES } from "../../observables/table.ts";
import { cutsOf } from "../../solvers/route.ts";
import { lengthOfSlots, type Slot } from "../../spec/layout.ts";
import { checkDistributionFits } from "../../spec/limits.ts";
import { routeOf } from "../../spec/plan.ts";
import type { Spec } from "../../spec/spec.ts";
import { samplesForQuantile, shareOfStatistic, statisticOf } from "../../statistics/distribution.ts";
import type { Sample } from "../measure.ts";
import { type Estimate, type GappedSeries, gappedSeriesOf } from "../series.ts";
import type { MakeReducer, Reducer } from "./reducer.ts";

/** Below this, a value is the rounding of the larger numbers that it came from. */
const ROUNDING = 1e-14;

/** The error that a value of one realisation may have. */
function resolutionOf(spec: Spec, { name }: Slot): number {
  const cuts = cutsOf(routeOf(spec));
  return Math.max(ROUNDING, (OBSERVABLES[name].entropic ? cuts?.entropyTolerance : cuts?.tolerance) ?? 0);
}

class Distribution implements Reducer {
  readonly #samples: Float64Array[] = [];
  readonly #length: number;

  constructor(readonly spec: Spec, readonly names: string[], readonly slots: Slot[]) {
    this.#length = lengthOfSlots(slots);
  }

  add({ values }: Sample): void {
    // A target may take more realisations than were expected of it.
    checkDistributionFits(this.spec, this.#samples.length + 1, this.#length);
    this.#samples.push(values.slice(0, this.#length));
  }

  /** Value number k of every realisation, rising. */
  #rising(k: number): Float64Array {
    return Float64Array.from(this.#samples, (values) => values[k]).sort();
  }

  estimate(slot: Slot): Partial<Estimate> {
    const found = this.names.map(() => ({
      value: new Float64Array(slot.length),
      stderr: new Float64Array(slot.length),
    }));
    for (let k = 0; k < slot.length; k++) {
      const rising = this.#rising(slot.offset + k);
      this.names.forEach((name, n) => {
        const { value, stderr } = statisticOf(name, rising);
        found[n].value[k] = value ?? NaN;
        found[n].stderr[k] = stderr ?? NaN;
      });
    }
    const shaped = (values: Float64Array): GappedSeries => gappedSeriesOf(values, { ...slot, offset: 0 });
    const entries = found.map(({ value, stderr }, n) =>
      [this.names[n], { value: shaped(value), stderr: stderr.every(Number.isNaN) ? null : shaped(stderr) }] as const
    );
    return { statistics: Object.fromEntries(entries) };
  }

  #countWarnings(): string[] {
    const count = this.#samples.length;
    return this.names.flatMap((name) => {
      const p = shareOfStatistic(name);
      if (p === undefined || count >= samplesForQuantile(p)) return [];
      return `The statistic ${name} needs ${
        samplesForQuantile(p)
      } realisations for an error, and there are ${count}. ` + "Its stderr is null until you take more.";
    });
  }

  /** The logarithm gives the smallest samples the most weight, and those may be smaller than the method can see. */
  #typicalWarnings(slot: Slot): string[] {
    const least = new Float64Array(slot.length).fill(Infinity);
    for (const values of this.#samples) least.forEach((x, k) => least[k] = Math.min(x, values[slot.offset + k]));
    const resolution = resolutionOf(this.spec, slot);
    const some = (count: number): string => `${count} of the ${slot.length} values of ${slot.name}`;
    const undefinedAt = least.filter((x) => x <= 0).length;
    const unresolved = least.filter((x) => x > 0 && x < resolution).length;
    return [
      ...undefinedAt
        ? [
          `The statistic typical is null for ${some(undefinedAt)}, where a realisation is 0 or less. ` +
          "It is exp(mean of ln x), which needs x > 0. Use the median there.",
        ]
        : [],
      ...unresolved
        ? [
          `The statistic typical may be wrong for ${some(unresolved)}, where a realisation is smaller than its own ` +
          `error of up to ${resolution}. The logarithm gives such small values much weight. Lower the tolerance, or use the median.`,
        ]
        : [],
    ];
  }

  warnings(): string[] {
    if (this.#samples.length === 0) return [];
    const typical = this.names.includes("typical") ? this.slots.flatMap((slot) => this.#typicalWarnings(slot)) : [];
    return [...this.#countWarnings(), ...typical];
  }
}

export const distribution: MakeReducer = (spec, { slots }) =>
  spec.statistics ? new Distribution(spec, spec.statistics, slots) : { add(): void {} };
