import { observable, TIME_AXIS } from "./observable.ts";
import { entropyTolerance, region, regionOf } from "./regions.ts";

export const entropy = observable({
  label: "entanglement entropy S",
  definition: "The entanglement entropy S = -Tr ρ_A ln ρ_A, where ρ_A is the reduced density matrix of the region " +
    "A. It is not divided by any size.",
  keys: { region, entropyTolerance },
  axes: [TIME_AXIS],
  needsPureState: true,
  entropic: true,
  questions: (lattice, keys) => [{ kind: "entropy", region: regionOf(lattice, keys.region), order: 1 }],
  measure: ([entropy]) => entropy,
});
