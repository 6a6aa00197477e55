import { covariance } from "./covariance.ts";
import { observable } from "./observable.ts";

export const correlation = observable({
  ...covariance,
  label: "correlation C",
  definition: "The absolute value of the covariance, |⟨n_i n_o⟩ - ⟨n_i⟩⟨n_o⟩|, taken in each realisation before the" +
    " average. It is the paper's C_x.",
  logarithmic: true,
  absolute: true,
  measure: (answers, scene) => covariance.measure(answers, scene).map(Math.abs),
});
