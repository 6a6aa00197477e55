import { COMMANDS } from "../../cli/commands.ts";
import { blocksOf, cloneInto, PAGES, readPage } from "../support/docs.ts";
import { findPython, temporaryDirectory } from "../support/process.ts";
import { installClient, PYTHON } from "../support/python.ts";

const python = findPython("h5py, numpy, pandas");

for (const page of PAGES) {
  const blocks = blocksOf(page).filter(({ language }) => ["sh", "ts", "python"].includes(language));
  if (blocks.length === 0) continue;
  Deno.test(`the commands of ${page} run as printed`, async () => {
    using folder = temporaryDirectory();
    const usesClient = blocks.some(({ code }) => code.includes("import lbit"));
    const run = cloneInto(folder.path, usesClient ? PYTHON && await installClient(folder.path) : python);
    for (const block of blocks) await run(block);
  });
}

Deno.test("the examples of --help run as printed", async () => {
  using folder = temporaryDirectory();
  const run = cloneInto(folder.path);
  const { serve: _, ...commands } = COMMANDS;
  for (const example of Object.values(commands).flatMap(({ examples }) => examples)) {
    // The README's test has run the first, which is slow.
    if (!readPage("README.md").includes(example)) await run({ language: "sh", code: `lbit ${example}` });
  }
});
