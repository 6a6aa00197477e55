import { existsSync } from "node:fs";
import * as truncation from "../../lib/kernel/truncation.ts";
import { OBSERVABLE_NAMES } from "../../lib/observables/table.ts";
import * as thresholds from "../../lib/solvers/entanglement/thresholds.ts";
import { specSchema } from "../../lib/spec/schema.ts";
import { LIMITS } from "../../server/limits.ts";
import { METHODS } from "../../server/methods.ts";
import { assert } from "../support/assert.ts";
import { PAGES, readPage } from "../support/docs.ts";
import { whatGoesTogether } from "../support/what_goes_together.ts";

Deno.test("the docs name every key, observable, method and limit, and their links lead somewhere", () => {
  const names = {
    "docs/spec.md": [...Object.keys(specSchema.entries), ...OBSERVABLE_NAMES],
    "docs/server.md": Object.keys({ ...METHODS, ...LIMITS }),
  };
  for (const page in names) for (const name of names[page]) assert.ok(readPage(page).includes(`\`${name}\``), name);
  for (const page of PAGES) {
    for (const [link, path, anchor] of readPage(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = new URL(path, new URL(`../../${page}`, import.meta.url));
      assert.ok(existsSync(target), `${page}: ${link}`);
      if (anchor) {
        assert.match(Deno.readTextFileSync(target), new RegExp(`^#+ ${anchor.replaceAll("-", ".")}$`, "im"), link);
      }
    }
  }
});

Deno.test("the table of what goes together is the code's own", () => {
  const [section] = /^## What goes together[^]*?^## /m.exec(readPage("docs/models.md"));
  const rows = section.match(/^\| [^-].*/gm).map((row) => row.split("|").slice(1, -1).map((cell) => cell.trim()));
  assert.deepEqual(rows, whatGoesTogether());
});

Deno.test("the derivation has every equation, constant and name that it shares with the code", () => {
  const page = readPage("docs/derivation.md");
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
