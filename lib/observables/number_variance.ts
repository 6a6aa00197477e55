import { observable } from "./observable.ts";
import { leftHalf, leftHalfInWords } from "./regions.ts";

/** Two cuts, each about eight sites deep. */
const DEPTH_OF_CUTS = 16;

/**
 * Var(N_left). The total is fixed, so this is -Cov(N_left, N_right), whose terms all lie near the cuts between the
 * halves: the error does not grow with the length of the lattice.
 */
export const numberVariance = observable({
  label: "number variance, left half",
  keys: {},
  refersTo: leftHalfInWords,
  axes: [],
  questions(lattice) {
    const left = Float64Array.from(leftHalf(lattice));
    const meeting = DEPTH_OF_CUTS * left.length / lattice.size[0];
    return [{ kind: "covariance", x: left, y: left.map((inside) => 1 - inside), meeting, allowance: 0.5, sign: -1 }];
  },
  measure: ([covariance]) => covariance.map((value) => -value),
});
