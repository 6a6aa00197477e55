/** Which two specs a comparison runs at each of its points. */
import { oneOf, v, validate } from "../input/validate.ts";
import type { MethodName } from "../methods/table.ts";
import { changed, resolveChecked } from "../spec/resolve.ts";
import { specSchema, type StudyInput } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { expandSweep, type Study, studyOf, withWholeBoundaries } from "../spec/study.ts";
import { InputError, invalid, messageOf } from "../support/errors.ts";

/** The methods that keep the full H, the better first. */
export const REFERENCES = ["exact", "cluster"] as const satisfies MethodName[];
export type Reference = typeof REFERENCES[number];

/** The method that is tested when a spec names none, or the exact one, or the reference itself. */
const USUALLY_TESTED: MethodName = "lbit";

export const comparisonSchema = v.strictObject({
  ...specSchema.entries,
  reference: v.optional(oneOf([...REFERENCES])),
});

export interface ComparedPair {
  /** The tested spec, with the keys that only the reference reads, so that it reruns as a comparison. */
  spec: Spec & { reference?: Reference };
  tested: Spec;
  reference: Spec;
}

/** A point under the first of some methods that takes it. */
function referenceFor(input: StudyInput, [method, ...others]: readonly Reference[]): Spec {
  try {
    // Only H_eff reads these two.
    return resolveChecked({ ...changed(input, { method }), basis: undefined, entropyTolerance: undefined });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (others.length > 0) return referenceFor(input, others);
    throw new InputError(error.key, `the reference, method "${method}", cannot take this: ${messageOf(error)}`);
  }
}

function pairFor(input: StudyInput, chosen: Reference | undefined): ComparedPair {
  const under = (method: MethodName): Spec => resolveChecked(changed(input, { method }));
  const named = input.method ?? USUALLY_TESTED;
  const asked = under(named === REFERENCES[0] ? USUALLY_TESTED : named);
  const reference = referenceFor(input, chosen ? [chosen] : REFERENCES);
  const tested = asked.method === reference.method ? under(USUALLY_TESTED) : asked;
  const window = tested.window ?? reference.window ?? input.window;
  return { spec: { ...tested, ...(window && { window }), ...(chosen && { reference: chosen }) }, tested, reference };
}

export function resolveComparison(input: unknown): { study: Study; pairs: ComparedPair[] } {
  const { reference, ...checked } = withWholeBoundaries(validate(comparisonSchema, input, "spec"));
  if (checked.statistics) {
    throw invalid("statistics", "left out of a comparison", checked.statistics, "It compares only the means.");
  }
  const { inputs, swept } = expandSweep(checked);
  const pairs = inputs.map((point) => pairFor(point, reference));
  const study = studyOf(pairs.map(({ spec }) => spec), swept, checked.sweep);
  return { study: { ...study, spec: { ...study.spec, ...(reference && { reference }) } }, pairs };
}

/** The spec that a run tested, from that of the run or of a comparison. */
export function testedSpec(input: unknown): Spec {
  const { reference: _, ...checked } = validate(comparisonSchema, input, "spec");
  return resolveChecked(changed(checked, { method: checked.method }));
}
