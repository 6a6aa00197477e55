import { number } from "../../lib/doors/basics.ts";
import { printableLocalization } from "../../lib/doors/formats.ts";
import { localizationSchema } from "../../lib/doors/work.ts";
import { localization, type LocalizationInput } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";

export default function localizationCommand(args: Arguments): Promise<void> {
  const keys = Object.keys(localizationSchema.entries);
  const input = Object.fromEntries(keys.map((key) => [key, args.parsed(key, number)]));
  return present(
    args,
    async (options) => printableLocalization(await localization(input as unknown as LocalizationInput, options)),
  );
}
