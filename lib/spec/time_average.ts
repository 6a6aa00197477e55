/** Which observables a `timeAverage` gives in closed form, and which it samples at a random time in each realisation. */
import type { ObservableName } from "../input/types.ts";
import { isOneRealization } from "../model/scales.ts";
import { dependsOnTime, OBSERVABLES } from "../observables/table.ts";
import { cutsOf, isEstimated, type Route } from "../solvers/route.ts";
import type { Spec } from "./spec.ts";

/** Under the full H, the average of what is linear in the state follows from the average of the state. */
export function isAveragedExactly(spec: Spec, route: Route, name: ObservableName): boolean {
  return Boolean(spec.timeAverage) && cutsOf(route) === null && OBSERVABLES[name].linear === true;
}

export function sampledObservables(spec: Spec, route: Route): ObservableName[] {
  if (!spec.timeAverage) return [];
  return spec.observables.filter((name) => dependsOnTime(name) && !isAveragedExactly(spec, route, name));
}

/** Whether the realisations differ in nothing, not even in the times that they sample or in a random vector. */
export function repeatsOneRealization(spec: Spec, route: Route): boolean {
  return isOneRealization(spec) && !isEstimated(route) && sampledObservables(spec, route).length === 0;
}

export function samplingWarnings(spec: Spec, route: Route): string[] {
  const names = sampledObservables(spec, route);
  if (names.length === 0) return [];
  const cause = `Under method "${spec.method}", timeAverage takes ${
    names.join(" and ")
  } at a random time in each realisation`;
  return [
    ...spec.realizations === 1
      ? [`${cause}. So only the mean of many realisations is an average over time, and this run has one. Take more.`]
      : [],
    ...spec.statistics
      ? [`${cause}. So the statistics include the noise of that choice, and are not those of averages over time.`]
      : [],
  ];
}
