/** What each released version gave through each door, recorded by that version. Later ones may add to it, not change it. */
import { cpSync } from "node:fs";
import * as library from "../../mod.ts";
import { createServer } from "../../server/mod.ts";
import { clientOf } from "../server/client.ts";
import { assert } from "../support/assert.ts";
import { lbitCommand, output, temporaryDirectory } from "../support/process.ts";
import { assertKept, RELEASES } from "../support/released.ts";

const cellsOf = (text) =>
  text.split("\n").map((line) => line.trim().split(/,| +/).map((cell) => /^-?\d[\d.e+-]*$/.test(cell) ? +cell : cell));

for (const { version, directory, exports, script, commands, calls, stored } of RELEASES) {
  Deno.test(`a script of ${version} gives its numbers`, async () => {
    assert.deepEqual(exports.filter((name) => !(name in library)), []);
    for (const { name, args, result } of script) assertKept(await library[name](...args), result, JSON.stringify(args));
  });

  Deno.test(`the command lines of ${version} print its tables`, async () => {
    for (const { line, stdout } of commands) {
      assertKept(cellsOf(await output(lbitCommand(line))), cellsOf(stdout), line);
    }
  });

  Deno.test(`the RPC calls of ${version} get its answers`, async () => {
    const { app, close } = createServer();
    await using server = { ...clientOf(app.request), [Symbol.asyncDispose]: close };
    for (const { method, params, result } of calls) assertKept(await server.call(method, params), result, method);
  });

  Deno.test(`a sweep stored by ${version} opens and extends, even with its manifests lost`, async () => {
    using folder = temporaryDirectory();
    cpSync(directory, folder.path, { recursive: true });
    const found = await library.report(folder.path);
    const observablesOf = ({ points }) => points.map(({ observables }) => observables);
    assertKept(observablesOf(found), observablesOf(stored.result), "the stored values", 0);
    assert.equal(JSON.stringify(found.spec), JSON.stringify(stored.result.spec));

    Deno.removeSync(`${folder.path}/run.json`);
    // A study that has grown needs one copy of its last manifest, so only the oldest file loses its own.
    const files = [...Deno.readDirSync(folder.path)].map(({ name }) => `${folder.path}/${name}`);
    const data = files.find((path) => Deno.readTextFileSync(path).includes('{"format":1'));
    Deno.writeFileSync(data, Deno.readFileSync(data).fill(0, 0, 4));
    let computed = 0;
    const options = { onProgress: ({ total }) => computed = total };
    assertKept(await library.runStored(folder.path, { ...stored.spec, realizations: 3 }, options), stored.extended);
    assert.equal(computed, found.points.length);
  });
}
