import { observable } from "./observable.ts";
import { leftHalf, leftHalfInWords } from "./regions.ts";

/** S = -Σ p ln p over the Schmidt weights of the left half, not divided by any size. */
export const entropy = observable({
  label: "entanglement entropy S",
  keys: {},
  refersTo: leftHalfInWords,
  axes: [],
  questions: (lattice) => [{ kind: "entropy", region: leftHalf(lattice), order: 1 }],
  measure: ([entropy]) => entropy,
});
