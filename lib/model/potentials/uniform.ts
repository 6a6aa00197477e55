import { siteCount } from "../../lattice/box.ts";
import type { Potential } from "./potential.ts";

/** Independent fields, uniform in [-W, W]. */
export const uniform: Potential = {
  deviation: 1 / Math.sqrt(3),
  draw: (parameters, random) => new Float64Array(siteCount(parameters)).map(() => 2 * random() - 1),
};
