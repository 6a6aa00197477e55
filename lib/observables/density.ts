import { observable } from "./observable.ts";
import { atChosenSites, SITE_AXIS, sites } from "./sites.ts";

/** <n_i> */
export const density = observable({
  label: "density ⟨n⟩",
  keys: { sites },
  axes: [SITE_AXIS],
  superposition: true,
  questions: () => [{ kind: "density" }],
  measure: ([density], scene) => atChosenSites(density, scene),
});
