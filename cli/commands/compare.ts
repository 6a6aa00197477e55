import { printableComparison } from "../../lib/doors/formats.ts";
import { compare, type Comparison } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { readSpec } from "../read_spec.ts";

export default function compareCommand(args: Arguments): Promise<void> {
  const reference = args.text("reference") as Comparison["reference"] | undefined;
  return present(args, async (options) => {
    const spec = { ...await readSpec(args), ...(reference !== undefined && { reference }) };
    return printableComparison(await compare(spec, options));
  });
}
