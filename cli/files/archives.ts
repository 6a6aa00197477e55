/** The flags that export every realisation of a stored run. */
import { writeAtomically } from "../../lib/doors/basics.ts";
import { ARCHIVES } from "../../lib/doors/formats.ts";
import { StoredRun } from "../../lib/doors/runs.ts";
import type { Arguments } from "../arguments.ts";
import { checkOutputPath } from "./output_path.ts";

type Archive = keyof typeof ARCHIVES;

const EXTENSIONS: Record<Archive, string[]> = { npz: [".npz"], hdf5: [".h5", ".hdf5"] };

const wanted = (args: Arguments): Archive[] => (Object.keys(ARCHIVES) as Archive[]).filter((flag) => args.has(flag));

/** Before any work. `coming` is a directory that will exist by the end of it. */
export function checkArchives(args: Arguments, coming?: string): void {
  for (const flag of wanted(args)) checkOutputPath(args.text(flag)!, flag, EXTENSIONS[flag], coming);
}

export async function writeArchives(args: Arguments, source: StoredRun | string[]): Promise<void> {
  if (wanted(args).length === 0) return;
  const run = Array.isArray(source) ? await StoredRun.open(source) : source;
  for (const flag of wanted(args)) writeAtomically(args.text(flag)!, await ARCHIVES[flag](run));
}
