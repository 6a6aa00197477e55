import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { TASKS } from "../../lib/ensemble/tasks.ts";
import { METHOD_NAMES } from "../../lib/methods/table.ts";
import { MODEL_NAMES } from "../../lib/model/models/table.ts";
import { OBSERVABLE_NAMES } from "../../lib/observables/table.ts";
import { assert } from "../support/assert.ts";
import { readPage } from "../support/docs.ts";
import { ROOT } from "../support/process.ts";

const layers = [...readPage("docs/explanation/architecture.md").matchAll(/^\| `(\w+)` +\|/gm)].map(([, name]) => name);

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

const sourcesIn = (folder) =>
  readdirSync(ROOT + folder, { recursive: true }).filter((name) => name.endsWith(".ts")).map((name) =>
    `${folder}/${name}`
  );

Deno.test("no files of the library import each other in a circle, not even for types", () => {
  const cleared = new Set();
  const visit = (file, path) => {
    assert.ok(!path.includes(file), [...path, file].join(" → "));
    if (cleared.has(file) || !file.endsWith(".ts") || !file.startsWith("lib/")) return;
    for (const name of importsOf(file)) visit(name, [...path, file]);
    cleared.add(file);
  };
  for (const file of sourcesIn("lib").filter((file) => !file.includes("/assembly/"))) visit(file, []);
});

Deno.test("a worker finds every task of the library by its name", async () => {
  const declared = sourcesIn("lib").flatMap((
    file,
  ) => [...readPage(file).matchAll(/^export const (\w+): (Task|RealizationJob)</gm)]);
  const tasks = await Promise.all(Object.values(TASKS).map((load) => load()));
  assert.deepEqual(tasks.map(({ name }) => name), Object.keys(TASKS));
  assert.equal(tasks.length, declared.length);
});

Deno.test("the command and the server reach the library only through its doors", () => {
  for (const file of ["cli", "server"].flatMap(sourcesIn)) {
    const reached = [...readPage(file).matchAll(/"(?:\.\.\/)+lib\/([^"]+)"/g)].map(([, name]) => name);
    assert.deepEqual(reached.filter((name) => !name.startsWith("doors/")), [], file);
  }
});

Deno.test("nothing branches on the name of a method, a model or an observable", () => {
  const names = [...METHOD_NAMES, ...MODEL_NAMES.filter((name) => name !== "fermions"), ...OBSERVABLE_NAMES].join("|");
  const branch = new RegExp(`(?<!kind |statistics )(?:[!=]==|case|includes\\() ?"(?:${names})"`);
  for (const file of ["lib", "cli", "server"].flatMap(sourcesIn)) assert.doesNotMatch(readPage(file), branch, file);
});
