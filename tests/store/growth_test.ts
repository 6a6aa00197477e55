import { cpSync } from "node:fs";
import { completeRun, planRun, prepareRun } from "../../lib/doors/runs.ts";
import { OBSERVABLE_NAMES } from "../../lib/observables/table.ts";
import { driftFlag, driftOf, FLAG } from "../../lib/questions/flags.ts";
import { heldObservables, MOST_OMITTED, omissionFlags, sampleFlags } from "../../lib/store/frame.ts";
import { planShards } from "../../lib/store/submission.ts";
import { readRealizations, report, runStored, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused, fc, forAll } from "../support/assert.ts";
import { lbitJson, ROOT, temporaryDirectory } from "../support/process.ts";

const BASE = { size: [6], times: [1, 1e4], realizations: 3, seed: 3 };
const SMALL = { ...BASE, observables: ["qfi"], sweep: { disorder: [4, 6] } };
const LARGE = { ...BASE, observables: ["density", "qfi"], sites: [4, 1], sweep: { disorder: [8, 6, 4] } };

const namesIn = (path) => [...Deno.readDirSync(path)].map(({ name }) => name).sort();
const snapshot = (path) => new Map(namesIn(path).map((name) => [name, Deno.readFileSync(`${path}/${name}`)]));
const formatOf = (path) => JSON.parse(Deno.readTextFileSync(`${path}/run.json`)).format;

/** Runs a spec into a directory, checks it against a fresh run, and returns how many realisations were computed. */
async function grow(path, spec) {
  let computed = 0;
  assert.deepEqual(await runStored(path, spec, { onProgress: ({ total }) => computed = total }), await simulate(spec));
  return computed;
}

Deno.test("a study gains points and observables, and only they are computed", async () => {
  using folder = temporaryDirectory();
  await grow(folder.path, SMALL);
  const before = snapshot(folder.path);
  assert.equal(await grow(folder.path, { ...SMALL, sweep: { disorder: [8, 6, 4] } }), 3);
  const known = namesIn(folder.path);
  assert.equal(await grow(folder.path, LARGE), 9);
  const added = Deno.readFileSync(`${folder.path}/${namesIn(folder.path).find((name) => !known.includes(name))}`);
  const opening = 28 + new DataView(added.buffer).getUint32(20, true);
  // Nine frames, each with the density of two sites at two times and no QFI.
  assert.equal(added.length - opening, 9 * (28 + 8 * 4));
  assert.deepEqual(await report(folder.path), await simulate(LARGE));
  before.delete("run.json");
  for (const [name, bytes] of before) assert.deepEqual(Deno.readFileSync(`${folder.path}/${name}`), bytes);
});

Deno.test("another order or a subset computes nothing, writes nothing and hides nothing", async () => {
  using folder = temporaryDirectory();
  await grow(folder.path, LARGE);
  const before = snapshot(folder.path);
  const reordered = { ...LARGE, observables: ["qfi", "density"], sweep: { disorder: [4, 8, 6] } };
  for (const spec of [reordered, SMALL, { ...BASE, disorder: 6, observables: ["qfi"], realizations: 2 }]) {
    assert.equal(await grow(folder.path, spec), 0);
  }
  assert.deepEqual(snapshot(folder.path), before);
  assert.equal(await grow(folder.path, { ...reordered, realizations: 4 }), 3);
  assert.deepEqual(await report(folder.path), await simulate({ ...LARGE, realizations: 4 }));
  assert.equal(formatOf(folder.path), 1);
});

Deno.test("a plain run grows into a sweep, also over methods and windows", async () => {
  using folder = temporaryDirectory();
  const plain = { ...BASE, disorder: 6 };
  await grow(folder.path, plain);
  const windowed = { ...plain, window: [4], sweep: { method: ["cluster", "lbit"] } };
  assert.equal(await grow(folder.path, windowed), 3);
  assert.equal(await grow(folder.path, { ...plain, method: "corrected", window: [4] }), 3);
  assert.equal(await grow(folder.path, { ...plain, method: "cluster", sweep: { window: [[2]] } }), 3);
  const all = { ...plain, observables: ["qfi", "imbalance", "entropy"] };
  const sweep = { method: ["lbit", "cluster", "corrected"], window: [[2], [4]] };
  assert.equal(await grow(folder.path, { ...all, sweep }), 15);
  assert.deepEqual(await report(folder.path), await simulate({ ...all, sweep }));
});

Deno.test("under exact, an observable that changes the route leaves the bits of a fresh run", async () => {
  using folder = temporaryDirectory();
  const early = { ...BASE, size: [8], disorder: 3, times: [0.5], method: "exact", observables: ["density"] };
  const both = { ...early, observables: ["density", "fluctuation"] };
  const [bySeries, bySpectrum] = await Promise.all([simulate(early), simulate(both)]);
  assert.notDeepEqual(bySeries.observables.density, bySpectrum.observables.density);
  await grow(folder.path, early);
  await grow(folder.path, both);
  await grow(folder.path, { ...both, observables: ["qfi", "density", "fluctuation"] });
  assert.equal(await grow(folder.path, early), 0);
  const { qfi } = (await runStored(folder.path, { observables: ["qfi"] })).observables;
  assertClose(qfi.mean, (await simulate({ ...early, observables: ["qfi"] })).observables.qfi.mean, 1e-13);
});

