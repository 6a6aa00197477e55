import type { Random } from "../../support/random.ts";
import type { ModelParameters, Reads } from "../parameters.ts";

/** A named product state. */
export interface ProductState {
  reads?: Reads;
  /** Whether each realisation draws its own. */
  isRandom?: true;
  /** 1 for each occupied site. The number of particles must not depend on `random`. */
  fill(parameters: ModelParameters, random: Random): Uint8Array;
}
