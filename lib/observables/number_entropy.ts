import { observable, TIME_AXIS } from "./observable.ts";
import { entropyTolerance, region, regionOf } from "./regions.ts";

export const numberEntropy = observable({
  label: "number entropy",
  definition: "The entropy -Σ_n p(n) ln p(n), where p(n) is the probability that the region A holds n particles.",
  keys: { region, entropyTolerance },
  axes: [TIME_AXIS],
  needsPureState: true,
  entropic: true,
  questions: (lattice, keys) => [{ kind: "numberEntropy", region: regionOf(lattice, keys.region) }],
  measure: ([entropy]) => entropy,
});
