import { assert } from "../support/assert.ts";
import { lbit, lbitCommand, lbitJson, output, temporaryDirectory, until } from "../support/process.ts";
import { logsOf, startCluster } from "./cluster.ts";

const SMALL = "--size 8 -W 6 -n 7 --seed 1".split(" ");
/** A task of this study needs about 600 MB. */
const LARGE = "--size 24 -W 6 --method exact --times 1 -n 1 --seed 1".split(" ");

/** A cluster, a run's directory, and ways to submit to the one for the other. */
async function setUp(settings, mebibytes) {
  const folder = temporaryDirectory();
  const cluster = await startCluster(folder.path, settings, mebibytes);
  const out = `${folder.path}/study`;
  const options = { env: cluster.env, cwd: folder.path };
  return {
    ...cluster,
    out,
    options,
    async submit(spec, more) {
      const submitted = await lbit(["submit", ...spec, "--out", out, ...more.split(" ")], options);
      assert.equal(submitted.code, 0, submitted.stderr);
      return submitted;
    },
    /** The indices and throttle of each array that is held, oldest first. */
    held: async () => (await cluster.ask("squeue", "-h", "-S", "i", "-o", "%K")).split("\n"),
    async release({ stdout }) {
      await cluster.ask("scontrol", "release", stdout.match(/\d+/g).join());
      await cluster.drained();
    },
    async [Symbol.asyncDispose]() {
      using _folder = folder;
      await cluster[Symbol.asyncDispose]();
    },
  };
}

Deno.test("more tasks than MaxArraySize go in several arrays, which share the throttle", async () => {
  await using study = await setUp(["MaxArraySize=4"]);
  const submitted = await study.submit(SMALL, "--tasks 7 --throttle 4 -- --hold");
  assert.deepEqual(await study.held(), ["0-3%2", "0-2%2"]);
  await study.release(submitted);
  assert.equal(logsOf(study.out).length, 7);
  assert.deepEqual(await lbitJson(["report", study.out]), await lbitJson(["run", ...SMALL]));
});

Deno.test("an --array that is passed on chooses among the unfinished shards, and says what it leaves out", async () => {
  await using study = await setUp();
  const trial = await study.submit(SMALL, "--tasks 4 -- --hold --array=1-4:2");
  assert.match(trial.stderr, /warning: --array leaves out 2 of the 4 unfinished shards: "0,2"/);
  await study.release(trial);
  assert.deepEqual((await lbitJson(["report", study.out])).missing.flat(), [0, 0, 2, 2, 4, 4, 6, 6]);

  const rest = await study.submit(SMALL, "--tasks 4 -- --hold -a 0-9%2");
  assert.match(rest.stderr, /warning: --array goes up to 9, but --tasks 4 has only the shards 0 to 3/);
  assert.deepEqual(await study.held(), ["0,2%2"]);
  await study.release(rest);
  assert.deepEqual(await lbitJson(["report", study.out]), await lbitJson(["run", ...SMALL]));
});

Deno.test("2,500 scattered shards of 5,000 are all queued, although their list is too long for one --array", async () => {
  await using study = await setUp(["MaxArraySize=6000"]);
  await study.submit("--size 8 -W 6 -n 5000 --seed 1".split(" "), "--tasks 5000 -- --hold --array=1-4999:2");
  // Slurm shows each array as "first-last:2". Its own expansion, squeue --array, leaves out the last of such a range.
  const queued = (await study.held()).flatMap((range) => {
    const [first, last] = /^(\d+)-(\d+):2$/.exec(range).slice(1).map(Number);
    return Array.from({ length: (last - first) / 2 + 1 }, (_, k) => first + 2 * k);
  });
  assert.deepEqual(queued, Array.from({ length: 2500 }, (_, k) => 2 * k + 1));
});

Deno.test("--signal USR1 stops a task cleanly before its time limit", async () => {
  await using study = await setUp();
  // The warning is due from the start, and Slurm sends it at its next look at the time limits.
  const endless = "--size 24 -W 6 --observe qfi -n 100000 --seed 1".split(" ");
  const { stdout } = await study.submit(endless, "--tasks 1 -- --time 30 --signal USR1@3600");
  await study.drained();
  const [log] = logsOf(study.out);
  assert.match(await study.ask("scontrol", "show", "job", /\d+/.exec(stdout)[0]), /ExitCode=1(38|43):0/);
  assert.doesNotMatch(log, /debugger|inspector/i);
});

