import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { assert } from "../support/assert.ts";
import { readPage } from "../support/docs.ts";
import { ROOT } from "../support/process.ts";

const layers = [...readPage("docs/architecture.md").matchAll(/^\| `(\w+)` +\|/gm)].map(([, name]) => name);

/** What a file imports, leaving out what it loads on use, and with `running` also what it needs only as types. */
function importsOf(file, running = false) {
  const found = readPage(file).matchAll(/^(?:import|export) (type )?[^;]*?from "([^"]+)"/gm);
  return [...found].filter(([, type]) => !(running && type)).map(([, , name]) =>
    name.startsWith(".") ? join(dirname(file), name) : name
  );
}

function loadedBy(entry) {
  const loaded = new Set([entry]);
  for (const file of loaded) if (/^[\w/]+\.ts$/.test(file)) importsOf(file, true).forEach((name) => loaded.add(name));
  return [...loaded];
}

Deno.test("imports point one way, in the order of the architecture page", () => {
  const files = readdirSync(`${ROOT}lib`, { recursive: true }).filter((name) => /\/.*\.ts$/.test(name));
  assert.deepEqual(layers.toSorted(), [...new Set(files.map((file) => file.split("/")[0]))].sort());
  for (const file of files) {
    for (const name of importsOf(`lib/${file}`).filter((name) => !/^(npm|node):/.test(name))) {
      const [top, folder] = name.split("/");
      assert.ok(
        top === "lib" && layers.indexOf(folder) <= layers.indexOf(file.split("/")[0]),
        `${file} imports ${name}`,
      );
    }
  }
});

Deno.test("the library and a plain run load no server, plotting library or parser", () => {
  for (const entry of ["mod.ts", "cli/main.ts", "cli/commands/run.ts"]) {
    assert.deepEqual(loadedBy(entry).filter((name) => /hono|vega|resvg|yaml|toml|jsonc|fflate/.test(name)), []);
  }
  assert.ok(loadedBy("server/mod.ts").some((name) => name.includes("hono")));
});
