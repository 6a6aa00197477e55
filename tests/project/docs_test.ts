import { existsSync } from "node:fs";
import * as truncation from "../../lib/kernel/truncation.ts";
import { OBSERVABLE_NAMES } from "../../lib/observables/table.ts";
import * as thresholds from "../../lib/solvers/entanglement/thresholds.ts";
import { specSchema } from "../../lib/spec/schema.ts";
import { generatedPages } from "../../scripts/reference/pages.ts";
import { LIMITS } from "../../server/limits.ts";
import { METHODS } from "../../server/methods.ts";
import { assert } from "../support/assert.ts";
import { PAGES, readPage } from "../support/docs.ts";

Deno.test("the docs name every key, observable, method and limit, and their links lead somewhere", () => {
  const names = {
    "docs/reference/keys.md": Object.keys(specSchema.entries),
    "docs/reference/observables.md": OBSERVABLE_NAMES,
    "docs/reference/server.md": Object.keys({ ...METHODS, ...LIMITS }),
  };
  for (const page in names) for (const name of names[page]) assert.ok(readPage(page).includes(`\`${name}\``), name);
  for (const page of PAGES) {
    for (const [link, path, anchor] of readPage(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = new URL(path, new URL(`../../${page}`, import.meta.url));
      assert.ok(existsSync(target), `${page}: ${link}`);
      if (anchor) {
        assert.match(
          Deno.readTextFileSync(target),
          new RegExp(`^#+ \`?${anchor.replaceAll("-", ".")}\`?$`, "im"),
          link,
        );
      }
    }
  }
});

Deno.test("the generated pages are current: deno task build:docs writes them", () => {
  // The formatter changes only spaces, line breaks and the rules of tables.
  const words = (text) => text.replace(/-{3,}/g, "---").split(/\s+/);
  for (const [page, text] of Object.entries(generatedPages())) {
    assert.deepEqual(words(readPage(page)), words(text), page);
  }
});

Deno.test("the formatter has not taken the > of a formula for the start of a quotation", () => {
  for (const page of PAGES) assert.doesNotMatch(readPage(page), /^ {0,3}>/m, page);
});

Deno.test("the index leads to every page", () => {
  for (const page of PAGES.filter((page) => !/^(docs\/)?README.md$/.test(page))) {
    assert.ok(readPage("docs/README.md").includes(`](${page.slice("docs/".length)})`), page);
  }
});

Deno.test("the derivation has every equation, constant and name that it shares with the code", () => {
  const page = readPage("docs/explanation/derivation.md");
  const numbered = [...page.matchAll(/^ {4}.* \((\d+)\)$/gm)].map(([, number]) => Number(number));
  assert.deepEqual(numbered, numbered.map((_, k) => k + 1));
  for (const [name] of page.matchAll(/\b[A-Z]{4,}(_[A-Z]+)+\b/g)) {
    assert.ok(name in truncation || name in thresholds, name);
  }
  const rows = [...page.matchAll(/^\|[^|]+\|([^|]+)\| `(\S+\.ts)` +\|$/gm)];
  assert.ok(rows.length > 20);
  for (const [, names, file] of rows) {
    for (const [name] of names.matchAll(/\w+/g)) {
      assert.ok(readPage(`lib/${file}`).includes(name), `${name} in ${file}`);
    }
  }
});
