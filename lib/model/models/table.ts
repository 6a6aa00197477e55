import type { ModelName } from "../parameters.ts";
import { boseHubbard } from "./bose_hubbard.ts";
import { fermions } from "./fermions.ts";
import { hubbard } from "./hubbard.ts";
import type { Model } from "./model.ts";
import { xxz } from "./xxz.ts";

export const MODELS: Record<ModelName, Model> = {
  "fermions": fermions,
  "xxz": xxz,
  "hubbard": hubbard,
  "bose-hubbard": boseHubbard,
};

export const MODEL_NAMES = Object.keys(MODELS) as ModelName[];
