import { siteCount } from "../../lattice/box.ts";
import type { ProductState } from "./state.ts";

/** Exactly round(filling × sites) particles, with every placement equally likely. */
export const randomState: ProductState = {
  reads: ["filling"],
  isRandom: true,
  fill: ({ size, filling = 0.5 }, random) => {
    const sites = siteCount({ size });
    let left = Math.round(filling * sites);
    return new Uint8Array(sites).map((_, site) => {
      const taken = Number(random() * (sites - site) < left);
      left -= taken;
      return taken;
    });
  },
};
