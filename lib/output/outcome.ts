/** Outcomes that come back from outside, as `--format json` printed them. */
import type { Comparison, SweepComparison } from "../analysis/compare.ts";
import { testedSpec } from "../analysis/compared_specs.ts";
import type { Diagnosis } from "../analysis/diagnose.ts";
import { type Result, RESULT_FORMAT, type SweepResult } from "../ensemble/result.ts";
import { v } from "../input/validate.ts";
import { MODELS } from "../model/models/table.ts";
import type { KeyName } from "../spec/keys.ts";
import { layoutOf } from "../spec/plan.ts";
import { resolveSpec } from "../spec/resolve.ts";
import type { Spec } from "../spec/spec.ts";
import { keyText } from "../spec/symbols.ts";
import { InputError } from "../support/errors.ts";
import { isRecord } from "../support/records.ts";

export type Outcome = Result | SweepResult | Comparison | SweepComparison | Diagnosis;

const numbers = v.array(v.number());
const shared = { format: v.literal(RESULT_FORMAT), spec: v.unknown(), warnings: v.array(v.string()) };
const series = v.nullable(v.union([v.array(v.unknown()), v.number()]));
const change = v.object({ mean: series, stderr: series });
const statistics = v.record(v.string(), v.object({ value: series, stderr: series }));
const curves = v.object({
  ...shared,
  times: numbers,
  observables: v.record(v.string(), v.record(v.string(), v.union([series, change, statistics]))),
});
const diagnosis = v.object({
  ...shared,
  bins: numbers,
  kept: numbers,
  discarded: numbers,
  tail: numbers,
  decay: v.object({ distance: numbers, meanLogCoupling: numbers }),
});

function isPoint(found: unknown): boolean {
  if (isRecord(found) && "verdict" in found) return v.is(diagnosis, found) && Boolean(resolveSpec(found.spec));
  if (!v.is(curves, found)) return false;
  // A mean over times has other shapes, and a figure refuses it by name.
  if ("over" in found) return Boolean(testedSpec(found.spec));
  return layoutOf(testedSpec(found.spec)).slots.every(({ name, length }) => {
    const parts = found.observables[name];
    const required = parts && "exact" in parts ? ["lbit", "exact", "meanError", "sampleError"] : ["mean"];
    return !parts || required.every((part) => {
      const values = [parts[part]].flat(Infinity);
      return values.length === length &&
        values.every((value) => typeof value === "number" || (value === null && part.endsWith("Error")));
    });
  });
}

/** Whether some parsed JSON has the keys and shapes of an outcome. It throws if its spec is not valid. */
export function isOutcome(found: unknown): found is Outcome {
  if (!isRecord(found) || !Array.isArray(found.points)) return isPoint(found);
  return found.points.every(isPoint) && v.is(v.object(shared), found);
}

/** The last of some runs, or each distinct one, on the same disorder and without interaction. */
export function freeReferences(specs: Spec[], which: "last" | "each"): Spec[] {
  const free = (which === "last" ? specs.slice(-1) : specs).map((given) => {
    const spec = testedSpec(given);
    const { free } = MODELS[spec.model];
    if (free) return { ...spec, ...free };
    throw new InputError(
      "reference",
      `--reference needs a model with one interaction to switch off; got "${spec.model}". Run the terms that you ` +
        "want to compare with, and plot both results together",
    );
  });
  return [...new Map(free.map((spec) => [JSON.stringify(spec), spec])).values()];
}

/** What sets such a run apart, as "U = 0". */
export function freeLabel(spec: Spec): string {
  return Object.keys(MODELS[spec.model].free!).map((key) => keyText(key as KeyName, [spec])).join(", ");
}
