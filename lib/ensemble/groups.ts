/** At which times the observables of one realisation are asked for. Only a `timeAverage` makes that differ among them. */
import type { ObservableName } from "../input/types.ts";
import { protocolOf } from "../model/build.ts";
import { usedTimes } from "../model/times.ts";
import type { Route } from "../solvers/route.ts";
import type { Spec } from "../spec/spec.ts";
import { isAveragedExactly } from "../spec/time_average.ts";
import { PURPOSE, randomStream } from "../support/random.ts";
import { drawTime, type TimeAverage } from "../system/time_average.ts";

/** Some observables that are measured together. */
export interface Group {
  observables: ObservableName[];
  /** For each time of the result, the one that the solver is asked about. */
  asked: number[];
  average?: TimeAverage;
}

/** The share of the tolerance that an averaged density gets. The imbalance adds up the errors of several sites for each particle. */
const AVERAGE_SHARE = 0.25;

export function groupsOf(spec: Spec, route: Route, index: number): Group[] {
  const { observables, timeAverage: share, tolerance, seed } = spec;
  const times = usedTimes(spec);
  if (!share) return [{ observables, asked: times }];
  const isExact = (name: ObservableName): boolean => isAveragedExactly(spec, route, name);
  // Each time starts the stream anew, so that its value does not depend on which other times are asked for.
  const drawn = times.map((time) => drawTime(protocolOf(spec), share, time, randomStream(seed, index, PURPOSE.times)));
  return [
    {
      observables: observables.filter(isExact),
      asked: times,
      average: { share, tolerance: AVERAGE_SHARE * tolerance },
    },
    { observables: observables.filter((name) => !isExact(name)), asked: drawn },
  ].filter((group) => group.observables.length > 0);
}
