import { commaList, ends, text } from "../../lib/doors/basics.ts";
import { printableResult } from "../../lib/doors/formats.ts";
import { checkReportOptions, reportOn, StoredRun } from "../../lib/doors/runs.ts";
import type { Arguments } from "../arguments.ts";
import { checkArchives, wantsArchives, writeArchives } from "../files/archives.ts";
import { present } from "../present.ts";

export default function reportCommand(args: Arguments): Promise<void> {
  return present(args, async () => {
    const { statistics, over } = checkReportOptions({
      statistics: args.has("statistics") ? commaList(text)(args.all("statistics").join(), "statistics") : undefined,
      over: args.parsed("over", ends),
    });
    checkArchives(args);
    // Opened once, so that the archives and the averages hold the same realisations of a run that is still going.
    const stored = await StoredRun.open(args.operands);
    const run = statistics ? stored.withStatistics(statistics) : stored;
    if (!over) return printableResult(await writeArchives(args, run));
    const mean = await reportOn(run, { over });
    if (wantsArchives(args)) await writeArchives(args, run);
    return printableResult(mean);
  });
}
