import { printableDiagnosis } from "../../lib/doors/formats.ts";
import { diagnose, type SpecInput } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { readSpec } from "../read_spec.ts";

export default function diagnoseCommand(args: Arguments): Promise<void> {
  return present(
    args,
    async (options) => printableDiagnosis(await diagnose(await readSpec(args) as SpecInput, options)),
  );
}
