import { otherTermsOf, siteTypeOf } from "../model/models/table.ts";
import { initialStateOf } from "../model/states/table.ts";
import { conservesParity } from "../system/operator.ts";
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

/** <Sˣ_i>, which is Re <a†_i> where an up spin is a particle. */
export const magnetizationX = observable({
  label: "magnetization ⟨Sx⟩",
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

/** <Sʸ_i> = Im <a†_i> */
export const magnetizationY = observable({
  ...magnetizationX,
  label: "magnetization ⟨Sy⟩",
  questions: () => [{ kind: "transverse", part: "im" }],
});
