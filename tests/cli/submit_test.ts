import { simulate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { execute, lbit, lbitJson, output, temporaryDirectory } from "../support/process.ts";

const FLAGS = ["submit", "--size", "8", "-W", "6", "-n", "4", "--seed", "1", "--tasks", "2"];

Deno.test("a dry run prints a script that keeps a hostile path as text, and writes nothing", async () => {
  using folder = temporaryDirectory();
  const cwd = folder.path;
  const out = `a b'c"$(touch oops)\`touch oops\`\n#SBATCH x`;
  const { stdout: script } = await lbit([...FLAGS, "--out", out, "--dry-run"], { cwd });
  assert.deepEqual([...Deno.readDirSync(cwd)], []);
  for (const task of ["0", "1"]) await output(["sh", "-c", script], { cwd, env: { SLURM_ARRAY_TASK_ID: task } });
  assert.deepEqual([...Deno.readDirSync(cwd)].map(({ name }) => name), [out]);
  assert.deepEqual(
    await lbitJson(["report", out], { cwd }),
    await simulate({ size: [8], disorder: 6, realizations: 4, seed: 1 }),
  );
  assert.match((await lbit([...FLAGS, "--out", out], { cwd })).stderr, /Nothing to submit/);
});

Deno.test("a missing sbatch is named", async () => {
  using folder = temporaryDirectory();
  const { code, stderr } = await lbit([...FLAGS, "--out", folder.path], { env: { PATH: folder.path } });
  assert.equal(code, 1);
  assert.match(stderr, /^lbit: sbatch was not found/);
});

Deno.test("a task takes its workers from the cores that Slurm allotted", async () => {
  using folder = temporaryDirectory();
  const { stdout: script } = await lbit([...FLAGS, "--out", folder.path, "--dry-run"]);
  const { stderr } = await execute(["sh", "-c", script], {
    env: { SLURM_ARRAY_TASK_ID: "0", SLURM_CPUS_PER_TASK: "5000" },
  });
  assert.match(stderr, /workers must be .* got 5000/);
});
