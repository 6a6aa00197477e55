import { observable, TIME_AXIS } from "./observable.ts";
import { atChosenSites, origin, originAndSites, SITE_AXIS, sites } from "./sites.ts";

/** <n_i n_o> - <n_i><n_o>, with o the origin. */
export const covariance = observable({
  label: "covariance",
  keys: { sites, origin },
  axes: [TIME_AXIS, SITE_AXIS],
  ends: originAndSites,
  questions: (_, { origin }) => [{ kind: "siteCovariance", origin }],
  measure: ([covariance], scene) => atChosenSites(covariance, scene),
});
