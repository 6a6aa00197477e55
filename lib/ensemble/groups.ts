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
  /** For each of those, as an `Inquiry` has them. */
  halfSpans?: number[];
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
  // Under a drive a frequency is known only up to ω. Windows that correct H_eff cancel much of its noise, if it is left in.
  const halfSpans = route.solver === "lbits" && !spec.drive ? times.map((time) => share * time) : undefined;
  return [
    {
      observables: observables.filter(isExact),
      asked: times,
      average: { share, tolerance: AVERAGE_SHARE * tolerance },
    },
    { observables: observables.filter((name) => !isExact(name)), asked: drawn, halfSpans },
  ].filter((group) => group.observables.length > 0);
}
