/** What the benchmarks share: timing whole processes, and printing Markdown tables. */
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

export const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
export const CLI: string = pathOf("../cli/main.ts");

/**
 * The tests set this variable, to check that each benchmark still runs. The work is then made so small that the figures
 * mean nothing.
 */
export const IS_QUICK: boolean = Deno.env.has("LBIT_BENCH_QUICK");

/** All of some cases, or only the first when the benchmark is quick. */
export const casesOf = <T>(all: readonly T[]): T[] => all.slice(0, IS_QUICK ? 1 : undefined);

/** A number of cases, laps or realisations, which is at most `few` when the benchmark is quick. */
export const countOf = (full: number, few = 2): number => IS_QUICK ? Math.min(full, few) : full;

export const short = (x: number): string => String(Number(x.toPrecision(3)));

export function printTable(header: string[], rows: string[][]): void {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}

export function printHardware(): void {
  console.log(`${cpus()[0].model.trim()}, ${navigator.hardwareConcurrency} cores, Deno ${Deno.version.deno}\n`);
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export interface Run {
  seconds: number;
  megabytes: number;
  stdout: string;
}

/** Runs a command to its end, for its wall time and peak memory. It needs Linux and GNU time. */
export async function timed(command: string[], { oneCore = false, keep = false } = {}): Promise<Run> {
  const args = ["-f", "%M", ...(oneCore && !IS_QUICK ? ["taskset", "-c", "0"] : []), ...command];
  const start = performance.now();
  const output = await new Deno.Command("/usr/bin/time", { args, stdout: keep ? "piped" : "null" }).output();
  const seconds = (performance.now() - start) / 1000;
  const log = new TextDecoder().decode(output.stderr).trim();
  if (!output.success) throw new Error(`${command.join(" ")} failed:\n${log}`);
  return {
    seconds,
    megabytes: Number(log.split("\n").at(-1)) / 1024,
    stdout: keep ? new TextDecoder().decode(output.stdout) : "",
  };
}

/** The command line of lbit with some arguments, split at spaces. */
export function lbit(args: string): string[] {
  return [Deno.execPath(), "run", "-A", CLI, ...args.split(" ")];
}
