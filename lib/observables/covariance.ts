import { siteCount } from "../lattice/box.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { atChosenSites, origin, SITE_AXIS, sites } from "./sites.ts";

/** <n_i n_o> - <n_i><n_o>, with o the origin. */
export const covariance = observable({
  label: "covariance",
  keys: { sites, origin },
  axes: [TIME_AXIS, SITE_AXIS],
  ends: (lattice, { sites, origin }) => ({
    first: new Uint8Array(siteCount(lattice)).fill(1, origin, origin + 1),
    isSecondAmong: (marked) => sites?.map((site) => marked[site] === 1) ?? Array.from(marked, Boolean),
  }),
  questions: (_, { origin }) => [{ kind: "siteCovariance", origin }],
  measure: ([covariance], scene) => atChosenSites(covariance, scene),
});
