import { Goal } from "../goal.ts";
import type { MakeReducer } from "./reducer.ts";

/** Warns where the realisations fall short of a `targetError`. */
export const target: MakeReducer = (spec) => spec.targetError === undefined ? { add(): void {} } : new Goal(spec);
