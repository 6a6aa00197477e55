import type { Operator } from "../../system/operator.ts";
import type { SiteType } from "../../system/site.ts";
import type { ModelName, ModelParameters } from "../parameters.ts";
import { boseHubbard } from "./bose_hubbard.ts";
import { fermions } from "./fermions.ts";
import { hubbard } from "./hubbard.ts";
import type { Model } from "./model.ts";
import { spins } from "./spins.ts";
import { xxz } from "./xxz.ts";

export const MODELS: Record<ModelName, Model> = {
  "fermions": fermions,
  "xxz": xxz,
  "hubbard": hubbard,
  "bose-hubbard": boseHubbard,
  "spins": spins,
};

export const MODEL_NAMES = Object.keys(MODELS) as ModelName[];

export const siteTypeOf = (parameters: ModelParameters): SiteType => MODELS[parameters.model].site(parameters);

/** The terms of H that are not packed. Those of the first realisation show what all of them conserve. */
export function otherTermsOf(parameters: ModelParameters, realization = 0): Operator {
  return MODELS[parameters.model].otherTerms?.(parameters, realization) ?? [];
}

/** Why the model has no orbitals that can serve as l-bits, if it has none. */
export function whyNoLbits(parameters: ModelParameters): string | undefined {
  return MODELS[parameters.model].whyNoLbits?.(parameters) ??
    (otherTermsOf(parameters).length > 0
      ? "it has terms beyond a hopping, fields and an interaction of densities"
      : undefined);
}
