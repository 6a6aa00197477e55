import { fit, type FitOptions } from "../../lib/analysis/fit.ts";
import { printableFits } from "../../lib/output/analysis_tables.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { listOf, number, text } from "../values.ts";

export default function fitCommand(args: Arguments): Promise<void> {
  const options = {
    from: args.parsed("from", number),
    to: args.parsed("to", number),
    observables: args.parsed("observe", listOf(text)),
  };
  return present(args, async () => printableFits(await fit(args.operands, options as FitOptions)));
}
