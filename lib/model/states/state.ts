import type { Random } from "../../support/random.ts";
import type { ModelParameters } from "../parameters.ts";

/** A named product state: 1 for each occupied site. The number of particles must not depend on `random`. */
export type ProductState = (parameters: ModelParameters, random: Random) => Uint8Array;
