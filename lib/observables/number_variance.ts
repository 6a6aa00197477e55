import { observable, TIME_AXIS } from "./observable.ts";
import { region, regionOf } from "./regions.ts";

export const numberVariance = observable({
  label: "number variance",
  definition: "The variance ⟨N_A²⟩ - ⟨N_A⟩² of the number of particles N_A in the region A.",
  keys: { region },
  axes: [TIME_AXIS],
  questions(lattice, keys) {
    const x = Float64Array.from(regionOf(lattice, keys.region));
    return [{ kind: "covariance", x, y: x, scale: 1 }];
  },
  measure: ([variance]) => variance,
});
