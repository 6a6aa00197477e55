import { siteCount } from "../../lattice/box.ts";
import type { ProductState } from "./state.ts";

/** Every site with x < Lx/2. */
export const domainWall: ProductState = {
  fill: ({ size }) => new Uint8Array(siteCount({ size })).map((_, site) => Number(site % size[0] < size[0] / 2)),
};
