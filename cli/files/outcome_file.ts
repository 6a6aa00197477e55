/** Reads back what `--format json` printed. */
import type { Comparison } from "../../lib/analysis/compare.ts";
import type { Diagnosis } from "../../lib/analysis/diagnose.ts";
import { type Result, RESULT_FORMAT, type SweepResult } from "../../lib/ensemble/result.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { layoutOf } from "../../lib/spec/spec.ts";
import { isRecord, v } from "../../lib/spec/validate.ts";
import { InputError, messageOf } from "../../lib/support/errors.ts";
import { MEGABYTE, nameOf, readText } from "./read.ts";

export type Outcome = Result | SweepResult | Comparison | Diagnosis;

const numbers = v.array(v.number());
const shared = { format: v.literal(RESULT_FORMAT), spec: v.unknown(), warnings: v.array(v.string()) };
const curves = v.object({
  ...shared,
  times: numbers,
  observables: v.record(v.string(), v.record(v.string(), v.nullable(v.array(v.unknown())))),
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
  return layoutOf(resolveSpec(found.spec)).slots.every(({ name, length }) => {
    const parts = found.observables[name];
    const required = parts && "exact" in parts ? ["lbit", "exact", "meanError", "sampleError"] : ["mean"];
    return !parts || required.every((part) => {
      const values = parts[part]?.flat();
      return values?.length === length &&
        values.every((value) => typeof value === "number" || (value === null && part.endsWith("Error")));
    });
  });
}

export async function readOutcomeFile(path: string): Promise<Outcome> {
  const text = await readText(path, "input", 400 * MEGABYTE);
  let cause = "its keys or shapes are not those of one";
  try {
    const found = JSON.parse(text);
    if (Array.isArray(found?.points) ? found.points.every(isPoint) && v.is(v.object(shared), found) : isPoint(found)) {
      return found;
    }
  } catch (error) {
    cause = messageOf(error);
  }
  throw new InputError(
    "input",
    `${nameOf(path)} must be the --format json output of run, report, compare or diagnose: ${cause}`,
  );
}
