import { observable, TIME_AXIS } from "./observable.ts";
import { entropyTolerance, region, regionOf } from "./regions.ts";

/** S = -Σ p ln p over the Schmidt weights of the region, not divided by any size. */
export const entropy = observable({
  label: "entanglement entropy S",
  keys: { region, entropyTolerance },
  axes: [TIME_AXIS],
  needsPureState: true,
  entropic: true,
  questions: (lattice, keys) => [{ kind: "entropy", region: regionOf(lattice, keys.region), order: 1 }],
  measure: ([entropy]) => entropy,
});
