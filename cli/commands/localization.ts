import { localization, type LocalizationInput, localizationSchema } from "../../lib/analysis/localization.ts";
import { printableLocalization } from "../../lib/output/analysis_tables.ts";
import type { Arguments } from "../arguments.ts";
import { present } from "../present.ts";
import { number } from "../values.ts";

export default function localizationCommand(args: Arguments): Promise<void> {
  const keys = Object.keys(localizationSchema.entries);
  const input = Object.fromEntries(keys.map((key) => [key, args.parsed(key, number)]));
  return present(
    args,
    async (options) => printableLocalization(await localization(input as LocalizationInput, options)),
  );
}
