import { isLeft, siteCount } from "../model/lattice.ts";
import type { Geometry } from "../model/parameters.ts";
import type { Observable } from "./observable.ts";

/** Two cuts, each about eight sites deep. */
const nearCuts = (geometry: Geometry): number => 16 * siteCount(geometry) / geometry.size[0];

/**
 * Var(N_left). The total is fixed, so this is -Cov(N_left, N_right), whose terms all lie near the cuts between the
 * halves: the error does not grow with the length of the lattice.
 */
export const numberVariance: Observable = {
  label: "number variance, left half",
  perSite: false,
  needs: "covariance",
  meeting: nearCuts,
  async measure({ system: { geometry, fields }, dynamics }): Promise<Float64Array> {
    const left = fields.map((_, site) => Number(isLeft(geometry, site)));
    const covariance = await dynamics.covariance(left, left.map((inside) => 1 - inside), nearCuts(geometry), 0.5);
    return covariance.map((value) => Math.max(0, -value));
  },
};
