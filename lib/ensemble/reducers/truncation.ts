/** What the truncation of an entropy has cost, over the realisations. */
import type { Truncation } from "../../questions/answers.ts";
import { type Slot, ticksOf, valuesIn } from "../../spec/layout.ts";
import { Moments } from "../../statistics/moments.ts";
import { rough } from "../../support/errors.ts";
import type { MakeReducer } from "./reducer.ts";

/** For one observable. */
class Losses {
  readonly lostWeight: Moments;
  readonly #excess: Moments;
  /** The realisations in which the budget of work ended before the tolerance was met. */
  #overruns = 0;

  constructor(readonly slots: Truncation<Slot>) {
    this.lostWeight = new Moments(slots.lostWeight.length);
    this.#excess = new Moments(slots.excess.length);
  }

  add(values: Float64Array): void {
    const excess = valuesIn(values, this.slots.excess);
    this.lostWeight.add(valuesIn(values, this.slots.lostWeight));
    this.#excess.add(excess);
    if (excess.some((error) => error > 0)) this.#overruns++;
  }

  warnings(): string[] {
    if (this.#overruns === 0) return [];
    const { name, axes: [time] } = this.slots.excess;
    const times = ticksOf(time);
    const { mean: bias, count } = this.#excess;
    const first = times.reduce((least, time, t) => bias[t] > 0 ? Math.min(least, time) : least, Infinity);
    const worst = bias.reduce((at, error, t) => error > bias[at] ? t : at, 0);
    return [
      `${name} reached its budget of work before its tolerance in ${this.#overruns} of ${count} realisations, ` +
      `first at t = ${rough(first)}. They are too entangled to finish, so their best values are kept. That is likely ` +
      `to bias the average, usually downwards, by up to about ${rough(bias[worst])}, at t = ${rough(times[worst])}. ` +
      "If that matters beside stderr, use earlier times or stronger disorder.",
    ];
  }
}

export const truncation: MakeReducer = (_, { truncations }) => {
  const all = truncations.map((slots) => new Losses(slots));
  return {
    add: ({ values }) => all.forEach((losses) => losses.add(values)),
    estimate({ name }) {
      const own = all.find(({ slots }) => slots.lostWeight.name === name);
      return own ? { lostWeight: Array.from(own.lostWeight.mean) } : {};
    },
    warnings: () => all.flatMap((losses) => losses.warnings()),
  };
};
