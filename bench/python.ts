/**
 * Runs the baselines on the fastest NumPy that it finds: among the interpreters that PYTHON lists, separated as in PATH,
 * each `python3` on PATH, and Debian's.
 */
import { once } from "../lib/support/tasks.ts";
import { pathOf, timed } from "./measure.ts";

const VERSIONS = "import numpy, scipy; print(f'NumPy {numpy.__version__}, SciPy {scipy.__version__}')";

async function outputOf(interpreter: string, ...args: string[]): Promise<string> {
  return (await timed([interpreter, "-B", ...args], { oneCore: true, keep: true })).stdout.trim();
}

function interpreters(): string[] {
  const listed = (name: string): string[] => (Deno.env.get(name) ?? "").split(":").filter((path) => path !== "");
  return [...new Set([...listed("PYTHON"), ...[...listed("PATH"), "/usr/bin"].map((folder) => `${folder}/python3`)])];
}

export const fastestPython = once(async (): Promise<{ interpreter: string; versions: string }> => {
  const found = new Map<string, string>();
  for (const interpreter of interpreters()) {
    const versions = await outputOf(interpreter, "-c", VERSIONS).catch(() => null);
    if (versions && !found.has(versions)) found.set(versions, interpreter);
  }
  if (found.size === 0) throw new Error("the baselines need a Python with NumPy and SciPy: name one in PYTHON");
  let best = { interpreter: "", versions: "", seconds: Infinity };
  for (let lap = 0; lap < 2; lap++) {
    for (const [versions, interpreter] of found) {
      const seconds = Number(await outputOf(interpreter, pathOf("baseline/baseline.py"), "ring-200-density"));
      if (seconds < best.seconds) best = { interpreter, versions, seconds };
    }
  }
  return best;
});

/** What a script of `baseline/` prints. */
export async function python(script: string, ...args: string[]): Promise<string> {
  return await outputOf((await fastestPython()).interpreter, pathOf(`baseline/${script}`), ...args);
}
