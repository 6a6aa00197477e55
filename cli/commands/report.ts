import { printableResult } from "../../lib/doors/formats.ts";
import { StoredRun } from "../../lib/doors/runs.ts";
import type { Arguments } from "../arguments.ts";
import { checkArchives, writeArchives } from "../files/archives.ts";
import { present } from "../present.ts";

export default function reportCommand(args: Arguments): Promise<void> {
  return present(args, async () => {
    checkArchives(args);
    // Opened once, so that the archives and the averages hold the same realisations of a run that is still going.
    const run = await StoredRun.open(args.operands);
    return printableResult(await writeArchives(args, run));
  });
}
