import { coordinate } from "../../lattice/box.ts";
import { configurationWhere, type InitialState } from "./initial_state.ts";

/** Every site whose coordinates have an even sum. */
export const checkerboard: InitialState = {
  kind: "configuration",
  draw(parameters) {
    const { size } = parameters;
    const sumOf = (site: number): number => size.reduce((sum, _, axis) => sum + coordinate(size, site, axis), 0);
    return configurationWhere(parameters, (site) => sumOf(site) % 2 === 0);
  },
};
