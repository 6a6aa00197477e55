import { observable, TIME_AXIS } from "./observable.ts";
import { region, regionOf } from "./regions.ts";

/** Var(N_A), of the number of particles in the region A. */
export const numberVariance = observable({
  label: "number variance",
  keys: { region },
  axes: [TIME_AXIS],
  questions(lattice, keys) {
    const x = Float64Array.from(regionOf(lattice, keys.region));
    return [{ kind: "covariance", x, y: x, scale: 1 }];
  },
  measure: ([variance]) => variance,
});
