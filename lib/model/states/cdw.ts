import { siteCount } from "../../lattice/box.ts";
import type { ProductState } from "./state.ts";

/** The charge-density wave: every site with even x. */
export const cdw: ProductState = {
  fill: ({ size }) => new Uint8Array(siteCount({ size })).map((_, site) => 1 - site % size[0] % 2),
};
