import { printableComparison } from "../../lib/doors/formats.ts";
import { compare, type SpecInput } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { readSpec } from "../read_spec.ts";

export default function compareCommand(args: Arguments): Promise<void> {
  return present(
    args,
    async (options) => printableComparison(await compare(await readSpec(args) as SpecInput, options)),
  );
}
