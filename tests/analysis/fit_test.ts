import { fitSamples } from "../../lib/analysis/fit.ts";
import { listTimes } from "../../lib/model/times.ts";
import { layoutOf } from "../../lib/spec/layout.ts";
import { randomStream } from "../../lib/support/random.ts";
import { fit, realization, runStored } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { range } from "../support/oracle.ts";
import { lbitJson, temporaryDirectory } from "../support/process.ts";

/** For each observable: the number to recover, and a realisation whose noise `a`, `b` is shared by all its times. */
const LAWS = {
  fluctuation: [0.4, (t, _x, a, b) => t ** -0.4 * (1 + a + b * Math.log(t) / 30)],
  entropy: [0.03, (t, _x, a, b) => 1 + a + 0.03 * (1 + b) * Math.log(t)],
  qfi: [0.2, (t, _x, a, b) => a + 0.2 * (1 + b) * Math.log(Math.log(t))],
  correlation: [4, (t, x, a, b) => (1 + a) * (1 - ((Math.log(t) - 4 * x * (1 + b / 4)) / 30) ** 2)],
};

for (const [name, [truth, law]] of Object.entries(LAWS)) {
  Deno.test(`the fit of ${name} recovers a known law, with error bars that cover`, () => {
    const { spec } = realization({ size: [10], disorder: 6, observables: [name], sites: [1, 2, 3], seed: 1 });
    const [slot] = layoutOf(spec).slots;
    const times = listTimes(spec.times);
    const columns = slot.columns ?? 1;
    const pulls = range(100).map((trial) => {
      const random = randomStream(trial, 0, 0);
      const samples = range(40).map(() => {
        const [a, b] = [random() - 0.5, random() - 0.5];
        return new Float64Array(slot.length).map((_, k) => law(times[Math.floor(k / columns)], k % columns + 1, a, b));
      });
      const { value, stderr } = fitSamples(spec, slot, samples, {}).at(-1);
      assertClose(value, truth, 0.25 * truth);
      return Math.abs(value - truth) / stderr;
    });
    assertClose(pulls.filter((pull) => pull < 1).length, 68, 12);
    assert.ok(pulls.filter((pull) => pull < 2).length >= 88);
  });
}

Deno.test("a stored run is fitted over the window asked for", async () => {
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

Deno.test("a wiggle on a curve that is still rising is no peak", () => {
  const { spec } = realization({
    size: [10],
    disorder: 6,
    observables: ["correlation"],
    sites: [1, 2],
    times: [1, 10, 100, 1e3],
  });
  const values = Float64Array.of(0.1, 0.1, 0.2, 0.2, 0.1, 0.31, 0.05, 0.3);
  assert.deepEqual(fitSamples(spec, layoutOf(spec).slots[0], [values], {}).map(({ distance }) => distance), [
    1,
    undefined,
  ]);
});

Deno.test("a peak's distance is counted the short way round a ring", () => {
  const keys = { observables: ["correlation"], origin: 1, sites: [9], times: [1, 10, 100] };
  const { spec } = realization({ size: [10], disorder: 6, ...keys });
  const [{ distance, value }] = fitSamples(spec, layoutOf(spec).slots[0], [Float64Array.of(0.1, 0.2, 0.1)], {});
  assertClose([distance, value], [2, Math.log(10)], 1e-12);
});
