/** Counts the realisations in which a truncated entropy reached its budget before its tolerance, and warns of them. */
import { usedTimes } from "../model/environment.ts";
import { layoutOf, type Slot } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import type { Moments } from "../statistics/moments.ts";
import { rough } from "../support/errors.ts";

function valuesIn(values: Float64Array, { offset, length }: Slot): Float64Array {
  return values.subarray(offset, offset + length);
}

export class Overruns {
  readonly #slots: Slot[];
  readonly #counts: number[];

  constructor(readonly spec: Spec) {
    this.#slots = layoutOf(spec).truncations.map(({ excess }) => excess);
    this.#counts = this.#slots.map(() => 0);
  }

  add(values: Float64Array): void {
    this.#slots.forEach((slot, k) => this.#counts[k] += Number(valuesIn(values, slot).some((error) => error > 0)));
  }

  /** `moments` are those of the same realisations. */
  warnings({ mean, count }: Moments): string[] {
    const times = usedTimes(this.spec);
    const timeText = (time: number): string => `t = ${rough(time)}`;
    return this.#slots.flatMap((slot, k) => {
      if (this.#counts[k] === 0) return [];
      const bias = valuesIn(mean, slot);
      const first = times.reduce((least, time, t) => bias[t] > 0 ? Math.min(least, time) : least, Infinity);
      const worst = bias.reduce((at, error, t) => error > bias[at] ? t : at, 0);
      return `${slot.name} reached its budget of work before its tolerance in ${this.#counts[k]} of ${count} ` +
        `realisations, first at ${timeText(first)}. Their best values are kept. That is likely to bias the average, ` +
        `usually downwards, by up to about ${rough(bias[worst])}, at ${timeText(times[worst])}.`;
    });
  }
}
