/** What a call would ask of the server, estimated before any of it is done. */
import { MATRIX_LIMIT } from "../lib/analysis/model.ts";
import { siteCount } from "../lib/model/lattice.ts";
import { inspectionCost, realizationCost } from "../lib/spec/cost.ts";
import { layoutOf, type Spec } from "../lib/spec/spec.ts";

export interface Load {
  /** On one core. */
  seconds: number;
  bytes: number;
  /** The numbers in the result. */
  values: number;
}

/** The specs run one after another, each on up to `workers` threads. */
export function runLoad(specs: Spec[], workers: number): Load {
  const load = { seconds: 0, bytes: 0, values: 0 };
  for (const spec of specs) {
    const { seconds, bytes } = realizationCost(spec);
    load.seconds += seconds * spec.realizations;
    load.bytes = Math.max(load.bytes, bytes * Math.min(workers, spec.realizations));
    load.values += layoutOf(spec).length * Math.min(2, spec.realizations) + (spec.fields?.length ?? 0);
  }
  return load;
}

export function modelLoad(spec: Spec): Load {
  const { seconds, bytes, pairs } = inspectionCost(spec);
  const sites = siteCount(spec);
  return { seconds, bytes, values: 5 * sites + (sites <= MATRIX_LIMIT ? sites ** 2 : 3 * pairs) };
}

export function diagnosisLoad(spec: Spec, workers: number): Load {
  const { seconds, statisticsSeconds, bytes } = inspectionCost(spec);
  return {
    seconds: (seconds + statisticsSeconds) * spec.realizations,
    bytes: bytes * Math.min(workers, spec.realizations),
    values: 400,
  };
}
