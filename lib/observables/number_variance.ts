import { rangeOf } from "../lattice/box.ts";
import { edgeStretches } from "../lattice/edges.ts";
import { observable } from "./observable.ts";
import { region, regionOf } from "./regions.ts";

/** The terms of a bond that is cut lie on about this many sites. */
const DEPTH_OF_CUT = 8;

/**
 * Var(N_A) of the region A. The total is fixed, so this is -Cov(N_A, N_rest), whose terms all lie near the region's edge:
 * the error does not grow with the length of the lattice.
 */
export const numberVariance = observable({
  label: "number variance",
  keys: { region },
  axes: [],
  questions(lattice, keys) {
    const x = Float64Array.from(regionOf(lattice, keys.region));
    const bonds = keys.region || lattice.bonds
      ? edgeStretches(lattice, regionOf(lattice, keys.region)).reduce((sum, length) => sum + length, 0)
      : 2 * x.length / lattice.size[0];
    // Long hops cross the edge from far inside.
    const reach = rangeOf(lattice, "hopping");
    const near = DEPTH_OF_CUT * Math.max(2, bonds);
    const meeting = Math.max(near, Math.min(x.length, near * reach));
    return [{ kind: "covariance", x, y: x.map((inside) => 1 - inside), meeting, allowance: 0.5, sign: -1 }];
  },
  measure: ([covariance]) => covariance.map((value) => -value),
});
