/** Reads back what `--format json` printed, or a Dataset as the Python package sends it. */
import { InputError, messageOf } from "../../lib/doors/basics.ts";
import { fromDataset, isDataset, isOutcome, type Outcome } from "../../lib/doors/formats.ts";
import type { Realizations } from "../../lib/doors/runs.ts";
import { MEGABYTE, nameOf, readText } from "./read.ts";

export async function readOutcomeFile(path: string): Promise<Outcome | Realizations> {
  const text = await readText(path, "input", 400 * MEGABYTE);
  let cause = "its keys or shapes are not those of one";
  let found: unknown;
  try {
    found = JSON.parse(text);
    if (!isDataset(found) && isOutcome(found)) return found;
  } catch (error) {
    cause = messageOf(error);
  }
  if (isDataset(found)) return fromDataset(found);
  throw new InputError(
    "input",
    `${nameOf(path)} must be the --format json output of run, report, compare or diagnose: ${cause}`,
  );
}
