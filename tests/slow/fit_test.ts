import { fitSamples } from "../../lib/analysis/fit.ts";
import { listTimes } from "../../lib/model/times.ts";
import { layoutOf } from "../../lib/spec/plan.ts";
import { randomStream } from "../../lib/support/random.ts";
import { fit, realization, runStored } from "../../mod.ts";
import { createServer } from "../../server/mod.ts";
import { clientOf } from "../server/client.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { range } from "../support/oracle.ts";
import { lbitJson, temporaryDirectory, until } from "../support/process.ts";

/** For each observable: the number to recover, and a realisation whose noise `a`, `b` is shared by all its times. */
const LAWS = {
  fluctuation: [0.4, (t, _x, a, b) => t ** -0.4 * (1 + a + b * Math.log(t) / 30)],
  entropy: [0.03, (t, _x, a, b) => 1 + a + 0.03 * (1 + b) * Math.log(t)],
  qfi: [0.2, (t, _x, a, b) => a + 0.2 * (1 + b) * Math.log(Math.log(t))],
  correlation: [4, (t, x, a, b) => (1 + a) * (1 - ((Math.log(t) - 4 * x * (1 + b / 4)) / 30) ** 2)],
};

for (const [name, [truth, law]] of Object.entries(LAWS)) {
  Deno.test(`the fit of ${name} recovers a known law, with error bars that cover`, async () => {
    const { spec } = realization({ size: [10], disorder: 6, observables: [name], sites: [1, 2, 3], seed: 1 });
    const [slot] = layoutOf(spec).slots;
    const times = listTimes(spec.times);
    const columns = slot.columns ?? 1;
    const pulls = await Array.fromAsync(range(100), async (trial) => {
      const random = randomStream(trial, 0, 0);
      const samples = range(40).map(() => {
        const [a, b] = [random() - 0.5, random() - 0.5];
        return new Float64Array(slot.length).map((_, k) => law(times[Math.floor(k / columns)], k % columns + 1, a, b));
      });
      const { value, stderr } = (await fitSamples(spec, slot, samples, {})).at(-1);
      assertClose(value, truth, 0.25 * truth);
      return Math.abs(value - truth) / stderr;
    });
    assertClose(pulls.filter((pull) => pull < 1).length, 68, 12);
    assert.ok(pulls.filter((pull) => pull < 2).length >= 88);
  });
}

Deno.test("a stored run is fitted over the time range asked for", async () => {
  using folder = temporaryDirectory();
  const spec = { size: [20], disorder: 6, times: [10, 1e2, 1e3, 1e4, 1e5], observables: ["fluctuation", "imbalance"] };
  const { mean } = (await runStored(folder.path, { ...spec, realizations: 20, seed: 1 })).observables.fluctuation;
  const found = await fit(folder.path, { from: 50, to: 1e4 });
  const [alpha] = found.points[0].fits;
  assertClose([alpha.value, alpha.from, alpha.to], [Math.log(mean[1] / mean[3]) / Math.log(100), 1e2, 1e4], 1e-12);
  assert.deepEqual(await lbitJson(`fit ${folder.path} --from 50 --to 1e4`), found);
  await assertRefused(() => fit(folder.path, { from: 1e4 }), "from", /at least 3 times/);
  await assertRefused(() => fit(folder.path, { observables: ["qfi"] }), "observables", /among those stored/);
});

Deno.test("a wiggle on a curve that is still rising is no peak", async () => {
  const { spec } = realization({
    size: [10],
    disorder: 6,
    observables: ["correlation"],
    sites: [1, 2],
    times: [1, 10, 100, 1e3],
  });
  const values = Float64Array.of(0.1, 0.1, 0.2, 0.2, 0.1, 0.31, 0.05, 0.3);
  const fits = await fitSamples(spec, layoutOf(spec).slots[0], [values], {});
  assert.deepEqual(fits.map(({ distance }) => distance), [1, undefined]);
});

Deno.test("a peak's distance is counted the short way round a ring", async () => {
  const keys = { observables: ["correlation"], origin: 1, sites: [9], times: [1, 10, 100] };
  const { spec } = realization({ size: [10], disorder: 6, ...keys });
  const [{ distance, value }] = await fitSamples(spec, layoutOf(spec).slots[0], [Float64Array.of(0.1, 0.2, 0.1)], {});
  assertClose([distance, value], [2, Math.log(10)], 1e-12);
});

