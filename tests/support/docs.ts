/** Runs the code blocks of the docs as a reader would: in order, in a clone, with `lbit` and `deno` on the PATH. */
import { cpSync, readdirSync } from "node:fs";
import { assert } from "./assert.ts";
import { output, ROOT } from "./process.ts";

export const PAGES = [
  "README.md",
  ...readdirSync(`${ROOT}docs`, { recursive: true }).filter((name) => name.endsWith(".md")).map((name) =>
    `docs/${name}`
  ),
];
export const readPage = (page) => Deno.readTextFileSync(ROOT + page);

export function blocksOf(page) {
  return [...readPage(page).matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, code]) => ({ language, code }));
}

/** The line of a page's `shell` blocks that begins with some words. Such a line needs a test of its own. */
export function printedLine(page, beginning) {
  const lines = blocksOf(page).filter(({ language }) => language === "shell").flatMap(({ code }) => code.split("\n"));
  return lines.find((line) => line.startsWith(beginning)) ?? assert.fail(`${page} does not print ${beginning}`);
}

/** Copies the product into a folder, and returns a function that runs one block there. */
export function cloneInto(cwd, python = undefined, more = {}) {
  for (const name of ["deno.json", "deno.lock", "mod.ts", "lib", "cli", "server", "examples"]) {
    cpSync(ROOT + name, `${cwd}/${name}`, { recursive: true });
  }
  Deno.mkdirSync(`${cwd}/bin`);
  Deno.symlinkSync(Deno.execPath(), `${cwd}/bin/deno`);
  Deno.writeTextFileSync(`${cwd}/bin/lbit`, `#!/bin/sh\nexec deno run -A '${cwd}/cli/main.ts' "$@"\n`, { mode: 0o755 });
  const options = { cwd, env: { PATH: `${cwd}/bin:${Deno.env.get("PATH")}`, ...more } };
  return async ({ language, code }) => {
    if (language === "python") return python && await output([python, "-c", code], options);
    if (language === "ts") await Deno.writeTextFile(`${cwd}/block.ts`, code);
    return await output(["sh", "-ec", language === "ts" ? "deno run -A --check block.ts" : code], options);
  };
}
