// @ts-check
/** Deno's cache, as the launcher needs to know it: whether it has lbit's libraries, and how a shard keeps out of it. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";

/**
 * Where Deno keeps it. Asking Deno would open the databases that a shard must leave alone.
 * @returns {string}
 */
export function cacheDirectory() {
  const { DENO_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (DENO_DIR) return resolve(DENO_DIR);
  if (XDG_CACHE_HOME) return join(XDG_CACHE_HOME, "deno");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "deno");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "deno");
}

/** The packages of a registry lie under its host, and under each step of its path. */
const MOST_DEPTH = 6;

/** @type {(folder: string) => string[]} */
function foldersIn(folder) {
  if (!existsSync(folder)) return [];
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));
}

/**
 * Whether every package of a lock file has been downloaded, from any one registry.
 * @param {string} cache
 * @param {string} lockFile
 * @returns {boolean}
 */
export function hasLibraries(cache, lockFile) {
  const ids = Object.keys(JSON.parse(readFileSync(lockFile, "utf8")).npm);
  const manifests = ids.map((id) => id.replace(/^(@?[^@]+)@([^_]+).*/, "$1/$2/package.json"));
  let folders = foldersIn(join(cache, "npm"));
  for (let depth = 0; depth < MOST_DEPTH; depth++) {
    if (folders.some((folder) => manifests.every((path) => existsSync(join(folder, path))))) return true;
    // The folder of a package holds no registry.
    folders = folders.flatMap(foldersIn).filter((folder) => !existsSync(join(folder, "registry.json")));
  }
  return false;
}

/**
 * Makes a cache for one process. Deno's databases are unsafe to share between nodes, so it shares only the downloads.
 * @param {string} shared
 * @returns {string}
 */
export function privateCache(shared) {
  const own = mkdtempSync(join(tmpdir(), "lbit-cache-"));
  mkdirSync(join(shared, "npm"), { recursive: true });
  symlinkSync(join(shared, "npm"), join(own, "npm"), "junction");
  return own;
}
