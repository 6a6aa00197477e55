import { covariance } from "./covariance.ts";
import { observable } from "./observable.ts";

/** C_x, the absolute value of the covariance, taken in each realisation. */
export const correlation = observable({
  ...covariance,
  label: "correlation C",
  logarithmic: true,
  absolute: true,
  measure: (answers, scene) => covariance.measure(answers, scene).map(Math.abs),
});
