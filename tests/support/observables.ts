import { dependsOnTime, OBSERVABLE_NAMES } from "../../lib/observables/table.ts";

/** Those of an evolving state, as against those of the spectrum. */
export const QUENCH_OBSERVABLES = OBSERVABLE_NAMES.filter(dependsOnTime);
