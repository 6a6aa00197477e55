import { assert } from "../support/assert.ts";
import { cloneInto } from "../support/docs.ts";
import { lbitJson, output, temporaryDirectory } from "../support/process.ts";
import { logsOf, startCluster } from "./cluster.ts";

const SPEC = "--size 24 -W 6 --observe qfi -n 4 --seed 1".split(" ");

Deno.test("tasks of the installed command need neither the environment nor a shared database", async (test) => {
  using folder = temporaryDirectory();
  using clone = temporaryDirectory();
  await using cluster = await startCluster(folder.path);
  cloneInto(clone.path);
  // A new user's cache holds only what the installation downloads.
  const cache = `${folder.path}/deno's cache`;
  const scratch = `${folder.path}/scratch`;
  Deno.mkdirSync(scratch);
  const env = { ...cluster.env, DENO_DIR: cache, PATH: `${clone.path}/bin:${Deno.env.get("PATH")}` };
  const install = ["install", "-g", "-A", "--root", folder.path, "--name", "lbit", "--config", "deno.json"];
  await output([Deno.execPath(), ...install, "cli/main.ts"], { cwd: clone.path, env });
  const expected = await lbitJson(["run", ...SPEC]);
  const cached = () => [...Deno.readDirSync(cache)].map(({ name }) => name).filter((name) => name !== "npm");

  // Under NONE a task that lost the cache could still find this machine's own, so the last hides that too.
  const exports = { all: `ALL,TMPDIR=${scratch}`, none: "NONE", "only an empty home": `HOME=${scratch}` };
  for (const [name, exported] of Object.entries(exports)) {
    await test.step(`exporting ${name}`, async () => {
      const out = `${folder.path}/${name}`;
      const submit = [`${folder.path}/bin/lbit`, "submit", ...SPEC, "--out", out, "--tasks", "2"];
      const [job] = /\d+/.exec(
        await output([...submit, "--", "--hold", `--export=${exported}`], { env, cwd: scratch }),
      );
      // Whatever is there afterwards, but for the downloads, was written by a task.
      for (const entry of cached()) Deno.removeSync(`${cache}/${entry}`, { recursive: true });
      await cluster.ask("scontrol", "release", job);
      await cluster.drained();
      assert.doesNotMatch(logsOf(out).join(""), /error/i);
      assert.deepEqual(await lbitJson(["report", out]), expected);
      assert.deepEqual(cached(), []);
      assert.deepEqual([...Deno.readDirSync(scratch)], []);
    });
  }
});
