import type { Observable } from "./observable.ts";

/** C_x, the absolute value of the covariance, taken in each realisation. */
export const correlation: Observable = {
  label: "correlation C",
  perSite: true,
  needs: "site covariance",
  logarithmic: true,
  measure: async (scene) => (await scene.originCovariance()).map(Math.abs),
};