Deno.test("any sequence of specs gives the results of fresh runs, and a second pass computes nothing", () => {
  const some = (items) => fc.shuffledSubarray(items, { minLength: 1 });
  const spec = fc.record({
    observables: some(["imbalance", "qfi", "entropy", "correlation", "numberVariance"]),
    realizations: fc.integer({ min: 1, max: 3 }),
    sweep: fc.record({ disorder: some([4, 6, 8]), interaction: some([0.1, 0.3]) }, { requiredKeys: ["disorder"] }),
  });
  const method = fc.constantFrom({}, { method: "exact" }, { method: "corrected", window: [4] });
  return forAll(fc.tuple(method, fc.array(spec, { minLength: 2, maxLength: 3 })), 12, async ([method, specs]) => {
    using folder = temporaryDirectory();
    const all = specs.map((keys) => ({ ...BASE, ...method, ...keys }));
    for (const spec of all) await grow(folder.path, spec);
    Deno.removeSync(`${folder.path}/run.json`);
    for (const spec of all) assert.equal(await grow(folder.path, spec), 0);
    const whole = await runStored(folder.path, {});
    assert.deepEqual(whole, await simulate(whole.spec));
  });
});

Deno.test("a half-finished growth says what is missing and what is there, and its shards finish it", async () => {
  using folder = temporaryDirectory();
  const before = { ...BASE, disorder: 6, observables: ["qfi"] };
  const after = { ...before, observables: ["qfi", "imbalance"] };
  await grow(folder.path, before);
  await runStored(folder.path, after, { shard: { index: 1, count: 3 } });
  const half = await report(folder.path);
  assert.deepEqual([half.realizations, half.missing], [1, [[0, 0], [2, 2]]]);
  assert.match(half.warnings.at(-1), /^2 of the missing realisations hold only qfi.*--observe qfi/);
  assert.deepEqual(await lbitJson(`run --out ${folder.path} --observe qfi`), await simulate(before));
  assert.deepEqual((await planShards(planRun(folder.path, after), 3, false)).unfinished, [0, 2]);
  assert.equal(await grow(folder.path, after), 2);
});

Deno.test("shards that grow a study at the same time, in two ways, lose nothing", async () => {
  using folder = temporaryDirectory();
  await grow(folder.path, SMALL);
  const wider = { ...SMALL, sweep: { disorder: [4, 6, 8] } };
  const deeper = { ...SMALL, observables: ["qfi", "imbalance"] };
  // All four plan before any writes, so each run.json overwrites one that it has not seen.
  const plans = [wider, deeper, wider, deeper].map((spec) => [spec, planRun(folder.path, spec)]);
  await Promise.all(
    plans.map(([spec, plan], k) =>
      completeRun(prepareRun(folder.path, spec, plan), { shard: { index: k >> 1, count: 2 } })
    ),
  );
  assert.deepEqual([await grow(folder.path, wider), await grow(folder.path, deeper)], [0, 0]);
  assert.equal(await grow(folder.path, { ...wider, observables: deeper.observables }), 3);
});

Deno.test("a grown study survives damage to any one of its files", async () => {
  using folder = temporaryDirectory();
  const source = `${folder.path}/source`;
  await grow(source, SMALL);
  await grow(source, LARGE);
  for (const name of namesIn(source)) {
    const damages = [[(bytes) => bytes.fill(0, 30, 40), 0], [
      (bytes) => bytes.subarray(0, -9),
      name === "run.json" ? 0 : 1,
    ]];
    for (const [k, [damage, lost]] of damages.entries()) {
      const path = `${folder.path}/${k}-${name}`;
      cpSync(source, path, { recursive: true });
      Deno.writeFileSync(`${path}/${name}`, damage(Deno.readFileSync(`${path}/${name}`)));
      assert.equal(await grow(path, LARGE), lost, name);
    }
  }
});

Deno.test("a spec that would change stored values, or that no study can hold, is refused", async () => {
  using folder = temporaryDirectory();
  await grow(folder.path, LARGE);
  const before = snapshot(folder.path);
  for (
    const [keys, key, message] of [
      [{ sites: [1, 4] }, "sites", /is \[4,1\] there, not \[1,4\]/],
      [{ interaction: 1 }, "interaction", /is 0.1 there, not 1. To keep both, list both in a sweep/],
      [{ sweep: { disorder: [4], interactionExponent: [2] } }, "interactionExponent", /is nothing there, not \[2\]/],
    ]
  ) await assertRefused(() => runStored(folder.path, { ...LARGE, ...keys }), key, message);
  assert.deepEqual(snapshot(folder.path), before);
  const sizes = `${folder.path}/sizes`;
  await runStored(sizes, { ...BASE, disorder: 6, times: [1], sweep: { size: [[3, 2], [2, 40]] } });
  await assertRefused(
    () => runStored(sizes, { ...BASE, size: [3, 2], disorder: 6, times: [1], observables: ["entropy"] }),
    "directory",
    /bonds in one stretch/,
  );
});

