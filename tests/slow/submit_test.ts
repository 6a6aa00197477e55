import { arrayText, jobArrays, parseArray } from "../../cli/slurm/arrays.ts";
import { givenArray, signalOptions } from "../../cli/slurm/options.ts";
import { simulate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { execute, finish, lbit, lbitJson, output, start, temporaryDirectory, until } from "../support/process.ts";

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

Deno.test("only the script of a task hears USR1, so that Deno cannot open its debugger", async () => {
  using folder = temporaryDirectory();
  const endless = `submit --size 16 -W 6 --observe qfi -n 1000000 --seed 1 --tasks 1 --out ${folder.path} --dry-run`;
  using tools = temporaryDirectory();
  Deno.symlinkSync(Deno.execPath(), `${tools.path}/W=6`);
  const text = (await lbit(endless)).stdout.replace(Deno.execPath(), `${tools.path}/W=6`);
  assert.ok(text.includes("W=6"));
  const script = start(["sh", "-c", text], { env: { SLURM_ARRAY_TASK_ID: "0" } });
  const stored = async () => (await lbitJson(["report", folder.path]).catch(() => {}))?.realizations ?? 0;
  try {
    await until(stored, 200);
    // This is the order in which "scancel --full" is worst: Deno has the signal well before the script can stop it.
    const deno = Number(await output(["pgrep", "-P", String(script.pid)]));
    Deno.kill(deno, "SIGUSR1");
    await stored();
    assert.equal(Number(await output(["pgrep", "-P", String(script.pid)])), deno);
  } finally {
    script.kill("SIGUSR1");
  }
  const { code, stderr } = await finish(script);
  assert.equal(code, 143, stderr);
  assert.match(stderr, /lbit: stopped\. What was finished is stored/);
  assert.doesNotMatch(stderr, /debugger|inspector/i);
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

Deno.test("split arrays hold each shard once, within their size, and share the whole throttle", () => {
  const shards = [0, 2, 3, 4, 9, 10, 11, 12, 13, 30];
  for (const size of [1, 3, 4, 31]) {
    for (const throttle of [1, 5, 12]) {
      const arrays = jobArrays(shards, size, throttle);
      const selections = arrays.map((array) => parseArray(arrayText(array)));
      const run = selections.flatMap(({ includes }, k) =>
        [...Array(size).keys()].filter(includes).map((index) => index + arrays[k].offset)
      );
      assert.deepEqual(run, shards);
      assert.equal(selections.reduce((sum, each) => sum + each.throttle, 0), Math.max(throttle, arrays.length));
    }
  }
});

Deno.test("--array is read in each of sbatch's spellings, and a bad one or a bad throttle is named", async () => {
  using folder = temporaryDirectory();
  const dryRun = (more, env) => lbit([...FLAGS, "--out", folder.path, "--dry-run", ...more.split(" ")], { env });
  for (const options of [["--array=1%3"], ["--arr", "1%3"], ["-a1%3"], ["-a", "0", "-Ha", "1%3", "--account", "a"]]) {
    assert.equal(givenArray(options), "1%3");
  }
  assert.match((await dryRun("--throttle 5", { SBATCH_ARRAY_INX: "1%3" })).stdout, /^#SBATCH --array=1%5$/m);
  for (const [more, message] of [["-- --array=%3", /array must be .*--throttle/], ["--throttle 0", /throttle must/]]) {
    const { code, stderr } = await dryRun(more);
    assert.equal(code, 2);
    assert.match(stderr, message);
  }
});

Deno.test("a signal that stops a run is sent to the task itself, and any other is left alone", () => {
  assert.deepEqual(signalOptions(["--signal", "USR1@120"]), ["--signal=B:USR1@120"]);
  assert.deepEqual(signalOptions(["--signal=R:SIGTERM"]), ["--signal=RB:SIGTERM"]);
  for (const options of [[], ["--signal=B:USR1"], ["--signal=HUP"]]) assert.deepEqual(signalOptions(options), []);
});

Deno.test("scattered shards are split so that no --array passes Slurm's 4,096 characters", () => {
  const all = [...Array(5000).keys()];
  for (const shards of [all.filter((k) => k % 2), all.filter((k) => k % 3), all.filter((k) => k * k % 7 < 3)]) {
    const arrays = jobArrays(shards, 10001, 50);
    assert.deepEqual(arrays.flatMap((array) => array.shards), shards);
    const lengths = arrays.map((array) => arrayText(array).length);
    assert.ok(
      lengths.every((length, k) => length < 4096 && (k === arrays.length - 1 || length > 3900)),
      String(lengths),
    );
  }
  assert.equal(jobArrays(all, 10001).length, 1);
});

Deno.test("submit refuses tasks that cannot fit in the memory asked for, and warns of a tight fit", async () => {
  using folder = temporaryDirectory();
  const submit = (options, env) =>
    lbit(`submit -L 200000 -W 6 --observe density -n 4 --tasks 2 --out ${folder.path}/a -- ${options}`, { env });
  for (const [options, env] of [["--mem 100M"], ["--mem-per-cpu=50 -c2"], ["-H", { SBATCH_MEM_PER_NODE: "102400K" }]]) {
    const { code, stderr } = await submit(options, env);
    assert.deepEqual([code, /^lbit: --mem must be at least \d+M.*got 100M\n$/.test(stderr)], [2, true], stderr);
  }
  assert.deepEqual([...Deno.readDirSync(folder.path)], []);
  const dryRun = async (size) =>
    (await lbit([...FLAGS, "--out", folder.path, "--dry-run", "--", `--mem=${size}`])).stderr;
  assert.match(await dryRun("60M"), /A task needs about \d+ MB, and it asks for 60 MB/);
  assert.deepEqual([await dryRun("1G"), await dryRun("0")], ["", ""]);
});
