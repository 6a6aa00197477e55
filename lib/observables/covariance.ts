import { observable, TIME_AXIS } from "./observable.ts";
import { atChosenSites, origin, originAndSites, SITE_AXIS, sites } from "./sites.ts";

export const covariance = observable({
  label: "covariance",
  definition: "The connected correlation ⟨n_i n_o⟩ - ⟨n_i⟩⟨n_o⟩ of each site i with the origin o.",
  keys: { sites, origin },
  axes: [TIME_AXIS, SITE_AXIS],
  ends: originAndSites,
  questions: (_, { origin }) => [{ kind: "siteCovariance", origin }],
  measure: ([covariance], scene) => atChosenSites(covariance, scene),
});
