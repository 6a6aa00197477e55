import { siteCount } from "../../lattice/box.ts";
import type { Potential } from "./potential.ts";

/** Independent normal fields of standard deviation W, by the Box-Muller transform. */
export const gaussian: Potential = {
  deviation: 1,
  draw: (parameters, random) =>
    new Float64Array(siteCount(parameters)).map(() =>
      Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random())
    ),
};
