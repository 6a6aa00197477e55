import { simulate } from "../../mod.ts";
import { assemble } from "../../server/assemble.ts";
import { clientOf, serve } from "../server/client.ts";
import { assert } from "../support/assert.ts";
import { lbitJson, ROOT, sleep, temporaryDirectory, until } from "../support/process.ts";

const SMALL = { size: [8], disorder: 6, seed: 1 };
const JOB = { size: [20], disorder: 6, observables: ["qfi"], realizations: 30, seed: 1 };
/** One realisation that takes many minutes. */
const ENDLESS = { size: [120], disorder: 2, observables: ["qfi"], tolerance: 1e-9 };
const isDone = ({ state }) => state === "done";

Deno.test("a job survives SIGKILL and SIGTERM, and ends with the uninterrupted result", async () => {
  using folder = temporaryDirectory();
  const flags = ["--data", folder.path, "--workers", "1"];
  await using first = await serve(flags);
  const { id } = await first.call("job.submit", JOB);
  const queued = await first.call("job.submit", SMALL);
  await first.reach(id, ({ done }) => done >= 2);
  const partial = await first.call("job.result", { id });
  await first.stop("SIGKILL");
  assert.ok(partial.realizations >= 2 && partial.missing.length > 0);

  await using second = await serve(flags);
  await second.reach(id, ({ done }) => done > partial.realizations);
  assert.equal((await second.stop("SIGTERM")).code, 0);

  await using third = await serve(flags);
  await third.reach(queued.id, isDone);
  const expected = await simulate(JOB);
  const listed = await third.call("job.list");
  assert.deepEqual(listed.map(({ state, done, total }) => [state, done, total]), [["done", 30, 30], ["done", 1, 1]]);
  assert.deepEqual(await third.call("job.result", { id }), expected);
  assert.deepEqual(await lbitJson(["report", `${folder.path}/${id}`]), expected);
});

Deno.test("short calls pass a long job, and cancelling frees its worker in the middle of a realisation", async () => {
  using folder = temporaryDirectory();
  await using server = await serve(["--data", folder.path, "--workers", "1"]);
  const { id } = await server.call("job.submit", ENDLESS);
  const next = await server.call("job.submit", SMALL);
  assert.deepEqual(await server.call("simulate", SMALL), await simulate(SMALL));
  assert.deepEqual((await server.call("job.list")).map(({ state }) => state), ["running", "queued"]);
  assert.equal((await server.call("job.cancel", { id })).state, "cancelled");
  await server.reach(next.id, isDone);
  await server.call("job.delete", { id });
  assert.deepEqual([...Deno.readDirSync(folder.path)].map(({ name }) => name), [next.id]);
  assert.equal((await server.reply("job.status", { id })).error.code, -32002);
});

Deno.test("a client that disconnects frees its workers, whatever the size of its request", async () => {
  await using server = await serve(["--workers", "1", "--max-call-seconds", "1e9"]);
  const leave = new AbortController();
  const request = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "simulate", params: ENDLESS });
  const bodies = [0, 5e3, 2e6].map((bytes) => request.padEnd(bytes));
  const abandoned = bodies.map((body) => assert.rejects(server.post(body, {}, { signal: leave.signal })));
  await sleep(1000);
  leave.abort();
  await Promise.all(abandoned);
  await until(() => server.log().match(/"simulate" error -32003/g)?.length === bodies.length);
  assert.equal((await server.call("simulate", JOB)).realizations, 30);
});

Deno.test("a crashed worker fails one job or call, tells no path, and is replaced", async () => {
  using folder = temporaryDirectory();
  const { app, close } = assemble(
    { data: folder.path, workers: 1 },
    import.meta.resolve("../server/crashing_worker.ts"),
  );
  await using server = { ...clientOf(app.request), [Symbol.asyncDispose]: close };
  const bad = await server.call("job.submit", { ...SMALL, seed: 13 });
  const good = await server.call("job.submit", SMALL);
  await server.reach(good.id, isDone);
  const status = await server.call("job.status", bad);
  assert.ok(status.state === "failed" && !status.error.includes(ROOT));
  assert.deepEqual((await server.reply("simulate", { ...SMALL, seed: 13 })).error, {
    code: -32603,
    message: "Internal error",
  });
  assert.deepEqual(await server.call("simulate", SMALL), await simulate(SMALL));
});

Deno.test("the server works with just the permissions that the docs give", async () => {
  using folder = temporaryDirectory();
  const [documented] = /--allow-net[^]*?(?=cli\/main\.ts serve)/.exec(
    Deno.readTextFileSync(`${ROOT}docs/reference/server.md`),
  );
  const permissions = documented.match(/--allow\S+/g).map((flag) =>
    flag.replace(":8787", ":0").replace("lbit-jobs", `${folder.path}/jobs`)
  );
  await using server = await serve(["--data", `${folder.path}/jobs`], { permissions, cwd: ROOT });
  const { id } = await server.call("job.submit", SMALL);
  await server.reach(id, isDone);
  assert.deepEqual(await server.call("job.result", { id }), await server.call("simulate", SMALL));
  assert.ok(await server.call("rpc.discover") && await server.call("job.delete", { id }));
});

Deno.test("a job meets its target across a restart, counts what it took, and reports over times", async () => {
  using folder = temporaryDirectory();
  const flags = ["--data", folder.path, "--workers", "1", "--max-job-seconds", "1000"];
  const spec = { ...JOB, times: [1, 10, 100], realizations: undefined, targetError: 0.015 };
  await using first = await serve(flags);
  const { id } = await first.call("job.submit", spec);
  await first.reach(id, ({ done }) => done >= 20);
  await first.stop("SIGKILL");
  await using second = await serve(flags);
  await second.reach(id, isDone);
  const expected = await simulate(spec);
  const { done, total } = await second.call("job.status", { id });
  assert.deepEqual([done, total], [expected.realizations, expected.realizations]);
  assert.deepEqual(await second.call("job.result", { id }), expected);
  assert.deepEqual(
    await second.call("simulate", { ...SMALL, targetError: 0.1 }),
    await simulate({ ...SMALL, targetError: 0.1 }),
  );
  assert.deepEqual(
    await second.call("job.result", { id, over: [5, 200], statistics: "median" }),
    await lbitJson(`report ${folder.path}/${id} --over 5:200 --statistics median`),
  );
  assert.equal(
    (await second.reply("job.submit", { ...spec, size: [4000], targetError: 1e-6 })).error.data.limit,
    "jobSeconds",
  );
});
