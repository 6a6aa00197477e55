import { observable } from "./observable.ts";
import { leftHalf } from "./regions.ts";

/** -Σ p(n) ln p(n), of the number of particles in the left half. */
export const numberEntropy = observable({
  label: "number entropy",
  keys: {},
  axes: [],
  questions: (lattice) => [{ kind: "numberEntropy", region: leftHalf(lattice) }],
  measure: ([entropy]) => entropy,
});
