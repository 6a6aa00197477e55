import { InputError, invalid } from "../support/errors.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { entropyTolerance, otherRegion, region, regionOf } from "./regions.ts";

export const mutualInformation = observable({
  label: "mutual information I",
  definition: "The mutual information S(A) + S(B) - S(A ∪ B) of the region A and the other region B, where S is the" +
    " entanglement entropy.",
  keys: { region, otherRegion, entropyTolerance },
  axes: [TIME_AXIS],
  needsPureState: true,
  entropic: true,
  ends: (lattice, keys) => ({
    first: regionOf(lattice, keys.region),
    isSecondAmong: (marked) => [keys.otherRegion!.some((site) => marked[site])],
  }),
  questions(lattice, keys) {
    if (!keys.otherRegion) {
      throw new InputError("otherRegion", "otherRegion (--other-region) is required for mutualInformation");
    }
    const [a, b] = [regionOf(lattice, keys.region), regionOf(lattice, keys.otherRegion)];
    const shared = keys.otherRegion.find((site) => a[site]);
    if (shared !== undefined) {
      throw invalid(
        "otherRegion",
        `sites outside region${keys.region ? "" : ", which is x < Lx/2 by default"}`,
        shared,
      );
    }
    const both = a.map((inside, site) => inside | b[site]);
    return [a, b, both].map((region) => ({ kind: "entropy", region, order: 1 }));
  },
  measure: ([a, b, both]) => a.map((entropy, t) => entropy + b[t] - both[t]),
});
