import { assert } from "../support/assert.ts";
import { blocksOf, cloneInto, PAGES, readPage } from "../support/docs.ts";
import { ROOT, temporaryDirectory } from "../support/process.ts";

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
