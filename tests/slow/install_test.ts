import { assert } from "../support/assert.ts";
import { printedLine } from "../support/docs.ts";
import { CLI, execute, lbitJson, output, ROOT, temporaryDirectory } from "../support/process.ts";

const JOB = "run --size 24 -W 6 --observe qfi -n 4 --seed 1";
const deno = Deno.execPath();
const runJob = async (program, cwd) =>
  JSON.parse(await output([program, ...JOB.split(" "), "--format", "json"], { cwd }));

Deno.test("a script with no config and no permission imports the library by URL or by path", async () => {
  using folder = temporaryDirectory();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async ({ url }) => {
    const { pathname } = new URL(url);
    const type = pathname.endsWith(".wasm") ? "application/wasm" : "application/typescript";
    const body = await Deno.readFile(ROOT + pathname.split("/").slice(2).join("/"));
    return new Response(body, { headers: { "content-type": type } });
  });
  // A new path each time keeps Deno's cache from serving older code.
  const host = `127.0.0.1:${server.addr.port}`;
  const expected = await lbitJson(JOB);
  for (const root of [`http://${host}/${crypto.randomUUID()}/`, new URL("../../", import.meta.url).href]) {
    const script = `import { plot, simulate } from "${root}mod.ts";
      const result = await simulate({ size: [24], disorder: 6, observables: ["qfi"], realizations: 4, seed: 1 });
      console.log(JSON.stringify([result, (await plot(result)).slice(0, 4)]));`;
    await Deno.writeTextFile(`${folder.path}/script.ts`, script);
    const printed = await output([deno, "run", "--no-prompt", `--allow-import=${host}`, "script.ts"], {
      cwd: folder.path,
    });
    assert.deepEqual(JSON.parse(printed), [expected, "<svg"]);
  }
});

Deno.test("deno install gives a command that runs from another folder", async () => {
  using folder = temporaryDirectory();
  const line = printedLine("docs/guides/typescript.md", "deno install");
  await output(["sh", "-ec", line], { cwd: ROOT, env: { DENO_INSTALL_ROOT: folder.path } });
  assert.deepEqual(await runJob(`${folder.path}/bin/lbit`, folder.path), await lbitJson(JOB));
});

// `deno compile` downloads its runtime, so this runs only where DENORT_BIN names one or LBIT_COMPILE asks for it.
Deno.test("deno compile gives a binary that runs from another folder", {
  ignore: !Deno.env.has("DENORT_BIN") && !Deno.env.has("LBIT_COMPILE"),
}, async () => {
  using folder = temporaryDirectory();
  const { code, stderr } = await execute([deno, "compile", "-A", "--output", `${folder.path}/lbit`, CLI], {
    cwd: ROOT,
  });
  assert.equal(code, 0, stderr);
  assert.deepEqual(await runJob(`${folder.path}/lbit`, folder.path), await lbitJson(JOB));
});
