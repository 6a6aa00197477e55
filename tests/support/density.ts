import { simulate } from "../../mod.ts";

/** The mean density of a run, by time and site. */
export const densityOf = async (spec) =>
  (await simulate({ ...spec, observables: ["density"] })).observables.density.mean;
