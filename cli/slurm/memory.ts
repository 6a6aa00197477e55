/** Checks, before anything is queued, that a task will fit in the memory that Slurm is going to give it. */
import { InputError } from "../../lib/doors/basics.ts";
import { warn } from "../present.ts";
import { requestedCores, requestedMebibytes } from "./options.ts";
import { clusterSettings, largestNodeMebibytes } from "./sbatch.ts";

const MEBIBYTE = 2 ** 20;

/** What the cluster gives a task that asks for nothing, if it says. A partition may have a default of its own. */
async function usualMebibytes(cores: number): Promise<number | undefined> {
  const [, unit, size] = /^DefMemPer(CPU|Node)\s*= (\d+)/m.exec(await clusterSettings()) ?? [];
  return Number(size) * (unit === "CPU" ? cores : 1) || undefined;
}

/** `least` is the memory under which a task refuses to start, and `usual` is what it takes on one worker. */
export interface Need {
  least: number;
  usual: number;
}

const mebibytes = (bytes: number): number => Math.ceil(bytes / MEBIBYTE);

function warnIfShort({ usual }: Need, given: number | undefined, source: string): void {
  const needed = mebibytes(usual);
  if (given === undefined || given >= needed) return;
  warn([
    `A task needs about ${needed} MB, and ${source} ${given} MB, so it may be killed. Ask for more, as in -- --mem ${needed}M.`,
  ]);
}

/** Against what the options ask for. */
export function checkRequestedMemory(need: Need, options: string[]): void {
  const requested = requestedMebibytes(options);
  if (requested !== undefined && requested < mebibytes(need.least)) {
    const requirement = `at least ${mebibytes(need.usual)}M, which is the memory that a task of this study needs`;
    throw new InputError("mem", `--mem must be ${requirement}; got ${requested}M`);
  }
  warnIfShort(need, requested, "it asks for");
}

/** Against the cluster's nodes, and its default if the options ask for nothing. */
export async function checkClusterMemory(need: Need, options: string[]): Promise<void> {
  const node = await largestNodeMebibytes();
  if (node !== undefined && node < mebibytes(need.least)) {
    throw new InputError(
      "size",
      `size must be small enough for the ${node} MB of memory on the largest node; a task needs about ` +
        `${mebibytes(need.usual)} MB. Stronger disorder, earlier times or a larger tolerance need less.`,
    );
  }
  if (requestedMebibytes(options) !== undefined) return;
  warnIfShort(need, await usualMebibytes(requestedCores(options)), "the cluster's default is");
}
