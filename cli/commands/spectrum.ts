import type { Arguments } from "../arguments.ts";
import { readSpectrumSpec } from "../spectrum_spec.ts";
import { runSpec } from "./run.ts";

export default async function spectrum(args: Arguments): Promise<void> {
  await runSpec(args, await readSpectrumSpec(args));
}
