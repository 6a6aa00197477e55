import { initialOccupation, particleCount } from "../model/states/table.ts";
import { observable } from "./observable.ts";
import { sumOverSites } from "./sites.ts";

/** The particles on the sites that started occupied, less those on the others, over all. It is 0 on an empty lattice. */
export const imbalance = observable({
  label: "imbalance",
  keys: {},
  refersTo: () => "all sites",
  axes: [],
  questions: () => [{ kind: "density" }],
  measure([density], { system, timeCount }): Float64Array {
    const start = system.occupation!;
    const particles = Math.max(1, particleCount(start));
    return sumOverSites(density, timeCount, (n, site) => start[site] > 0 ? n : -n).map((sum) => sum / particles);
  },
  warnings: (parameters) =>
    particleCount(initialOccupation(parameters, 0)!) === 0
      ? ["The lattice is empty, so the imbalance has no meaning; it is given as 0."]
      : [],
});
