/** A stored run as a Slurm job array. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Study } from "../lib/doors/specs.ts";
import { tell } from "./terminal.ts";

export interface JobArray {
  /** Absolute. */
  directory: string;
  spec: Study["spec"];
  /** The shards to run, rising, out of `count`. */
  shards: number[];
  count: number;
}

/** Slurm limits the size of a script, so a longer spec is read from the stored run instead. */
const MOST_SPEC_LENGTH = 100_000;

const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

function ranges(indices: number[]): string {
  const firsts = indices.filter((index, k) => indices[k - 1] !== index - 1);
  const lasts = indices.filter((index, k) => indices[k + 1] !== index + 1);
  return firsts.map((first, k) => first === lasts[k] ? first : `${first}-${lasts[k]}`).join();
}

/** The command that starts this same lbit without the network. */
function ownCommand(): string[] {
  if (Deno.build.standalone) return [Deno.execPath()];
  const main = new URL("main.ts", import.meta.url);
  return [Deno.execPath(), "run", "-A", "--cached-only", main.protocol === "file:" ? fileURLToPath(main) : main.href];
}

/** No path enters an #SBATCH line, where quoting follows other rules than the shell's. */
export function jobScript({ directory, spec, shards, count }: JobArray): string {
  const json = JSON.stringify(spec);
  return `#!/bin/sh
#SBATCH --job-name=lbit
#SBATCH --array=${ranges(shards)}
export DENO_NO_UPDATE_CHECK=1
exec ${ownCommand().map(quote).join(" ")} run \\
  --out ${quote(directory)} \\
  --shard "$SLURM_ARRAY_TASK_ID/${count}" \\
  --workers "\${SLURM_CPUS_PER_TASK:-\${SLURM_CPUS_ON_NODE:-1}}" \\
  ${json.length > MOST_SPEC_LENGTH ? `-n ${spec.realizations} >/dev/null` : `- >/dev/null <<'SPEC'\n${json}\nSPEC`}
`;
}

/** Submits a script, with its logs in the run's directory, and returns what sbatch said. */
export async function sbatch(script: string, directory: string, options: string[]): Promise<string> {
  // Slurm expands % in this path, and stops expanding anything once it sees a backslash; its default log serves then.
  const log = directory.includes("\\") ? [] : [`--output=${join(directory.replaceAll("%", "%%"), "slurm-%A_%a.log")}`];
  let child: Deno.ChildProcess;
  try {
    child = new Deno.Command("sbatch", { args: [...log, ...options], stdin: "piped", stdout: "piped", stderr: "piped" })
      .spawn();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    throw new Error(
      "sbatch was not found on the PATH: submit from a Slurm login node, or use --dry-run to see the script",
    );
  }
  // An sbatch that refuses its options exits without reading the script.
  const sent = new Response(script).body!.pipeTo(child.stdin).catch(() => {});
  const { success, code, stdout, stderr } = await child.output();
  await sent;
  const [said, complained] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(`sbatch refused the job (exit status ${code}):\n${(complained + said).trim()}`);
  tell(complained, "");
  return said;
}
