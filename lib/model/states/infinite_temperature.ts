import type { InitialState } from "./initial_state.ts";

/** The equal mixture of all configurations. */
export const infiniteTemperature: InitialState = {
  kind: "infinite-temperature",
  draw: (_, random) => ({ kind: "infinite-temperature", seed: Math.floor(random() * 2 ** 52) }),
};
