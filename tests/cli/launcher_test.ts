/** The command in the background. `tests/installed/npm_test.ts` tries the same through the launcher of npm. */
import { existsSync } from "node:fs";
import { launchFiles } from "../../cli/launcher/build.ts";
import { report } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { readPage } from "../support/docs.ts";
import { finish, lbitCommand, start, temporaryDirectory, until } from "../support/process.ts";

Deno.test("a run whose output is off the terminal outlives SIGHUP", async () => {
  using folder = temporaryDirectory();
  const child = start(lbitCommand(`run --size 16 -W 6 --observe qfi -n 100000 --workers 1 --out ${folder.path}`));
  const stored = async () => (await report(folder.path)).realizations;
  await until(() => existsSync(`${folder.path}/run.json`));
  child.kill("SIGHUP");
  let isRunning = true;
  child.status.then(() => isRunning = false);
  const before = await stored();
  await until(async () => !isRunning || await stored() > before + 20, 100);
  assert.ok(isRunning);
  child.kill("SIGTERM");
  assert.equal((await finish(child)).code, 143);
});

Deno.test("the launcher's lock files are parts of the project's, without its tools", () => {
  for (const [name, contents] of Object.entries(launchFiles())) {
    assert.equal(
      readPage(`cli/launcher/${name}`),
      `${JSON.stringify(contents, null, 2)}\n`,
      "run deno task build:locks",
    );
  }
  assert.doesNotMatch(readPage("cli/launcher/full.lock"), /assemblyscript|binaryen|fast-check|ml-matrix/);
  assert.doesNotMatch(readPage("cli/launcher/core.lock"), /vega|h5wasm|hono|pdfkit/);
});
