import { number } from "../../lib/doors/basics.ts";
import { printableModel } from "../../lib/doors/formats.ts";
import { model, type SpecInput } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { readSpec } from "../read_spec.ts";

export default function modelCommand(args: Arguments): Promise<void> {
  const realization = args.parsed("realization", number);
  return present(
    args,
    async (options) => printableModel(await model(await readSpec(args) as SpecInput, { ...options, realization })),
  );
}
