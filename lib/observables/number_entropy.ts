import { observable, TIME_AXIS } from "./observable.ts";
import { entropyTolerance, region, regionOf } from "./regions.ts";

/** -Σ p(n) ln p(n), of the number of particles in the region. */
export const numberEntropy = observable({
  label: "number entropy",
  keys: { region, entropyTolerance },
  axes: [TIME_AXIS],
  needsPureState: true,
  entropic: true,
  questions: (lattice, keys) => [{ kind: "numberEntropy", region: regionOf(lattice, keys.region) }],
  measure: ([entropy]) => entropy,
});
