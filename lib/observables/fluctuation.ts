import { siteCount } from "../lattice/box.ts";
import { PURE_SITE_STATES } from "../system/state.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { sumOverSites } from "./sites.ts";

export const fluctuation = observable({
  label: "temporal fluctuation Δn²",
  definition: "The mean over the sites of (⟨n_i(t)⟩ - n̄_i)², where n̄_i is the average of ⟨n_i⟩ over infinite " +
    "time. It is the paper's Δn².",
  keys: {},
  refersTo: () => "all sites",
  axes: [TIME_AXIS],
  scatter: (lattice) => 0.05 / Math.sqrt(siteCount(lattice)),
  needsPureState: true,
  states: [...PURE_SITE_STATES, "superposition"],
  logarithmic: true,
  questions: () => [{ kind: "density" }, { kind: "averageDensity" }],
  measure: ([density, average], { timeCount }) =>
    sumOverSites(density, timeCount, (n, site) => (n - average[site]) ** 2 / average.length),
});
