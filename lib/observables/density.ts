import { PURE_SITE_STATES } from "../system/state.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { atChosenSites, SITE_AXIS, sites } from "./sites.ts";

export const density = observable({
  label: "density ⟨n⟩",
  definition: "The mean number of particles on each site, ⟨n_i⟩.",
  keys: { sites },
  axes: [TIME_AXIS, SITE_AXIS],
  states: [...PURE_SITE_STATES, "superposition"],
  linear: true,
  questions: () => [{ kind: "density" }],
  measure: ([density], scene) => atChosenSites(density, scene),
});
