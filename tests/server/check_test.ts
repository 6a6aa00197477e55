/** `job.check`, and what a list says of jobs that an earlier server left. */
import { createServer } from "../../server/mod.ts";
import { runStored } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { temporaryDirectory } from "../support/process.ts";
import { clientOf } from "./client.ts";

function serverWith(options) {
  const { app, close } = createServer({ workers: 2, ...options });
  return { ...clientOf(app.request), [Symbol.asyncDispose]: close };
}

Deno.test("a check names each wrong key, passes over those that nothing reads, and estimates the rest", async () => {
  await using server = serverWith({ limits: { jobSeconds: 1e4 } });
  const check = (spec) => server.call("job.check", { spec });
  const faultsOf = async (spec) => (await check(spec)).errors.map(({ key }) => key);
  assert.deepEqual(await faultsOf({ size: "x", seed: -1, anisotropy: "x", sweep: { disorder: [4, "abc"] }, sise: 1 }), [
    "size",
    "seed",
    "sise",
    "disorder",
  ]);
  assert.deepEqual(await faultsOf({ size: 8, disorder: 6, observables: "density", sites: [9] }), ["sites"]);
  assert.deepEqual(await faultsOf({ size: 8, sweep: 3 }), ["sweep"]);
  assert.match((await check({ size: 1000, disorder: 6, realizations: 1e7 })).errors[0].message, /^Limit jobSeconds/);

  const spec = {
    size: 8,
    model: "xxz",
    interaction: 3,
    realizations: 10,
    sweep: { disorder: [4, 6], method: ["lbit", "cluster"] },
  };
  const { keys, errors, estimate, views } = await check(spec);
  assert.deepEqual(["interaction", "anisotropy", "window", "basis"].map((key) => keys.includes(key)), [
    false,
    true,
    true,
    true,
  ]);
  assert.deepEqual([errors, estimate.points, estimate.realizations, views.against], [[], 4, 40, ["disorder"]]);
  assert.equal(
    (await check({ ...spec, realizations: 1000 })).estimate.seconds.toPrecision(6),
    (100 * estimate.seconds).toPrecision(6),
  );
});

Deno.test("a job whose saved state has no title and a stale count is listed with both", async () => {
  using folder = temporaryDirectory();
  const id = crypto.randomUUID();
  await runStored(`${folder.path}/${id}`, { size: 8, disorder: 6, realizations: 4, seed: 7 }, {
    shard: { index: 0, count: 2 },
  });
  const saved = { id, state: "cancelled", done: 0, total: 4, submitted: new Date().toISOString() };
  Deno.writeTextFileSync(`${folder.path}/${id}/job.json`, JSON.stringify(saved));
  await using server = serverWith({ data: folder.path });
  const title = "imbalance of fermions by lbit: L = 8; W = 6; V = 0.1; seed = 7";
  assert.deepEqual(await server.call("job.list"), [{ ...saved, done: 2, title }]);
});
