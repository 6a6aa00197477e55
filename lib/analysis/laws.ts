/** The laws that can be fitted to the mean of an observable. */
import type { ObservableName } from "../observables/table.ts";
import type { Spec } from "../spec/spec.ts";
import { derivativeAt } from "../statistics/regression.ts";
import { front } from "./front.ts";
import { peaks } from "./peaks.ts";
import { type Averaged, type Line, type Quantity, slopeThrough } from "./quantity.ts";

export interface Law {
  /** The default start of the time range, and the time that it must stay above. */
  from: number;
  above: number;
  /** If the law is a light cone: the name of what marks a time at each distance. */
  mark?: string;
  /**
   * Most runs store this observable, whatever they study. So its rows come after those of the others, and a time range
   * too short for it does not stop their fits.
   */
  isSecondary?: true;
  /** If the law is a straight line, in these variables. Its slope is then the first quantity. */
  line?: Line;
  /** A law may choose from the data what to report. */
  quantities(data: Averaged, spec: Spec, distances?: number[]): Quantity[] | Promise<Quantity[]>;
}

/** A value ~ t^-p has ln value = intercept + p (-ln t). */
export const POWER_LAW: Line = { x: (time) => -Math.log(time), y: Math.log, value: Math.exp };

/** The slope of a line over the time range. With the name `running`, also its local slope dy/dx at each time. */
function straight(quantity: string, above: number, line: Line, running?: string): Law {
  const quantities: Law["quantities"] = ({ times }) => {
    const xs = times.map(line.x);
    const slope = { quantity, ...slopeThrough((mean) => ({ xs, ys: Array.from(mean, line.y) })) };
    if (!running) return [slope];
    const local = times.map((time, k): Quantity => ({
      quantity: running,
      time,
      of: (mean) => derivativeAt(xs, (t) => line.y(mean[t]), k),
    }));
    return [slope, ...local];
  };
  return { from: 100, above, line, quantities };
}

const logarithmic = straight("slope against ln t", 0, { x: Math.log, y: Number, value: Number });
const doublyLogarithmic = straight("slope against ln ln t", 1, {
  x: (time) => Math.log(Math.log(time)),
  y: Number,
  value: Number,
});

export const LAWS: Partial<Record<ObservableName, Law>> = {
  fluctuation: straight("alpha", 0, POWER_LAW),
  entropy: logarithmic,
  renyi2: logarithmic,
  mutualInformation: logarithmic,
  numberEntropy: doublyLogarithmic,
  qfi: doublyLogarithmic,
  correlation: { from: 0, above: 0, mark: "peak", quantities: peaks },
  autocorrelation: straight("beta", 0, POWER_LAW, "beta(t)"),
  otoc: { from: 0, above: 0, mark: "front", quantities: front },
  imbalance: { ...straight("beta", 0, POWER_LAW, "beta(t)"), isSecondary: true },
};
