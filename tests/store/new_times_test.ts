import { dryRun } from "../../lib/doors/runs.ts";
import { OBSERVABLE_NAMES } from "../../lib/observables/table.ts";
import { readRealizations, report, runStored, simulate } from "../../mod.ts";
import { assert, assertClose, fc, forAll } from "../support/assert.ts";
import { temporaryDirectory } from "../support/process.ts";

const BASE = { size: [8], disorder: 4, realizations: 3, seed: 3 };

const namesIn = (path) => [...Deno.readDirSync(path)].map(({ name }) => name);

function assertAsFresh(found, fresh, tolerance = 1e-9) {
  assert.deepEqual([found.times, found.realizations, found.missing], [fresh.times, fresh.realizations, undefined]);
  for (const [name, { mean, stderr, windowChange }] of Object.entries(fresh.observables)) {
    const own = found.observables[name];
    assertClose(
      [own.mean, own.stderr, own.windowChange?.mean ?? 0],
      [mean, stderr, windowChange?.mean ?? 0],
      tolerance,
      name,
    );
  }
}

Deno.test("a study gains times, and only they are computed", async () => {
  using folder = temporaryDirectory();
  const spec = { ...BASE, observables: ["qfi"], tolerance: 0 };
  const first = await runStored(folder.path, { ...spec, times: "log:1:100:3" });
  const known = namesIn(folder.path);
  const wider = { ...spec, times: "log:1:1e4:5" };
  const [part, whole] = [await dryRun(wider, folder.path, {}), await dryRun(wider, undefined, {})];
  assert.ok(part.estimate.seconds < whole.estimate.seconds);
  const grown = await runStored(folder.path, wider);
  const added = Deno.readFileSync(`${folder.path}/${namesIn(folder.path).find((name) => !known.includes(name))}`);
  // Three frames, each with two values.
  assert.equal(added.length - 28 - new DataView(added.buffer).getUint32(20, true), 3 * (28 + 8 * 2));
  assertAsFresh(grown, await simulate(wider));
  assert.deepEqual(grown.observables.qfi.mean.slice(0, 3), first.observables.qfi.mean);
  assert.deepEqual(await report(folder.path), grown);
  Deno.removeSync(`${folder.path}/run.json`);
  assert.deepEqual(await report(folder.path), grown);
});

Deno.test("the times alone amend a stored spec, and report says which realisations lack some", async () => {
  using folder = temporaryDirectory();
  await runStored(folder.path, { ...BASE, times: [10, 1] });
  assert.deepEqual((await runStored(folder.path, { times: [5], realizations: 4 })).times, [5]);
  const { times, missing, warnings } = await report(folder.path);
  assert.deepEqual([times, missing], [[1, 5, 10], [[3, 3]]]);
  assert.match(warnings.join(), /1 of the missing realisations hold only some of the times/);
  assertAsFresh(await runStored(folder.path, {}), await simulate({ ...BASE, times, realizations: 4 }), 2e-6);
  const [{ observables }] = await Array.fromAsync(readRealizations(folder.path));
  assert.equal(observables.imbalance.length, 3);
});

Deno.test("any steps of growth in times, observables and shards end as a fresh run does, under each method", () =>
  forAll(
    fc.record({
      keys: fc.constantFrom(
        { tolerance: 0 },
        { tolerance: 0, timeAverage: 0.3 },
        { method: "cluster", window: 4 },
        { method: "exact", timeAverage: 0.3, tolerance: 0 },
        { method: "exact", size: [6], driveAmplitude: 0.5, driveFrequency: 3 },
      ),
      steps: fc.array(
        fc.record({
          times: fc.shuffledSubarray([0, 0.5, 3, 40, 1e3], { minLength: 1 }),
          observables: fc.shuffledSubarray(["density", "entropy", "fluctuation", "gapRatio"], { minLength: 1 }),
          realizations: fc.constantFrom(2, 3),
          count: fc.constantFrom(1, 2),
        }),
        { minLength: 2, maxLength: 3 },
      ),
    }),
    20,
    async ({ keys, steps }) => {
      using folder = temporaryDirectory();
      const lacks = { exact: [], cluster: ["fluctuation", "gapRatio"] }[keys.method] ?? ["gapRatio"];
      for (const { count, observables, ...step } of steps) {
        const names = observables.map((name) => lacks.includes(name) ? "imbalance" : name);
        const spec = { ...BASE, ...keys, ...step, observables: names };
        for (let index = 1; index < count; index++) await runStored(folder.path, spec, { shard: { index, count } });
        assertAsFresh(await runStored(folder.path, spec, { shard: { index: 0, count } }), await simulate(spec));
      }
      const whole = await runStored(folder.path, {});
      assertAsFresh(await report(folder.path), await simulate(whole.spec));
    },
  ));

Deno.test("under a target, new times are filled in before the target is judged again", async () => {
  using folder = temporaryDirectory();
  const spec = { size: [8], disorder: 4, seed: 3, targetError: 0.04, tolerance: 0 };
  const early = await runStored(folder.path, { ...spec, times: [0.1] });
  const both = { ...spec, times: [0.1, 1e4] };
  const grown = await runStored(folder.path, both);
  assert.ok(grown.realizations > early.realizations);
  assertAsFresh(grown, await simulate(both));
});

Deno.test("a spectrum adds no times to a study, whether it comes before the quench or after it", async () => {
  const steps = [{ observables: ["gapRatio"] }, { observables: ["imbalance"], times: [1, 10] }];
  for (const order of [steps, steps.toReversed()]) {
    using folder = temporaryDirectory();
    for (const step of order) await runStored(folder.path, { ...BASE, method: "exact", ...step });
    const { times, realizations, observables } = await report(folder.path);
    assert.deepEqual([times, realizations, Object.keys(observables).length], [[1, 10], 3, 2]);
  }
});

Deno.test("a study with more than 16 observables grows by observables and by times", async () => {
  using folder = temporaryDirectory();
  const observables = OBSERVABLE_NAMES.filter((name) =>
    !/^(doublons|twoTime|fluctuation|magnetization[XY])$/.test(name)
  );
  assert.ok(observables.length > 18);
  const keys = { ...BASE, size: [6], method: "exact", otherRegion: [5], weights: [1, 2, 3, 4, 5, 6], times: [1, 9] };
  await runStored(folder.path, { ...keys, observables: observables.slice(0, 2) });
  await runStored(folder.path, { ...keys, observables: observables.slice(0, 17) });
  await runStored(folder.path, { ...keys, observables: observables.slice(-3), times: [4] });
  const whole = { ...keys, observables, times: [1, 4, 9] };
  const grown = await runStored(folder.path, whole);
  assertAsFresh(grown, await simulate(whole));
  Deno.removeSync(`${folder.path}/run.json`);
  assertAsFresh(await report(folder.path), grown, 0);
});
