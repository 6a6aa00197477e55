/** A study is one spec, or the points of a sweep. */
import { validate } from "../input/validate.ts";
import { invalid } from "../support/errors.ts";
import { drawSeed } from "../support/random.ts";
import type { SweptKey } from "./keys.ts";
import { layoutOf } from "./layout.ts";
import { resolveChecked } from "./resolve.ts";
import { MOST_POINTS, specSchema, type SweepInput } from "./schema.ts";
import type { Spec } from "./spec.ts";

/** A resolved sweep: the keys that its points share, and the lists. It reruns as it stands. */
export type SweepSpec = Omit<Spec, SweptKey> & Partial<Pick<Spec, SweptKey>> & Pick<SweepInput, "sweep">;

export interface Study {
  spec: Spec | SweepSpec;
  /** Every combination of the swept values, the last key varying fastest. They share one seed. */
  points: Spec[];
  swept: SweptKey[];
}

/** Results are plain lists, and must fit in the JavaScript heap. */
const MOST_VALUES = 6e7;

export function resolveStudy(input: unknown): Study {
  const { sweep = {}, ...shared } = validate(specSchema, input, "spec");
  const swept = (Object.keys(sweep) as SweptKey[]).filter((key) => sweep[key] !== undefined);
  const count = swept.reduce((product, key) => product * sweep[key]!.length, 1);
  if (count > MOST_POINTS) throw invalid("sweep", `at most ${MOST_POINTS} points`, count);
  if (shared.fields && sweep.disorder) throw invalid("sweep", "without disorder when fields are given", sweep);
  if (new Set(sweep.size?.map((size) => size.length)).size > 1) {
    throw invalid("sweep", "over sizes of one dimension", sweep.size);
  }
  let inputs = [{ ...shared, seed: shared.seed ?? drawSeed() }];
  for (const key of swept) {
    const values: unknown[] = sweep[key]!;
    if (new Set(values.map(String)).size < values.length) {
      throw invalid("sweep", `without repeated values of ${key}`, values);
    }
    inputs = inputs.flatMap((point) => values.map((value) => ({ ...point, [key]: value })));
  }
  const points = inputs.map(resolveChecked);
  const values = points.reduce((sum, point) => sum + layoutOf(point).length, 0);
  if (values > MOST_VALUES) {
    throw invalid("sites", `few enough, with the times, that the result has at most ${MOST_VALUES} values`, values);
  }
  if (swept.length === 0) return { spec: points[0], points, swept };
  const common = Object.entries(points[0]).filter(([key]) => !swept.includes(key as SweptKey));
  return {
    spec: { ...Object.fromEntries(common), sweep: JSON.parse(JSON.stringify(sweep)) } as SweepSpec,
    points,
    swept,
  };
}
