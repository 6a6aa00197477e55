/** The spec of `lbit spectrum`, and of `lbit submit --spectrum`. */
import { planRun } from "../lib/doors/runs.ts";
import type { StudyInput } from "../lib/doors/specs.ts";
import { spectrumStudy } from "../lib/doors/work.ts";
import type { Arguments } from "./arguments.ts";
import { warn } from "./present.ts";
import { readSpec } from "./read_spec.ts";

export async function readSpectrumSpec(args: Arguments): Promise<StudyInput> {
  const given = await readSpec(args);
  const out = args.text("out");
  if (out !== undefined && [given.size, given.sweep, given.observables].every((key) => key === undefined)) {
    // This resumes a stored run, which may have only one of the two observables.
    return { ...given, observables: spectrumStudy(planRun(out, given).study.spec).spec.observables };
  }
  const { spec, warnings } = spectrumStudy(given);
  warn(warnings);
  return spec;
}
