import { COMMANDS } from "../../cli/commands.ts";
import { assert } from "../support/assert.ts";
import { blocksOf, cloneInto, PAGES, readPage } from "../support/docs.ts";
import { findPython, ROOT, temporaryDirectory } from "../support/process.ts";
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

Deno.test("every entry of the gallery runs as printed, on two realisations, and the docs show its figures", async () => {
  using folder = temporaryDirectory();
  const run = cloneInto(folder.path, undefined, { LBIT_GALLERY_REALIZATIONS: "2" });
  const pages = PAGES.filter((page) => page.startsWith("docs/gallery/"));
  const printed = pages.flatMap(blocksOf).filter(({ language }) => language === "console");
  const names = [...Deno.readDirSync(`${ROOT}examples/specs`)].map(({ name }) => name.replace(/\.\w+$/, ""));
  assert.deepEqual(
    printed.map(({ code }) => code.trim()).sort(),
    names.map((name) => `deno task gallery ${name}`).sort(),
  );
  for (const block of printed) await run(block);
  const drawn = [...Deno.readDirSync(`${folder.path}/study-gallery`)].filter(({ name }) => name.endsWith(".svg"));
  for (const name of names) assert.ok(drawn.some((file) => file.name === `${name}.svg`), name);
  for (const { name } of drawn) {
    assert.match(Deno.readTextFileSync(`${folder.path}/study-gallery/${name}`), /^<svg[^]*<path/);
    assert.ok(pages.some((page) => readPage(page).includes(`figures/${name}`)), name);
  }
});

Deno.test("every figure is drawn by the quick setting, and shown in the docs", async () => {
  using folder = temporaryDirectory();
  await cloneInto(folder.path)({ language: "sh", code: "deno task figures --quick" });
  for (const { name } of Deno.readDirSync(`${ROOT}examples/figures`)) {
    const picture = name.replace(".ts", ".svg");
    assert.match(Deno.readTextFileSync(`${folder.path}/study-figures/${picture}`), /^<svg[^]*<path/);
    assert.ok(PAGES.some((page) => readPage(page).includes(`figures/${picture}`)), picture);
  }
});
