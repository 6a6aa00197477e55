import { observable } from "./observable.ts";
import { leftHalf, leftHalfInWords } from "./regions.ts";

/** S₂ = -ln Σ p² over the Schmidt weights of the left half. */
export const renyi2 = observable({
  label: "Rényi entropy S₂",
  keys: {},
  refersTo: leftHalfInWords,
  axes: [],
  questions: (lattice) => [{ kind: "entropy", region: leftHalf(lattice), order: 2 }],
  measure: ([entropy]) => entropy,
});
