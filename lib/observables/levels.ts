/** The observables of the spectrum. They have no axis, and need the initial state only for its numbers of particles. */
import { contentOf, startOf } from "../fock/content.ts";
import { key } from "../input/key.ts";
import { between, must, v } from "../input/validate.ts";
import { number } from "../input/values.ts";
import { protocolOf } from "../model/build.ts";
import { otherTermsOf, siteTypeOf, whyNoLbits } from "../model/models/table.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { scalesOf } from "../model/scales.ts";
import { observable } from "./observable.ts";
import { region, regionOf } from "./regions.ts";

export const fraction = key(
  must("a number above 0 and at most 1", v.pipe(between(0, 1), v.gtValue(0))),
  { value: "F", parse: number, help: "the share of the levels to use, from the middle of the spectrum (default 1/3)" },
  { default: 1 / 3 },
);

function cannotTake(parameters: ModelParameters): string | undefined {
  if (protocolOf(parameters).kind !== "bath") return undefined;
  return "belongs to the levels of a closed system, so dephasing must be left out";
}

/** Whether the particles are free fermions or free bosons. Spins, and bosons of which a site holds one, are so on a chain. */
function areFree(parameters: ModelParameters): boolean {
  const { statistics, mostInMode } = siteTypeOf(parameters);
  const isFree = scalesOf(parameters).interaction === 0;
  if (parameters.terms) {
    const isChain = Object.values(parameters.terms).every(({ operator, places, exponent }) =>
      operator.length === 1 || !(places || exponent)
    );
    return isFree && isChain && otherTermsOf(parameters).length === 0 && !whyNoLbits({ ...parameters, model: "xxz" });
  }
  if (statistics !== "bosons") return isFree && !whyNoLbits(parameters);
  return mostInMode === 1 ? !whyNoLbits({ ...parameters, model: "xxz" }) : isFree && !parameters.maxOccupation;
}

/** What a whole model conserves. The solver finds what the fields and the bonds of one realisation do. */
function warnings(parameters: ModelParameters): string[] {
  const { site, counts } = contentOf(startOf(parameters));
  const consequence = "so the gap ratio can be near that of a localised system, 0.386, at any disorder";
  if (site.isSpinful && !counts!.includes(0)) {
    return [
      `The total spin is a symmetry that is left unresolved. Levels of different spin do not repel, ${consequence}. ` +
      "For level statistics, use a model without that symmetry.",
    ];
  }
  // The levels of one particle do repel.
  if (!counts || Math.max(...counts) < 2 || !(site.isSpinful || areFree(parameters))) return [];
  return [
    `Free particles conserve the occupation of each orbital. Their levels do not repel, ${consequence}. ` +
    "Add an interaction.",
  ];
}

export const gapRatio = observable({
  label: "gap ratio r",
  definition: "The mean of min(δ_a, δ_(a+1)) / max(δ_a, δ_(a+1)), where δ_a = E_(a+1) - E_a is the gap between " +
    "neighbouring many-body levels.",
  keys: { fraction },
  refersTo: () => "all sites",
  axes: [],
  scatter: () => 0.04,
  cannotTake,
  questions: (_, { fraction }) => [{ kind: "gapRatio", fraction }],
  measure: ([ratio]) => ratio,
  warnings,
});

export const eigenstateEntropy = observable({
  label: "entropy of the eigenstates",
  definition: "The entanglement entropy of the region A in an eigenstate of H, averaged over the eigenstates.",
  keys: { fraction, region },
  axes: [],
  cannotTake,
  questions: (lattice, { fraction, region }) => [
    { kind: "eigenstateEntropy", fraction, region: regionOf(lattice, region) },
  ],
  measure: ([entropy]) => entropy,
});
