import { otherTermsOf, siteTypeOf } from "../model/models/table.ts";
import { initialStateOf } from "../model/states/table.ts";
import { conservesParity } from "../system/operator.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { atChosenSites, SITE_AXIS, sites } from "./sites.ts";

export const magnetization = observable({
  label: "magnetization ⟨Sᶻ⟩",
  definition: "The spin ⟨Sᶻ_i⟩ of each site. It is ⟨n_i↑ - n_i↓⟩ / 2 in the Hubbard model, and ⟨n_i⟩ - 1/2 wherever" +
    " a site has two states.",
  keys: { sites },
  axes: [TIME_AXIS, SITE_AXIS],
  cannotTake: (parameters) =>
    siteTypeOf(parameters).mostInMode > 1 ? "needs a spin, which bosons have only with maxOccupation 1" : undefined,
  linear: true,
  questions: () => [{ kind: "spin" }],
  measure: ([spin], scene) => atChosenSites(spin, scene),
});

/** It is Re <a†_i>, where an up spin is a particle. */
export const magnetizationX = observable({
  label: "magnetization ⟨Sx⟩",
  definition: "The spin ⟨Sˣ_i⟩ of each site.",
  keys: { sites },
  axes: [TIME_AXIS, SITE_AXIS],
  cannotTake: (parameters) =>
    siteTypeOf(parameters).statistics === "spins"
      ? undefined
      : `needs spins, so model must be "xxz" or "spins"; got "${parameters.model}"`,
  linear: true,
  questions: () => [{ kind: "transverse", part: "re" }],
  measure: ([spin], scene) => atChosenSites(spin, scene),
  warnings(parameters): string[] {
    if (initialStateOf(parameters).kind !== "configuration" || !conservesParity(otherTermsOf(parameters))) return [];
    return [
      "Every term turns over an even number of spins, so from a configuration <Sˣ> and <Sʸ> are always 0. " +
      'Tilted spins, such as initial "tilted:1.57", have both.',
    ];
  },
});

/** It is Im <a†_i>. */
export const magnetizationY = observable({
  ...magnetizationX,
  label: "magnetization ⟨Sy⟩",
  definition: "The spin ⟨Sʸ_i⟩ of each site.",
  questions: () => [{ kind: "transverse", part: "im" }],
});
