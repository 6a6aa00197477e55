/** Reads back what `--format json` printed. */
import { InputError, messageOf } from "../../lib/doors/basics.ts";
import { isOutcome, type Outcome } from "../../lib/doors/formats.ts";
import { MEGABYTE, nameOf, readText } from "./read.ts";

export async function readOutcomeFile(path: string): Promise<Outcome> {
  const text = await readText(path, "input", 400 * MEGABYTE);
  let cause = "its keys or shapes are not those of one";
  try {
    const found = JSON.parse(text);
    if (isOutcome(found)) return found;
  } catch (error) {
    cause = messageOf(error);
  }
  throw new InputError(
    "input",
    `${nameOf(path)} must be the --format json output of run, report, compare or diagnose: ${cause}`,
  );
}
