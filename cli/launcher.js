#!/usr/bin/env node
// @ts-check
/** The `lbit` that npm installs. Under Node, it starts the command on the Deno that came with the package. */
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

/** @type {(path: string) => string} */
const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

/** @type {(error: Error) => never} */
function fail(error) {
  process.stderr.write(`lbit: cannot start Deno, so install lbit again: ${error.message.split("\n")[0]}\n`);
  process.exit(1);
}

/**
 * Deno's own launcher passes on no signal, so this asks its package for the binary.
 * @returns {string}
 */
function findDeno() {
  try {
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch (error) {
    return fail(/** @type {Error} */ (error));
  }
}

const flags = ["run", "-A", "--quiet", "--config", beside("../deno.json")];
const child = spawn(findDeno(), [...flags, beside("main.ts"), ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" },
});

/** @type {NodeJS.Signals[]} */
const passedOn = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"];
// On Windows the console signals both processes, and `kill` would end the command before it could say so.
if (process.platform === "win32") process.on("SIGINT", () => {});
else for (const signal of passedOn) process.on(signal, () => child.kill(signal));

child.on("error", fail);
child.on("exit", (code, signal) => {
  if (signal === null) process.exit(code ?? 1);
  // A shell ends its loop only if the command itself died of the signal.
  process.exitCode = 128 + constants.signals[signal];
  process.removeAllListeners(signal);
  if (signal !== "SIGUSR1") process.kill(process.pid, signal);
});
