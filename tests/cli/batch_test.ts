/** A command as a scheduler runs it: with a log for a terminal, and signals for a user. */
import { pauseAfter } from "../../cli/progress_log.ts";
import { assert } from "../support/assert.ts";
import { CLI, lbit, lbitJson, start, temporaryDirectory, until } from "../support/process.ts";

const ENDLESS = "run --size 16 -W 6 --observe qfi -n 1000000 --seed 1 --workers 1".split(" ");
const PROGRESS = /^progress after [\d.]+ (?:s|min|h): \d+% {2}(\d+)\/1000000 {2}[\d.e+]+ \w+ left$/gm;

/** Starts lbit on a fast clock, and waits until its log has shown two different counts of realisations. */
async function underWay(args) {
  const child = start([
    Deno.execPath(),
    "run",
    "-A",
    "--preload",
    import.meta.resolve("./fast_clock.ts"),
    CLI,
    ...args,
  ]);
  let log = "";
  let ended = false;
  const logged = (async () => {
    for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) log += text;
    ended = true;
  })();
  const counts = () => [...log.matchAll(PROGRESS)].map(([, done]) => Number(done));
  const stop = async (signal) => {
    if (!ended) child.kill(signal);
    // A command that ignores the signal must fail the test, and not hang it.
    await until(() => ended).finally(() => ended || child.kill("SIGKILL"));
    await logged;
    const stdout = await new Response(child.stdout).text();
    return { ...await child.status, log, stdout };
  };
  await until(() => ended || new Set(counts()).size > 1).catch(async (error) => {
    await stop("SIGKILL");
    throw error;
  });
  return { counts, stop };
}

Deno.test("a log gets plain lines of progress, and SIGUSR1 ends a run instead of opening the inspector", async () => {
  const { counts, stop } = await underWay(ENDLESS);
  const { code, log, stdout } = await stop("SIGUSR1");
  assert.ok(counts().at(-1) > counts()[0], log);
  assert.ok(!log.includes("\r") && !log.includes("\x1b"), log);
  assert.deepEqual([code, stdout], [138, ""]);
  assert.match(log, /lbit: stopped by SIGUSR1/);
  assert.doesNotMatch(log, /debugger|inspector/i);
});

Deno.test("the lines of progress grow rarer, down to one in ten minutes", () => {
  const moments = [0];
  while (moments.length < 10) moments.push(moments.at(-1) + pauseAfter(moments.at(-1)));
  assert.deepEqual(moments, [0, 10, 20, 40, 80, 160, 320, 640, 1240, 1840]);
});

Deno.test("SIGUSR1 and SIGUSR2 keep what a stored run has finished", async () => {
  for (const [signal, status] of [["SIGUSR1", 138], ["SIGUSR2", 140]]) {
    using folder = temporaryDirectory();
    const { counts, stop } = await underWay([...ENDLESS, "--out", folder.path]);
    const { code, log } = await stop(signal);
    assert.equal(code, status);
    assert.match(log, /lbit: stopped\. What was finished is stored/);
    assert.doesNotMatch(log, /debugger|inspector/i);
    assert.ok((await lbitJson(["report", folder.path])).realizations >= counts().at(-1));
  }
});

Deno.test("a run that would not fit in its Slurm job's memory is refused", async () => {
  const env = { SLURM_MEM_PER_NODE: "200" };
  const { code, stderr } = await lbit("run --size 24 -W 6 --method exact --times 1 -n 1", { env });
  assert.equal(code, 2);
  assert.match(stderr, /^lbit: size must be small enough for 0\.21 GB of memory; got \[24\].*--mem\.\n$/);
  assert.equal((await lbit("run --size 8 -W 6 -n 1", { env })).code, 0);
});