Deno.test("a task that is signalled keeps what it has finished, and says so", async () => {
  await using study = await setUp();
  const endless = "--size 24 -W 6 --observe qfi -n 100000 --seed 1".split(" ");
  const { stdout } = await study.submit(endless, "--tasks 1");
  await until(async () => (await lbitJson(["report", study.out]).catch(() => {}))?.realizations > 0, 500);
  await study.ask("scancel", "--full", "--signal", "USR1", /\d+/.exec(stdout)[0]);
  await study.drained();
  const [log] = logsOf(study.out);
  assert.match(log, /lbit: stopped\. What was finished is stored/);
  assert.doesNotMatch(log, /debugger|inspector/i);
  assert.ok((await lbitJson(["report", study.out])).realizations > 0);
});

Deno.test("a task that would not fit in its job's memory is refused, by --mem and by --mem-per-cpu", async () => {
  await using study = await setUp();
  const submit = ["submit", ...LARGE, "--out", study.out, "--tasks", "1"];
  const script = await output(lbitCommand([...submit, "--dry-run"]));
  for (const options of [["--mem", "200M"], ["--mem-per-cpu", "100M", "--cpus-per-task", "2"]]) {
    const { code, stderr } = await lbit([...submit, "--", ...options], study.options);
    assert.deepEqual([code, /--mem must be at least .*got 200M/.test(stderr)], [2, true], stderr);
    // A script that is handed to sbatch by hand is refused by the task itself.
    Deno.mkdirSync(study.out, { recursive: true });
    await output(["sbatch", `--output=${study.out.replaceAll("%", "%%")}/slurm-%A_%a.log`, ...options], {
      ...study.options,
      input: script,
    });
  }
  await study.drained();
  const logs = logsOf(study.out);
  assert.equal(logs.length, 2);
  for (const log of logs) assert.match(log, /^lbit: size must be small enough for 0\.21 GB of memory.*--mem/);
});

Deno.test("a study that fits on no node is refused before anything is queued", async () => {
  await using study = await setUp([], 200);
  const { code, stderr } = await lbit(["submit", ...LARGE, "--out", study.out, "--tasks", "1"], study.options);
  assert.equal(code, 2, stderr);
  assert.match(stderr, /size must be small enough for the 200 MB of memory on the largest node/);
  assert.equal(await study.ask("squeue", "-h"), "");
});

Deno.test("a default memory that is too small for a task is warned of, unless the options raise it", async () => {
  for (const [options, warned] of [["", true], [" --mem 2G", false], [" --cpus-per-task 4", false]]) {
    await using study = await setUp(["SelectTypeParameters=CR_CPU_Memory", "DefMemPerCPU=300"]);
    const { stderr } = await study.submit(LARGE, `--tasks 1 -- --hold${options}`);
    assert.equal(/the cluster's default is \d+ MB, so it may be killed.*--mem \d+M/.test(stderr), warned, stderr);
  }
});

Deno.test("a task lifts a soft ulimit -v that came from the login node", async () => {
  await using study = await setUp();
  // Deno cannot start under this limit, so only sbatch gets it.
  const script = await output(lbitCommand(["submit", ...SMALL, "--out", study.out, "--tasks", "1", "--dry-run"]));
  await output(["sh", "-c", "ulimit -S -v 4000000 && sbatch"], { ...study.options, input: script });
  await study.drained();
  assert.deepEqual(await lbitJson(["report", study.out]), await lbitJson(["run", ...SMALL]));
});

Deno.test("a task under a hard ulimit -v says what to do, and that works", async () => {
  await using study = await setUp(["SelectTypeParameters=CR_CPU_Memory", "VSizeFactor=100"], 80000);
  await study.submit(SMALL, "--tasks 1 -- --mem 4G");
  await study.drained();
  assert.match(logsOf(study.out)[0], /lbit: this task failed under a hard ulimit -v of 4194304 kB.*70 GB.*--mem/);
  await study.submit(SMALL, "--tasks 1 -- --mem 70G");
  await study.drained();
  assert.deepEqual(await lbitJson(["report", study.out]), await lbitJson(["run", ...SMALL]));
});
