import { EFFECTIVE_STATES } from "../solvers/exact/routes/limits.ts";
import { lbit } from "./lbit/plan.ts";
import { roundingWarnings } from "./lbit/validity.ts";
import type { Method } from "./method.ts";
import { windowedMethod } from "./windows/plan.ts";

const windowed = windowedMethod("H_eff, corrected by H in windows", EFFECTIVE_STATES, lbit);

/** (33): the far dephasing from H_eff on the whole lattice, and the near physics from H in windows. */
export const corrected: Method = {
  ...windowed,
  warnings: (problem) => [...windowed.warnings(problem), ...roundingWarnings(problem)],
};
