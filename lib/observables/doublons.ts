import { siteTypeOf } from "../model/models/table.ts";
import { hasTwoStates } from "../system/site.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { atChosenSites, SITE_AXIS, sites } from "./sites.ts";

export const doublons = observable({
  label: "doublons",
  definition: "The number of pairs on each site, ⟨n_i (n_i - 1) / 2⟩. For fermions with two spins it is ⟨n_i↑ " +
    "n_i↓⟩, the probability that the site is doubly occupied.",
  keys: { sites },
  axes: [TIME_AXIS, SITE_AXIS],
  linear: true,
  states: ["configuration"],
  cannotTake: (parameters) =>
    hasTwoStates(siteTypeOf(parameters))
      ? 'is always 0 where a site holds at most one particle. It needs model "hubbard", or "bose-hubbard" with a ' +
        "maxOccupation above 1"
      : undefined,
  questions: () => [{ kind: "doublons" }],
  measure: ([pairs], scene) => atChosenSites(pairs, scene),
});
