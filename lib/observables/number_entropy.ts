import { observable } from "./observable.ts";
import { leftHalf, leftHalfInWords } from "./regions.ts";

/** -Σ p(n) ln p(n), of the number of particles in the left half. */
export const numberEntropy = observable({
  label: "number entropy",
  keys: {},
  refersTo: leftHalfInWords,
  axes: [],
  questions: (lattice) => [{ kind: "numberEntropy", region: leftHalf(lattice) }],
  measure: ([entropy]) => entropy,
});
