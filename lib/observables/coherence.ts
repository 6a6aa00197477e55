import { siteTypeOf } from "../model/models/table.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { atChosenSites, origin, originAndSites, SITE_AXIS, sites } from "./sites.ts";

export const coherence = observable({
  label: "coherence Re ⟨a†a⟩",
  definition: "The real part of ⟨a†_o a_i⟩, where a†_o creates a particle at the origin o. It is one row of the " +
    "one-particle density matrix.",
  keys: { sites, origin },
  axes: [TIME_AXIS, SITE_AXIS],
  ends: originAndSites,
  states: ["configuration"],
  linear: true,
  cannotTake(parameters): string | undefined {
    const { statistics, isSpinful } = siteTypeOf(parameters);
    if (statistics !== "spins" && !isSpinful) return undefined;
    return `needs one kind of particle, so model must be "fermions" or "bose-hubbard"; got "${parameters.model}"`;
  },
  questions: (_, { origin }) => [{ kind: "coherence", origin, part: "re" }],
  measure: ([values], scene) => atChosenSites(values, scene),
});

export const coherenceImag = observable({
  ...coherence,
  label: "coherence Im ⟨a†a⟩",
  definition: "The imaginary part of ⟨a†_o a_i⟩. Between neighbours it is proportional to the current.",
  questions: (_, { origin }) => [{ kind: "coherence", origin, part: "im" }],
});
