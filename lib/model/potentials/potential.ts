import type { Random } from "../../support/random.ts";
import type { ModelParameters, Reads } from "../parameters.ts";

/** A kind of on-site potential. The fields are `disorder` times what `draw` gives. */
export interface Potential {
  reads?: Reads;
  draw(parameters: ModelParameters, random: Random): Float64Array;
  /** The standard deviation of what `draw` gives, if the fields are independent from site to site. */
  deviation?: number;
  /** Reasons to distrust a run with this potential. */
  warnings?(parameters: ModelParameters): string[];
}
