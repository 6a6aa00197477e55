import { diagnose } from "../../lib/analysis/diagnose.ts";
import { printableDiagnosis } from "../../lib/output/analysis_tables.ts";
import type { SpecInput } from "../../lib/spec/schema.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { readSpec } from "../read_spec.ts";

export default function diagnoseCommand(args: Arguments): Promise<void> {
  return present(
    args,
    async (options) => printableDiagnosis(await diagnose(await readSpec(args) as SpecInput, options)),
  );
}
