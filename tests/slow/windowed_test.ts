/** The methods that sum over windows, through workers, storage, the command and the server. */
import { plot, readRealizations, realization, report, runStored, simulate } from "../../mod.ts";
import { createServer } from "../../server/mod.ts";
import { clientOf } from "../server/client.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { range, sum } from "../support/oracle.ts";
import { lbit, lbitJson, temporaryDirectory } from "../support/process.ts";

const SPEC = { size: [12], disorder: 4, method: "cluster", window: [6], times: [1, 1e3], realizations: 4, seed: 1 };
const FLAGS = "--size 12 -W 4 --times 1,1e3 -n 4 --seed 1";

Deno.test("a sweep over methods and windows runs each method once for each window that it reads", async () => {
  const { method: _, window: __, ...shared } = SPEC;
  const sweep = await simulate({ ...shared, sweep: { method: ["lbit", "cluster"], window: [[4], [6]] } });
  assert.deepEqual(sweep.points.map(({ spec }) => `${spec.method} ${spec.window}`), [
    "lbit undefined",
    "cluster 4",
    "cluster 6",
  ]);
  assert.deepEqual(sweep.points[2], await simulate(SPEC));
  assert.deepEqual(await simulate(sweep.spec), sweep);
  const usual = await simulate({
    ...shared,
    realizations: 1,
    sweep: { size: [[6, 1], [3, 2]], method: ["lbit", "cluster"] },
  });
  assert.deepEqual(usual.points.map(({ spec }) => spec.window), [undefined, [10, 1], undefined, [3, 3]]);
  assert.deepEqual(await simulate(usual.spec), usual);
});

Deno.test("windowChange is stored with each realisation, whatever the shards", async () => {
  using folder = temporaryDirectory();
  for (const index of [1, 0]) await runStored(folder.path, SPEC, { shard: { index, count: 2 } });
  const whole = await simulate(SPEC);
  assert.deepEqual(await report(folder.path), whole);
  const changes = (await Array.fromAsync(readRealizations(folder.path))).map(({ windowChange }) =>
    windowChange.imbalance
  );
  assertClose(
    whole.observables.imbalance.windowChange.mean,
    [0, 1].map((t) => sum(changes.map((row) => row[t])) / 4),
    1e-15,
  );
  await assertRefused(() => runStored(folder.path, { ...SPEC, window: [8] }), "window", /is \[6\] there, not \[8\]/);
});

Deno.test("windowChange stands beside each mean in every output", async () => {
  using folder = temporaryDirectory();
  const printed = async (args) => (await lbit(args, { cwd: folder.path })).stdout;
  const result = await simulate({ ...SPEC, observables: ["imbalance", "density"] });
  const { mean, stderr, windowChange } = result.observables.imbalance;
  const csv = await printed(`run ${FLAGS} --sweep method=lbit,cluster --window 6 --out study --npz a.npz --format csv`);
  const [header, plain, , windowed] = csv.split("\n");
  assert.equal(header, "method,observable,time,site,mean,stderr,realizations,windowChange,windowChangeStderr");
  assert.match(plain, /^lbit,.*,4,,$/);
  assert.equal(
    windowed,
    `cluster,imbalance,1,,${mean[0]},${stderr[0]},4,${windowChange.mean[0]},${windowChange.stderr[0]}`,
  );
  assert.match(await printed("report study"), /imbalance +± +windowChange +±\n +lbit .* - +-\n/);
  assert.match(Deno.readTextFileSync(`${folder.path}/a.npz`), /method=cluster\/imbalance_windowChange\.npy/);
  assert.deepEqual((await plot(result)).match(/(?<=>)windowChange, \w+/g), [
    "windowChange, imbalance",
    "windowChange, density",
  ]);

  const comparison = `compare ${FLAGS} --reference cluster --sweep window=4,6`;
  assert.match(
    await printed(`${comparison} --format csv`),
    /^window,.*,windowChange,windowChangeStderr,reference\n4,.*,cluster\n/,
  );
  Deno.writeTextFileSync(`${folder.path}/a.json`, await printed(`${comparison} --format json`));
  await printed("plot a.json --reference -o a.svg");
  assert.match(Deno.readTextFileSync(`${folder.path}/a.svg`), /cluster \(solid\) and l-bit[^]*windowChange, imbalance/);
});

