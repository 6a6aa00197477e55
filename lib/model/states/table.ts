import { PURPOSE, randomStream } from "../../support/random.ts";
import type { State } from "../../system/state.ts";
import type { ModelParameters } from "../parameters.ts";
import { randomAtoms, randomCdw } from "./atoms.ts";
import { cdw } from "./cdw.ts";
import { checkerboard } from "./checkerboard.ts";
import { domainWall } from "./domain_wall.ts";
import { infiniteTemperature } from "./infinite_temperature.ts";
import type { InitialState } from "./initial_state.ts";
import { writtenState } from "./pattern.ts";
import { randomState } from "./random.ts";
import { randomBloch, TILTED, tiltedSpins } from "./tilted.ts";

export const INITIAL_STATES: Record<string, InitialState> = {
  "cdw": cdw,
  "domain-wall": domainWall,
  "checkerboard": checkerboard,
  // Neighbours differ along every axis. That is `cdw` only on a chain.
  "neel": checkerboard,
  "random": randomState,
  "random-atoms": randomAtoms,
  "random-cdw": randomCdw,
  "infinite-temperature": infiniteTemperature,
  "random-bloch": randomBloch,
  "lbit-superposition": { kind: "superposition", draw: () => ({ kind: "superposition" }) },
};

export function initialStateOf({ initial }: Pick<ModelParameters, "initial">): InitialState {
  return Object.hasOwn(INITIAL_STATES, initial)
    ? INITIAL_STATES[initial]
    : initial.startsWith(TILTED)
    ? tiltedSpins
    : writtenState;
}

export function isRandomState(parameters: Pick<ModelParameters, "initial">): boolean {
  return initialStateOf(parameters).isRandom === true;
}

export function drawState(parameters: ModelParameters, realization: number): State {
  return initialStateOf(parameters).draw(parameters, randomStream(parameters.seed, realization, PURPOSE.initialState));
}
