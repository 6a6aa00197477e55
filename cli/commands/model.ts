import { model } from "../../lib/analysis/model.ts";
import { printableModel } from "../../lib/output/analysis_tables.ts";
import type { SpecInput } from "../../lib/spec/schema.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { readSpec } from "../read_spec.ts";
import { number } from "../values.ts";

export default function modelCommand(args: Arguments): Promise<void> {
  const realization = args.parsed("realization", number);
  return present(
    args,
    async (options) => printableModel(await model(await readSpec(args) as SpecInput, { ...options, realization })),
  );
}
