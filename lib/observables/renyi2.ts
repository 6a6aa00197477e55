import { observable, TIME_AXIS } from "./observable.ts";
import { entropyTolerance, region, regionOf } from "./regions.ts";

export const renyi2 = observable({
  label: "Rényi entropy S₂",
  definition: "The second Rényi entropy S₂ = -ln Tr ρ_A², where ρ_A is the reduced density matrix of the region A.",
  keys: { region, entropyTolerance },
  axes: [TIME_AXIS],
  needsPureState: true,
  entropic: true,
  questions: (lattice, keys) => [{ kind: "entropy", region: regionOf(lattice, keys.region), order: 2 }],
  measure: ([entropy]) => entropy,
});
