import { serve } from "../server/client.ts";
import { assert } from "../support/assert.ts";
import { blocksOf } from "../support/docs.ts";
import { execute, lbitCommand, output, temporaryDirectory } from "../support/process.ts";
import { installClient } from "../support/python.ts";
import { assertKept, RELEASES } from "../support/released.ts";

Deno.test("the Python package installs by pip", async ({ step }) => {
  using folder = temporaryDirectory();
  const python = await installClient(folder.path);
  const LBIT_COMMAND = lbitCommand([]).map((word) => `'${word}'`).join(" ");
  const passes = (name, ...words) =>
    step(name, async () => {
      const options = { cwd: `${folder.path}/clients/python`, env: { LBIT_COMMAND } };
      const { code, stdout, stderr } = await execute([python, "-m", ...words], options);
      assert.equal(code, 0, stdout + stderr);
      console.log(stdout.trim().split("\n").at(-1));
    });
  await passes("and passes its linter", "flake8", "src", "tests");
  await passes("its type checker", "mypy", "src");
  await passes("and its tests, against the command and a server", "pytest", "-q");
  await step("and runs the job that its guide prints", async () => {
    await using server = await serve(["--data", `${folder.path}/jobs`]);
    const { code } = blocksOf("docs/guides/python.md").find(({ language }) => language === "py");
    assert.ok(code.includes("http://127.0.0.1:8787"));
    await output([python, "-c", code.replace("http://127.0.0.1:8787", server.url)], { cwd: folder.path });
    assert.ok(Deno.statSync(`${folder.path}/qfi.h5`).size > 2000);
  });
  await step("and gives the Datasets of each released version", async () => {
    for (const { expression, result } of RELEASES.flatMap((release) => release.python ?? [])) {
      const script = `import json, lbit, numpy, pandas; print(json.dumps(${expression}.to_dict()))`;
      assertKept(JSON.parse(await output([python, "-c", script], { env: { LBIT_COMMAND } })), result, expression);
    }
  });
});
