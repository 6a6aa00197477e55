import type { ModelName, ModelParameters } from "../parameters.ts";
import { fermions } from "./fermions.ts";
import type { Model, Scales } from "./model.ts";
import { xxz } from "./xxz.ts";

export const MODELS: Record<ModelName, Model> = {
  fermions,
  xxz,
};

export const MODEL_NAMES = Object.keys(MODELS) as ModelName[];

export function scalesOf(parameters: ModelParameters): Scales {
  return MODELS[parameters.model].scales(parameters);
}
