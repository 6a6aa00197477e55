import { PURPOSE, randomStream } from "../../support/random.ts";
import { MODELS } from "../models/table.ts";
import type { ModelParameters } from "../parameters.ts";
import { cdw } from "./cdw.ts";
import { checkerboard } from "./checkerboard.ts";
import { domainWall } from "./domain_wall.ts";
import { downSpinsIn, fillPattern } from "./pattern.ts";
import { randomState } from "./random.ts";
import type { ProductState } from "./state.ts";

export const PRODUCT_STATES: Record<string, ProductState> = {
  "cdw": cdw,
  "domain-wall": domainWall,
  "checkerboard": checkerboard,
  // Neighbours differ along every axis. That is `cdw` only on a chain.
  "neel": checkerboard,
  "random": randomState,
};

/** Π (1 + η†_l)/√2 |0>, the one initial state that is not a product over sites. */
export const SUPERPOSITION = "lbit-superposition";

export function isRandomState({ initial }: Pick<ModelParameters, "initial">): boolean {
  return Object.hasOwn(PRODUCT_STATES, initial) && PRODUCT_STATES[initial].isRandom === true;
}

/** The initial occupation of each site; null for the superposition. */
export function initialOccupation(parameters: ModelParameters, realization: number): Uint8Array | null {
  const { initial, seed } = parameters;
  if (initial === SUPERPOSITION) return null;
  if (!Object.hasOwn(PRODUCT_STATES, initial)) return fillPattern(initial, parameters);
  return PRODUCT_STATES[initial].fill(parameters, randomStream(seed, realization, PURPOSE.initialState));
}

/** How many of those particles have spin down; null for a model without spin. A named state has u, d, u, … in turn. */
export function initialDownSpins(parameters: ModelParameters, occupation: Uint8Array | null): Uint8Array | null {
  const { initial, model } = parameters;
  if (!MODELS[model].isSpinful || !occupation) return null;
  if (!Object.hasOwn(PRODUCT_STATES, initial)) return fillPattern(initial, parameters, downSpinsIn);
  let before = 0;
  return occupation.map((filled) => filled && before++ % 2);
}

/** The initial state of a realisation, written out as the key `initial` takes it; undefined for the superposition. */
export function writtenState(parameters: ModelParameters, realization: number): string | undefined {
  const occupation = initialOccupation(parameters, realization);
  if (!occupation) return undefined;
  const down = initialDownSpins(parameters, occupation);
  const items = Array.from(occupation, (count, site) => down && count === 1 ? "ud"[down[site]] : String(count));
  return items.join(occupation.some((count) => count > 9) ? "," : "");
}

export function particleCount(occupation: Uint8Array): number {
  return occupation.reduce((sum, bit) => sum + bit, 0);
}
