import type { Observable } from "./observable.ts";

/** <n_i n_o> - <n_i><n_o>, with o the origin. */
export const covariance: Observable = {
  label: "covariance",
  perSite: true,
  needs: "site covariance",
  measure: (scene) => scene.originCovariance(),
};
