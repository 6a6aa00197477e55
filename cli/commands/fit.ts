import { commaList, indices, InputError, number, text, validate } from "../../lib/doors/basics.ts";
import { printableFits } from "../../lib/doors/formats.ts";
import { fitRun, fitSchema } from "../../lib/doors/runs.ts";
import { fit, type FitOptions, type FitResult } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { readOutcomeFile } from "../files/outcome_file.ts";
import { present } from "../present.ts";

/** The flags that `fit` shares with `plot --fit`. */
export function fitWindowOf(args: Arguments): FitOptions {
  return {
    from: args.parsed("from", number),
    to: args.parsed("to", number),
    distances: args.has("distances") ? indices(args.all("distances").join(), "distances") : undefined,
  };
}

/** The Python package sends a Dataset on standard input. */
async function fitOf(operands: string[], options: FitOptions): Promise<FitResult> {
  if (operands.join() !== "-") return await fit(operands, options);
  const checked = validate(fitSchema, options, "options");
  const input = await readOutcomeFile("-");
  if ("study" in input) return await fitRun(input, checked);
  throw new InputError("data", "fit takes stored runs or the Dataset of a run, and no comparison or result file");
}

export default function fitCommand(args: Arguments): Promise<void> {
  const options = { ...fitWindowOf(args), observables: args.parsed("observe", commaList(text)) };
  return present(args, async () => printableFits(await fitOf(args.operands, options as FitOptions)));
}
