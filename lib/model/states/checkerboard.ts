import { coordinate, siteCount } from "../../lattice/box.ts";
import type { ProductState } from "./state.ts";

/** Every site whose coordinates have an even sum. */
export const checkerboard: ProductState = {
  fill: ({ size }) =>
    new Uint8Array(siteCount({ size })).map((_, site) =>
      size.reduce((sum, _, axis) => sum + coordinate(size, site, axis), 1) % 2
    ),
};
