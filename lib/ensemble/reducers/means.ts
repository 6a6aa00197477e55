import { windowsHolding } from "../../spec/holding.ts";
import { isTime, lengthOfSlots, type Slot } from "../../spec/layout.ts";
import { Moments } from "../../statistics/moments.ts";
import { type Estimate, seriesOf } from "../series.ts";
import { convergenceWarnings } from "./convergence.ts";
import type { MakeReducer } from "./reducer.ts";

/** The mean of each value with its standard error, and the same for its change from the smaller window. */
export const means: MakeReducer = (spec, { slots, changes }) => {
  const moments = new Moments(lengthOfSlots([...slots, ...changes]));
  const meanIn = (slot: Slot): Estimate => {
    const errors = moments.stderr(slot.offset, slot.offset + slot.length);
    return { mean: seriesOf(moments.mean, slot), stderr: errors && seriesOf(errors, { ...slot, offset: 0 }) };
  };
  return {
    add: ({ values }) => moments.add(values),
    estimate(slot) {
      const change = changes.find(({ name }) => name === slot.name);
      const holding = windowsHolding(spec, slot.name);
      return {
        ...meanIn(slot),
        ...(change && { windowChange: meanIn(change) }),
        ...(holding && { windowsHolding: slot.axes.every(isTime) ? holding[0] : holding }),
      };
    },
    warnings: () => convergenceWarnings(spec, moments),
  };
};
