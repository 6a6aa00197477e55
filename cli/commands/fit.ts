import { commaList, indices, number, text } from "../../lib/doors/basics.ts";
import { printableFits } from "../../lib/doors/formats.ts";
import { fit, type FitOptions } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";

/** The flags that `fit` shares with `plot --fit`. */
export function fitWindowOf(args: Arguments): FitOptions {
  return {
    from: args.parsed("from", number),
    to: args.parsed("to", number),
    distances: args.has("distances") ? indices(args.all("distances").join(), "distances") : undefined,
  };
}

export default function fitCommand(args: Arguments): Promise<void> {
  const options = { ...fitWindowOf(args), observables: args.parsed("observe", commaList(text)) };
  return present(args, async () => printableFits(await fit(args.operands, options as FitOptions)));
}