Deno.test("a result of cluster reruns under another method, and a dry run is linear in the lattice", async () => {
  const input = JSON.stringify(await simulate(SPEC));
  assert.deepEqual(await lbitJson("run - --method lbit", { input }), await lbitJson(`run ${FLAGS}`));
  const [small, large] = await Promise.all(
    [1e4, 1e5].map((size) => lbitJson(`run --size ${size} -W 6 --method cluster --dry-run`)),
  );
  assertClose(large.seconds / small.seconds, 10, 0.5);
});

Deno.test("the server runs, limits and cancels the new methods", async () => {
  using folder = temporaryDirectory();
  const { app, close } = createServer({ data: folder.path, workers: 1 });
  await using server = { ...clientOf(app.request), [Symbol.asyncDispose]: close };
  assert.deepEqual(await server.call("simulate", SPEC), await simulate(SPEC));
  assert.equal((await server.call("compare", { ...SPEC, reference: "cluster" })).reference, "cluster");
  for (
    const long of [{ ...SPEC, size: [1e5], window: [12] }, { size: [22], disorder: 6, method: "exact", times: [1e4] }]
  ) {
    assert.equal((await server.reply("simulate", long)).error.data.limit, "callSeconds");
    const { id } = await server.call("job.submit", long);
    const next = await server.call("job.submit", SPEC);
    await server.call("simulate", SPEC);
    assert.equal((await server.call("job.cancel", { id })).state, "cancelled");
    await server.reach(next.id, ({ state }) => state === "done");
  }
});

Deno.test("fields may list an ensemble, which then sets the number of realisations", async () => {
  const { disorder: _, realizations: __, ...shared } = SPEC;
  const fields = range(4).map((index) => realization(SPEC, index).fields);
  const listed = await simulate({ ...shared, fields });
  assert.deepEqual([listed.observables, listed.realizations], [(await simulate(SPEC)).observables, 4]);
  assert.doesNotMatch(listed.warnings.join(), /the same one|noisy/);
  assert.equal((await simulate({ ...shared, fields, realizations: 3 })).realizations, 3);
  const many = { size: [14], observables: ["qfi"], seed: 1 };
  const drawn = range(30).map((index) => realization({ ...many, disorder: 6 }, index).fields);
  assert.deepEqual(
    (await simulate({ ...many, fields: drawn }, { workers: 2 })).observables,
    (await simulate({ ...many, disorder: 6, realizations: 30 })).observables,
  );
  await assertRefused(() => simulate({ ...shared, fields, realizations: 5 }), "realizations", /at most 4.*got 5/);
  await assertRefused(() => realization({ ...shared, fields }, 4), "realization", /0 to 3; got 4/);
  await assertRefused(
    () => simulate({ ...shared, fields: fields.with(2, [1]) }),
    "fields",
    /got 1 numbers in realisation 2/,
  );
  await assertRefused(
    () => simulate({ ...shared, fields: [fields[0], [1, NaN]] }),
    "fields",
    /got NaN at fields\[1\]\[1\]/,
  );
});

Deno.test("the late mean of an absolute value is too large by windows, and a run warns of just that", async () => {
  const ring = { size: 10, disorder: 6, observables: ["correlation"], sites: [2], realizations: 30, seed: 1 };
  const windows = { ...ring, method: "cluster", window: 6, times: [1e10] };
  const [summed, exact] = [await simulate(windows), await simulate({ ...ring, method: "exact", times: [1e10] })];
  assert.ok(summed.observables.correlation.mean[0][0] > 2 * exact.observables.correlation.mean[0][0]);
  assert.match(summed.warnings.join(), /Past t ≈ 100 .*correlation is an absolute value/);
  for (const other of [{ times: [100] }, { observables: ["covariance"] }, { window: 10 }]) {
    assert.doesNotMatch((await simulate({ ...windows, realizations: 2, ...other })).warnings.join(), /absolute/);
  }
});
