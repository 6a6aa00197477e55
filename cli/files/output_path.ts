import { dirname, extname, resolve } from "node:path";
import { alternatives, invalid } from "../../lib/doors/basics.ts";

export function isDirectory(path: string): boolean {
  try {
    return Deno.statSync(path).isDirectory;
  } catch {
    return false;
  }
}

/** Refuses, before any work, a file that could not be written. `coming` is a directory that will exist by then. */
export function checkOutputPath(path: string, key: string, extensions: string[], coming?: string): void {
  if (!extensions.includes(extname(path).toLowerCase()) || isDirectory(path)) {
    throw invalid(key, `a file name ending in ${alternatives(extensions)}`, path);
  }
  if (!isDirectory(dirname(path)) && (coming === undefined || resolve(coming) !== resolve(dirname(path)))) {
    throw invalid(key, "in a directory that exists", path);
  }
}
