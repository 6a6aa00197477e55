/** What the computing commands share: `--format`, `--workers`, the progress and the warnings. */
import { IDLE, invalid, number } from "../lib/doors/basics.ts";
import { FORMATS, type Printable } from "../lib/doors/plain_run.ts";
import type { Progress, RunOptions } from "../mod.ts";
import type { Arguments } from "./arguments.ts";
import { ProgressBar } from "./progress_bar.ts";
import { ProgressLines } from "./progress_lines.ts";
import { ProgressLog } from "./progress_log.ts";
import { environment, print, tell, tellsJson } from "./terminal.ts";

/** Inside a Slurm job the default is the cores allotted, not the node's. */
export function workersOf(args: Arguments): number | undefined {
  const allotted = Number(environment("SLURM_CPUS_PER_TASK") ?? environment("SLURM_CPUS_ON_NODE"));
  return args.parsed("workers", number) ?? (Number.isInteger(allotted) && allotted > 0 ? allotted : undefined);
}

export async function withProgress<T>(args: Arguments, compute: (options: RunOptions) => Promise<T>): Promise<T> {
  using display = tellsJson() ? new ProgressLines() : Deno.stderr.isTerminal() ? new ProgressBar() : new ProgressLog();
  let hasWarned = false;
  const onProgress = (progress: Progress): void => {
    // The first check that finds a target out of reach says so. The later ones of that point would only repeat it.
    if (progress.warning && !hasWarned) {
      if (display instanceof ProgressBar) display.clear();
      warn([progress.warning]);
    }
    hasWarned = progress.warning !== undefined;
    display.show(progress);
  };
  const options: RunOptions = { workers: workersOf(args), onProgress };
  return await compute(Object.assign(options, { [IDLE]: true }));
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) tell(tellsJson() ? JSON.stringify({ warning }) : `warning: ${warning}`);
}

/** Checks the format, computes, and prints. */
export async function present(args: Arguments, compute: (options: RunOptions) => Promise<Printable>): Promise<void> {
  const format = args.text("format") ?? "table";
  if (!Object.hasOwn(FORMATS, format)) throw invalid("format", "table, csv or json", format);
  const printable = await withProgress(args, compute);
  warn(printable.warnings);
  print(await FORMATS[format as keyof typeof FORMATS](printable));
}