Deno.test("a frame's flags hold the drift beside any observables that it leaves out", () => {
  const own = FLAG.degenerate | FLAG.fellBack | driftFlag(1e127);
  const all = OBSERVABLE_NAMES.slice(0, MOST_OMITTED);
  return forAll(fc.subarray(all), 50, (held) => {
    const [flags] = Uint32Array.of(own + omissionFlags(all, held));
    assert.deepEqual([heldObservables(all, flags), driftOf(sampleFlags(flags))], [held, 1e127]);
  });
});

Deno.test("realisations whose couplings drift are stored and grow, and keep their warning", async () => {
  using folder = temporaryDirectory();
  const spec = { ...BASE, size: [12], disorder: 6, basis: "hartree-fock", times: [1e12], realizations: 1 };
  const limitOf = ({ warnings }) => Number(/Times past (\S+)/.exec(warnings.join())[1]);
  const strong = { ...spec, interaction: 1 };
  await grow(folder.path, strong);
  assert.equal(formatOf(folder.path), 1);
  assert.equal(await grow(folder.path, { ...strong, observables: ["imbalance", "qfi"] }), 1);
  assert.ok(limitOf(await report(folder.path)) < limitOf(await simulate({ ...strong, basis: "anderson" })));
});

Deno.test("the run of one spec that the first release stored extends and grows", async () => {
  using folder = temporaryDirectory();
  const fixture = `${ROOT}tests/fixtures/stored/format-1`;
  cpSync(fixture, folder.path, { recursive: true });
  const { spec } = await report(fixture);
  const before = await Array.fromAsync(readRealizations(fixture));
  await runStored(folder.path, { realizations: spec.realizations + 1 });
  assert.equal(formatOf(folder.path), 1);
  const grown = await runStored(folder.path, { observables: [...spec.observables, "numberVariance"] });
  assert.equal(grown.realizations, spec.realizations + 1);
  assert.deepEqual(grown.observables.numberVariance, (await simulate(grown.spec)).observables.numberVariance);
  const after = await Array.fromAsync(readRealizations(folder.path));
  before.forEach(({ observables }, k) => {
    const { numberVariance: _, ...kept } = after[k].observables;
    assert.deepEqual(kept, observables);
  });
});

Deno.test("a study stored in format 1 grows", async () => {
  using folder = temporaryDirectory();
  const fixture = `${ROOT}tests/fixtures/released/5a7d9fe`;
  cpSync(fixture, folder.path, { recursive: true });
  const { spec, points } = await report(fixture);
  const more = { ...spec, observables: ["qfi", ...spec.observables], sweep: { ...spec.sweep, disorder: [6, 3, 9] } };
  const grown = await runStored(folder.path, more);
  const fresh = await simulate(more);
  grown.points.forEach(({ observables: { qfi, ...old } }, k) => {
    assert.deepEqual(qfi, fresh.points[k].observables.qfi);
    assert.deepEqual(old.entropy, (points[k] ?? fresh.points[k]).observables.entropy);
    assert.deepEqual(old.covariance, (points[k] ?? fresh.points[k]).observables.covariance);
  });
  assert.equal(formatOf(folder.path), 2);
});

Deno.test("a study stored in format 2 opens whole", async () => {
  const path = `${ROOT}tests/fixtures/stored/format-2`;
  const { spec, points } = JSON.parse(Deno.readTextFileSync(`${path}.json`));
  const found = await report(path);
  assert.deepEqual([found.spec, found.points.map((p) => p.observables)], [spec, points.map((p) => p.observables)]);
  assert.equal((await Array.fromAsync(readRealizations(path))).length, 12);
});

Deno.test("a run without a bath or bond disorder is the point of a sweep at which that is 0", async () => {
  for (const [key, values] of [["dephasing", [0, 0.1]], ["bondDisorder", [0.5, 0]], ["dephasing", [0.1, 0.2]]]) {
    using folder = temporaryDirectory();
    const plain = { size: 6, disorder: 6, times: [1, 100], realizations: 3, seed: 1 };
    await runStored(folder.path, plain);
    let computed = 0;
    const swept = { ...plain, sweep: { [key]: values } };
    assert.deepEqual(
      await runStored(folder.path, swept, { onProgress: ({ total }) => computed = total }),
      await simulate(swept),
    );
    assert.equal(computed, 3 * values.filter(Boolean).length);
    assert.deepEqual(await runStored(folder.path, plain), await simulate(plain));
    assert.equal((await report(folder.path)).points.length, new Set([0, ...values]).size);
  }
});
