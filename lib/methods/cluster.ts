import { SERIES_STATES } from "../solvers/exact/routes/limits.ts";
import type { Method } from "./method.ts";
import { windowedMethod } from "./windows/plan.ts";

/** The full H at any size, as the sum (32) of the exact solutions of small windows. */
export const cluster: Method = windowedMethod("H at any size, summed over windows", SERIES_STATES);
