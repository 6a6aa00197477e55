/** Slurm's own commands. */
import { join } from "node:path";
import { tell } from "../terminal.ts";

/** Slurm's default for MaxArraySize. */
export const USUAL_ARRAY_SIZE = 1001;
/** The milliseconds to wait for an answer about the cluster. */
const PATIENCE = 30_000;

/** What one of Slurm's commands prints. If it cannot be asked, the defaults serve, and sbatch says so if they do not. */
async function ask(program: string, ...args: string[]): Promise<string> {
  try {
    const { stdout } = await new Deno.Command(program, { args, signal: AbortSignal.timeout(PATIENCE) }).output();
    return new TextDecoder().decode(stdout);
  } catch {
    return "";
  }
}

let asked: Promise<string> | undefined;

export const clusterSettings = (): Promise<string> => asked ??= ask("scontrol", "show", "config");

/** Slurm gives 1 MB for a node whose memory it was not told. */
export async function largestNodeMebibytes(): Promise<number | undefined> {
  const sizes = (await ask("sinfo", "--noheader", "--exact", "--all", "--format=%m")).match(/^\d+/gm)?.map(Number) ??
    [];
  return sizes.length > 0 && !sizes.includes(1) ? Math.max(...sizes) : undefined;
}

/** The most indices, counted from 0, that this cluster allows in an array. */
export async function largestArray(): Promise<number> {
  const settings = await clusterSettings();
  const size = Number(/^MaxArraySize\s*= (\d+)/m.exec(settings)?.[1]) || USUAL_ARRAY_SIZE;
  return Math.min(size, Number(/\bmax_array_tasks=(\d+)/.exec(settings)?.[1]) || Infinity);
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