/** The slope of a cone with ln t* = 4 + 3 x from x = 2 to `last`, beside a first hop at 1 and stray peaks beyond. */
async function slopeOfCone(keys, last, options = {}) {
  const { spec } = realization({
    size: [20],
    disorder: 6,
    observables: ["correlation"],
    times: "log:0.01:1e20:45",
    ...keys,
  });
  const peakAt = (x) => x === 1 ? 0 : x <= last ? 4 + 3 * x : 38;
  const values = listTimes(spec.times).flatMap((time) =>
    range(20).map((site) => {
      const gap = Math.abs(site - spec.origin);
      return Math.max(0, 1 - ((Math.log(time) - peakAt(keys.boundary ? gap : Math.min(gap, 20 - gap))) / 8) ** 2);
    })
  );
  return (await fitSamples(spec, layoutOf(spec).slots[0], [Float64Array.from(values)], options)).at(-1);
}

Deno.test("the light cone's slope leaves out the neighbour, and the sites too far to have a peak", async () => {
  for (const [keys, last] of [[{}, 5], [{ boundary: "open" }, 9], [{ boundary: "open", origin: 13 }, 6]]) {
    const { value, distances } = await slopeOfCone(keys, last);
    assertClose(value, 3, 1e-9);
    assert.deepEqual(distances, range(last + 1).slice(2));
  }
  assertClose((await slopeOfCone({}, 5, { distances: [1, 2] })).value, 10, 1e-9);
  assertClose((await slopeOfCone({}, 5, { distances: [5, 7] })).value, 9.5, 1e-9);
  assert.equal((await slopeOfCone({}, 5, { distances: [3] })).value, null);
});

Deno.test("distances are chosen alike through the library, the command and the server", async () => {
  using folder = temporaryDirectory();
  const { app, close } = createServer({ data: folder.path, workers: 1 });
  await using server = { ...clientOf(app.request), [Symbol.asyncDispose]: close };
  const spec = { size: 12, disorder: 6, observables: "correlation,qfi", times: "log:0.1:1e12:14", seed: 1 };
  const { id } = await server.call("job.submit", { ...spec, realizations: 4 });
  await until(async () => (await server.call("job.status", { id })).state === "done");
  const path = `${folder.path}/${id}`;
  const options = { observables: ["correlation"], distances: "2:5,9" };
  const found = await fit(path, options);
  assert.deepEqual(await server.call("job.fit", { id, ...options }), found);
  assert.deepEqual(await lbitJson(`fit ${path} --observe correlation --distances 2:5,9`), found);

  const { fits } = found.points[0];
  const peakAt = (x) => fits.find(({ distance }) => distance === x).value;
  assert.deepEqual(fits.at(-1).distances, [2, 3, 4]);
  assertClose(fits.at(-1).value, (peakAt(4) - peakAt(2)) / 2, 1e-12);
  assert.match(found.warnings.at(-1), /distances \[9\] have no peak/);
  const unread = await fit(path, { observables: ["qfi"], distances: [2, 3] });
  assert.match(unread.warnings.at(-1), /^distances = \[2,3\] is not used/);
  await assertRefused(() => fit(path, { distances: "0:4" }), "distances", /at least 1.*got 0/);
});

Deno.test("noise on a plateau is no peak, and a peak well above its noise is one", async () => {
  using folder = temporaryDirectory();
  const spec = { size: 12, disorder: 6, times: "log:0.1:1e16:35", tolerance: 1e-4, observables: "correlation" };
  await runStored(folder.path, { ...spec, realizations: 50, seed: 7 });
  const { points: [{ fits, spec: resolved }] } = await fit(folder.path);
  assert.deepEqual(fits.filter(({ distance, value }) => distance !== 1 && value !== null), []);

  const bump = (t) => Math.exp(-(((t - 12) / 4) ** 2));
  const samples = range(50).map((r) =>
    Float64Array.from(range(35 * 12), (k) => 1 + bump(Math.floor(k / 12)) + Math.sin(1e3 * (r + 1) * (k + 1) ** 0.5))
  );
  const peaks = (await fitSamples(resolved, layoutOf(resolved).slots[0], samples, {})).filter(({ distance }) =>
    distance
  );
  assertClose(peaks.map(({ value }) => value), Array(6).fill(Math.log(1e5)), 1.5);
});
