import { assert } from "../support/assert.ts";
import { execute, lbitCommand, temporaryDirectory } from "../support/process.ts";
import { installClient } from "../support/python.ts";

Deno.test("the Python package installs by pip", async ({ step }) => {
  using folder = temporaryDirectory();
  const python = await installClient(folder.path);
  const LBIT_COMMAND = lbitCommand([]).map((word) => `'${word}'`).join(" ");
  const passes = (name, ...words) =>
    step(name, async () => {
      const options = { cwd: `${folder.path}/client`, env: { LBIT_COMMAND } };
      const { code, stdout, stderr } = await execute([python, "-m", ...words], options);
      assert.equal(code, 0, stdout + stderr);
      console.log(stdout.trim().split("\n").at(-1));
    });
  await passes("and passes its linter", "flake8", "src", "tests");
  await passes("its type checker", "mypy", "src");
  await passes("and its tests, against the command and a server", "pytest", "-q");
});
