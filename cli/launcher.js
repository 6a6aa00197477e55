#!/usr/bin/env node
// @ts-check
/** The `lbit` that npm installs. Under Node, it starts the command on the Deno that came with the package. */
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { cacheDirectory, hasLibraries, privateCache } from "./launcher/cache.js";
import { passOnSignals, run } from "./launcher/child.js";

/** @type {(path: string) => string} */
const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

const PLATFORMS =
  "lbit runs on macOS, on Windows, and on Linux with glibc 2.27 or later, but not with musl, as on Alpine.";

/**
 * Without this, Deno reads every file that a run might import before it starts. The flag needs the permission to read,
 * and not every Deno has it, so only this launcher, which brings its own Deno, can rely on it.
 */
const READ_ON_USE = "--unstable-lazy-dynamic-imports";

/**
 * Deno's own launcher passes on no signal, so this asks its package for the binary.
 * @returns {string}
 */
function findDeno() {
  try {
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch (error) {
    const cause = /** @type {Error} */ (error).message.split("\n")[0];
    throw new Error(
      `cannot start Deno (${cause}). ${PLATFORMS} On those, install lbit again with its optional dependencies.`,
    );
  }
}

/**
 * The arguments that Python gives in a variable count too; the command itself checks their form.
 * @type {(word: string) => boolean}
 */
function hasWord(word) {
  const pattern = new RegExp(`(^|")${word}($|[="])`);
  return [...process.argv.slice(2), process.env.LBIT_ARGUMENTS ?? ""].some((text) => pattern.test(text));
}

/** @type {(complaint: string, cache: string) => Error} */
function downloadFailure(complaint, cache) {
  const cause = complaint.replace(/\nStack backtrace:[^]*/, "").trim().replace(/\s+/g, " ").slice(0, 400);
  if (/GLIBC_/.test(complaint)) return new Error(`cannot start Deno (${cause}). ${PLATFORMS}`);
  return new Error(
    `cannot download its libraries into ${cache}. If this machine is offline, run "lbit serve --help" once on one that ` +
      "is online and shares that folder, such as a login node, or copy the folder from there. DENO_DIR names another " +
      `folder, HTTPS_PROXY a proxy, and NPM_CONFIG_REGISTRY a mirror. Deno said: ${cause}`,
  );
}

/** @returns {Promise<import("./launcher/child.js").Ending>} */
async function launch() {
  const deno = findDeno();
  const libraries = ["plot", "serve", "--hdf5"].some(hasWord) ? "full" : "core";
  const program = ["--quiet", "--config", beside(`launcher/${libraries}.json`), beside("main.ts")];
  const shared = cacheDirectory();
  const own = hasWord("--shard") ? privateCache(shared) : undefined;
  const env = {
    ...process.env,
    DENO_NO_UPDATE_CHECK: "1",
    LBIT_LAUNCHER: String(process.pid),
    ...(own && { DENO_DIR: own, LBIT_PRIVATE_CACHE: own }),
  };
  try {
    if (!hasLibraries(shared, beside(`launcher/${libraries}.lock`))) {
      const which = libraries === "full" ? "figures, HDF5 and the server, about 75 MB" : "a run, about 6 MB";
      process.stderr.write(
        `note: lbit is downloading the libraries for ${which}, into ${shared}. It does this once.\n`,
      );
      const ending = await run([deno, "cache", ...program], { ...env, NO_COLOR: "1" }, true);
      if (ending.signal) return ending;
      if (ending.code !== 0) throw downloadFailure(ending.complaint, shared);
    }
    return await run([deno, "run", "-A", READ_ON_USE, ...program, ...process.argv.slice(2)], env, false);
  } finally {
    if (own) rmSync(own, { recursive: true, force: true });
  }
}

passOnSignals();
// A terminal that has closed cannot be written to, which must not end the run.
process.stderr.on("error", () => {});
try {
  const { code, signal } = await launch();
  if (signal === null) process.exit(code ?? 1);
  // A shell ends its loop only if the command itself died of the signal.
  process.exitCode = 128 + constants.signals[signal];
  process.removeAllListeners(signal);
  if (signal !== "SIGUSR1") process.kill(process.pid, signal);
} catch (error) {
  const { message } = /** @type {Error} */ (error);
  process.stderr.write(
    `${process.env.LBIT_MESSAGES === "json" ? JSON.stringify({ error: message }) : `lbit: ${message}`}\n`,
  );
  process.exitCode = 1;
}
