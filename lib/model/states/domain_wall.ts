import { configurationWhere, type InitialState } from "./initial_state.ts";

/** Every site with x < Lx/2. */
export const domainWall: InitialState = {
  kind: "configuration",
  draw(parameters) {
    const [length] = parameters.size;
    return configurationWhere(parameters, (site) => site % length < length / 2);
  },
};
