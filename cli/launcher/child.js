// @ts-check
/** Runs Deno so that it and the launcher act as one process towards signals. */
import { spawn } from "node:child_process";
import process from "node:process";
import { isatty } from "node:tty";

/**
 * Node forgets at its start that `nohup` had told it to ignore SIGHUP. But `nohup` also takes the output off the
 * terminal, and a run that writes nothing there has no reason to end with it.
 */
const OUTLIVES_TERMINAL = process.platform !== "win32" && !isatty(1) && !isatty(2);

/** @type {import("node:child_process").ChildProcess | undefined} */
let current;

/** @type {NodeJS.Signals[]} */
const PASSED_ON = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"];

/** @returns {void} */
export function passOnSignals() {
  // On Windows the console signals both processes, and `kill` would end the command before it could say so.
  if (process.platform === "win32") return void process.on("SIGINT", () => {});
  for (const signal of PASSED_ON) {
    process.on(signal, () => {
      if (signal !== "SIGHUP" || !OUTLIVES_TERMINAL) current?.kill(signal);
    });
  }
  if (!OUTLIVES_TERMINAL) return;
  // Ctrl-Z does not reach Deno's session either.
  process.on("SIGTSTP", () => {
    current?.kill("SIGSTOP");
    process.kill(process.pid, "SIGSTOP");
  });
  process.on("SIGCONT", () => current?.kill("SIGCONT"));
}

/**
 * @typedef {{ code: number | null, signal: NodeJS.Signals | null, complaint: string }} Ending
 * `complaint` is what a quiet program wrote to standard error.
 */

/**
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} env
 * @param {boolean} isQuiet
 * @returns {Promise<Ending>}
 */
export function run(command, env, isQuiet) {
  const [program, ...args] = command;
  return new Promise((resolve, reject) => {
    let complaint = "";
    // Deno dies of SIGHUP until the command has loaded. In a session of its own, the terminal's does not reach it.
    const detached = OUTLIVES_TERMINAL;
    current = spawn(program, args, { stdio: isQuiet ? ["ignore", "ignore", "pipe"] : "inherit", env, detached });
    current.stderr?.on("data", (text) => complaint += text);
    current.on("error", reject);
    current.on("close", (code, signal) => resolve({ code, signal, complaint }));
  });
}
