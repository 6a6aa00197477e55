/** How to start this same lbit on a node that has no network and may not inherit the environment. */
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { environment } from "../terminal.ts";

export interface Launch {
  command: string[];
  variables: Record<string, string>;
  /** The folders of Deno's cache that hold downloads. A standalone binary has none. */
  downloads: string[];
}

/** What Deno was given before the script's name, which only Linux tells. */
function denoArguments(): string[] {
  try {
    const words = Deno.readTextFileSync("/proc/self/cmdline").split("\0").slice(0, -1);
    return words.slice(1, words.length - Deno.args.length - 1);
  } catch {
    return [];
  }
}

/**
 * The flags that chose this process's lock file, whose packages are therefore in the cache. The installed command has
 * a shorter one than the clone, and the clone's would ask for packages that were never downloaded.
 */
function lockFlags(): string[] {
  const words = denoArguments().flatMap((word) => /^(-c|--config|--lock)=(.*)/s.exec(word)?.slice(1) ?? word);
  return words.flatMap((word, k) => {
    if (word === "--no-config" || word === "--no-lock") return [word];
    if (!["-c", "--config", "--lock"].includes(word)) return [];
    // `--lock` may stand without its path.
    return words[k + 1] === undefined || words[k + 1].startsWith("-") ? [] : [word, resolve(words[k + 1])];
  });
}

async function downloadFolders(): Promise<string[]> {
  const asked = new Deno.Command(Deno.execPath(), { args: ["info", "--json", "--no-config"], stderr: "inherit" });
  const { success, stdout } = await asked.output();
  if (!success) throw new Error("deno info failed, so the tasks cannot be told where Deno's cache is");
  const { npmCache, modulesCache } = JSON.parse(new TextDecoder().decode(stdout));
  return [resolve(npmCache), resolve(modulesCache)];
}

/** The cache has a folder for each registry, which these choose: HOME by its .npmrc. */
function registryVariables(): Record<string, string> {
  const variables: Record<string, string> = {};
  const home = environment("HOME");
  const registry = URL.parse(environment("NPM_CONFIG_REGISTRY") ?? "");
  if (home) variables.HOME = home;
  // This leaves out a password, which a task does not need and Slurm would keep.
  if (registry) variables.NPM_CONFIG_REGISTRY = registry.origin + registry.pathname;
  return variables;
}

export async function ownLaunch(): Promise<Launch> {
  if (Deno.build.standalone) return { command: [Deno.execPath()], variables: {}, downloads: [] };
  const main = new URL("../main.ts", import.meta.url);
  const script = main.protocol === "file:" ? fileURLToPath(main) : main.href;
  return {
    command: [Deno.execPath(), "run", "-A", "--cached-only", ...lockFlags(), script],
    variables: registryVariables(),
    downloads: await downloadFolders(),
  };
}
