import { observable, TIME_AXIS } from "./observable.ts";
import { entropyTolerance, region, regionOf } from "./regions.ts";

/** S₂ = -ln Σ p² over the Schmidt weights of the region. */
export const renyi2 = observable({
  label: "Rényi entropy S₂",
  keys: { region, entropyTolerance },
  axes: [TIME_AXIS],
  needsPureState: true,
  entropic: true,
  questions: (lattice, keys) => [{ kind: "entropy", region: regionOf(lattice, keys.region), order: 2 }],
  measure: ([entropy]) => entropy,
});
