import { initialOccupation, particleCount } from "../model/states/table.ts";
import { observable } from "./observable.ts";
import { sumOverSites } from "./sites.ts";

/** Σ_i (2 n_i(0) - 1) <n_i> over the number of particles: the memory of the initial pattern; 0 on an empty lattice. */
export const imbalance = observable({
  label: "imbalance",
  keys: {},
  refersTo: () => "all sites",
  axes: [],
  questions: () => [{ kind: "density" }],
  measure([density], { system, timeCount }): Float64Array {
    const start = system.occupation!;
    const particles = Math.max(1, particleCount(start));
    return sumOverSites(density, timeCount, (n, site) => (2 * start[site] - 1) * n).map((sum) => sum / particles);
  },
  warnings: (parameters) =>
    particleCount(initialOccupation(parameters, 0)!) === 0
      ? ["The lattice is empty, so the imbalance has no meaning; it is given as 0."]
      : [],
});
