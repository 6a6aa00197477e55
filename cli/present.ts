/** What the computing commands share: `--format`, `--workers`, the progress bar and the warnings. */
import type { RunOptions } from "../lib/ensemble/engine.ts";
import { jsonPieces } from "../lib/output/json.ts";
import type { Printable } from "../lib/output/table.ts";
import { textLines } from "../lib/output/text.ts";
import { invalid } from "../lib/support/errors.ts";
import type { Arguments } from "./arguments.ts";
import { ProgressBar } from "./progress_bar.ts";
import { environment, print, tell } from "./terminal.ts";
import { number } from "./values.ts";

/** Inside a Slurm job the default is the cores allotted, not the node's. */
export function workersOf(args: Arguments): number | undefined {
  const allotted = Number(environment("SLURM_CPUS_PER_TASK") ?? environment("SLURM_CPUS_ON_NODE"));
  return args.parsed("workers", number) ?? (Number.isInteger(allotted) && allotted > 0 ? allotted : undefined);
}

export async function withProgress<T>(args: Arguments, compute: (options: RunOptions) => Promise<T>): Promise<T> {
  using bar = new ProgressBar();
  return await compute({ workers: workersOf(args), onProgress: (progress) => bar.show(progress) });
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) tell(`warning: ${warning}`);
}

/** Checks the format, computes, and prints. */
export async function present(args: Arguments, compute: (options: RunOptions) => Promise<Printable>): Promise<void> {
  const format = args.text("format") ?? "table";
  if (!["table", "csv", "json"].includes(format)) throw invalid("format", "table, csv or json", format);
  const { json, csv, text, warnings } = await withProgress(args, compute);
  warn(warnings);
  print(
    format === "json"
      ? jsonPieces(json)
      : format === "csv"
      ? (await import("../lib/output/csv.ts")).csvLines(csv)
      : textLines(text),
  );
}
