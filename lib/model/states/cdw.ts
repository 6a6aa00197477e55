import { configurationWhere, type InitialState } from "./initial_state.ts";

/** The charge-density wave: every site with even x. */
export const cdw: InitialState = {
  kind: "configuration",
  draw: (parameters) => configurationWhere(parameters, (site) => site % parameters.size[0] % 2 === 0),
};
