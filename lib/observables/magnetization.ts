import { siteTypeOf } from "../model/models/table.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { atChosenSites, SITE_AXIS, sites } from "./sites.ts";

/** <Sᶻ_i>: (n↑ - n↓) / 2 in the Hubbard model, and n - 1/2 for spins and whatever else has two states on a site. */
export const magnetization = observable({
  label: "magnetization ⟨Sᶻ⟩",
  keys: { sites },
  axes: [TIME_AXIS, SITE_AXIS],
  cannotTake: (parameters) =>
    siteTypeOf(parameters).mostInMode > 1 ? "needs a spin, which bosons have only with maxOccupation 1" : undefined,
  linear: true,
  questions: () => [{ kind: "spin" }],
  measure: ([spin], scene) => atChosenSites(spin, scene),
});
