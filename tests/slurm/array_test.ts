import { assert } from "../support/assert.ts";
import { blocksOf, cloneInto } from "../support/docs.ts";
import { findPython, lbit, lbitJson, temporaryDirectory } from "../support/process.ts";
import { startCluster } from "./cluster.ts";

Deno.test("a four-task array with one task cancelled and resubmitted gives the local run's numbers", async () => {
  using folder = temporaryDirectory();
  await using cluster = await startCluster(folder.path);
  const { env, ask, drained } = cluster;
  const out = `${folder.path}/my "study's" $HOME 100%j`;
  const spec = "--size 16 --sweep disorder=6,8 --observe qfi -n 10 --seed 1".split(" ");
  const submit = (...more) =>
    lbit(["submit", ...spec, "--out", out, "--tasks", "4", ...more], { env, cwd: folder.path });
  const refused = await submit("--", "--partition", "absent");
  assert.equal(refused.code, 1);
  assert.match(refused.stderr, /invalid partition/i);

  const [job] = /\d+/.exec((await submit("--", "--hold", "--cpus-per-task", "2")).stdout);
  await ask("scancel", `${job}_2`);
  await ask("scontrol", "release", job);
  await drained();
  assert.deepEqual((await lbitJson(["report", out])).points.map(({ missing }) => missing.flat()), [[2, 2, 6, 6], [
    0,
    0,
    4,
    4,
    8,
    8,
  ]]);

  assert.match((await submit("--dry-run")).stdout, /^#SBATCH --array=2$/m);
  assert.equal((await submit()).code, 0);
  await drained();
  assert.deepEqual(await lbitJson(["report", out]), await lbitJson(["run", ...spec]));
  assert.equal([...Deno.readDirSync(out)].filter(({ name }) => name.endsWith(".log")).length, 4);
});

Deno.test("the study of the docs runs through the cluster as printed", async () => {
  using folder = temporaryDirectory();
  using clone = temporaryDirectory();
  await using cluster = await startCluster(folder.path);
  const run = cloneInto(clone.path, findPython("numpy, pandas"), cluster.env);
  for (const block of blocksOf("docs/guides/slurm.md")) {
    await run(block);
    await cluster.drained();
  }
  const { points } = await lbitJson(["report", `${clone.path}/study`]);
  assert.deepEqual(points.map(({ realizations }) => realizations), [40, 40, 40, 40]);
});

Deno.test("a sweep of spectra on Slurm gives the numbers of lbit spectrum", async () => {
  using folder = temporaryDirectory();
  await using cluster = await startCluster(folder.path);
  const spec = "--sweep size=6,8 -W 3 -V 1 --fraction 0.5 -n 6 --seed 1".split(" ");
  const out = `${folder.path}/levels`;
  const { code, stderr } = await lbit(["submit", "--spectrum", ...spec, "--out", out, "--tasks", "2"], {
    env: cluster.env,
  });
  assert.equal(code, 0, stderr);
  await cluster.drained();
  assert.deepEqual(await lbitJson(["report", out]), await lbitJson(["spectrum", ...spec]));
});
