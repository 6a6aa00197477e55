/** The flags that export every realisation of a stored run. */
import { ARCHIVES, checkArchive, checkExport } from "../../lib/doors/formats.ts";
import { expectedCount, type StoredRun } from "../../lib/doors/runs.ts";
import type { Study } from "../../lib/doors/specs.ts";
import type { Result, SweepResult } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { checkOutputPath } from "./output_path.ts";

type Archive = keyof typeof ARCHIVES;

const EXTENSIONS: Record<Archive, string[]> = { npz: [".npz"], hdf5: [".h5", ".hdf5"] };

const wanted = (args: Arguments): Archive[] => (Object.keys(ARCHIVES) as Archive[]).filter((flag) => args.has(flag));

/** Before any work. `coming` is a directory that will exist by the end of it. */
export function checkArchives(args: Arguments, coming?: string): void {
  for (const flag of wanted(args)) checkOutputPath(args.text(flag)!, flag, EXTENSIONS[flag], coming);
}

export const wantsArchives = (args: Arguments): boolean => wanted(args).length > 0;

/** Before a study is computed, that its archives can be written when it is. */
export function checkPlannedArchives(args: Arguments, study: Study): void {
  for (const flag of wanted(args)) checkArchive(study, study.points.map(expectedCount), flag);
}

/** Returns the result of the run, which HDF5 holds too. `known` is that result, if it is at hand. */
export async function writeArchives(
  args: Arguments,
  run: StoredRun,
  known?: Result | SweepResult,
): Promise<Result | SweepResult> {
  for (const flag of wanted(args)) checkExport(run, flag);
  const result = known ?? await run.result();
  for (const flag of wanted(args)) await ARCHIVES[flag].save(run, result, args.text(flag)!);
  return result;
}
