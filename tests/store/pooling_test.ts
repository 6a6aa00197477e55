import { fit, readRealizations, realization, report, runStored } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { findPython, lbitCommand, output, temporaryDirectory } from "../support/process.ts";

const SPEC = { size: [6], disorder: 6, times: [1e2, 1e3, 1e4], observables: ["entropy"] };
const ROWS = [[1, -2, 3, 0.5, -1, 2], [4, -3, 1, 2.5, -4, 0], [-2, 5, 0.3, -1, 3, -5]];
const python = findPython("numpy");

/** Stores each spec in a directory of its own. */
async function storeEach(path, specs, options = []) {
  for (const [k, keys] of specs.entries()) await runStored(`${path}/${k}`, { ...SPEC, ...keys }, options[k]);
  return specs.map((_, k) => `${path}/${k}`);
}

const SEEDED = [{ seed: 9, realizations: 2 }, { seed: 4, realizations: 3 }, { seed: 9, realizations: 1 }];
const DRAWS = [[4, 0], [4, 1], [4, 2], [9, 0], [9, 1]];
const curves = await Promise.all(
  DRAWS.map(([seed, index]) => realization({ ...SPEC, seed }, index).observe("entropy")),
);

Deno.test("directories that differ in their seed are pooled, each realisation once, in any order", async () => {
  using folder = temporaryDirectory();
  const paths = await storeEach(folder.path, SEEDED);
  const pooled = await report(paths);
  const mean = [0, 1, 2].map((t) => curves.reduce((sum, curve) => sum + curve[t], 0) / 5);
  const stderr = mean.map((centre, t) =>
    Math.sqrt(curves.reduce((sum, curve) => sum + (curve[t] - centre) ** 2, 0) / 20)
  );
  assertClose([pooled.observables.entropy.mean, pooled.observables.entropy.stderr], [mean, stderr], 1e-15);
  assert.deepEqual([pooled.realizations, pooled.seeds], [5, [SEEDED[1], SEEDED[0]]]);
  assert.match(pooled.warnings.at(-1), /pooled: 3 of seed 4, 2 of seed 9/);
  assert.deepEqual(await report([...paths.toReversed(), paths[1]]), pooled);
  const each = await Array.fromAsync(readRealizations(paths));
  assert.deepEqual(each.map(({ seed, index }) => [seed, index]), DRAWS);
  assert.deepEqual(each.map(({ observables }) => observables.entropy), curves);
  const [{ realizations, fits }] = (await fit(paths)).points;
  assertClose([realizations, fits[0].value], [5, (mean[2] - mean[0]) / Math.log(100)], 1e-12);
});

Deno.test("a pool's archive names each realisation's seed", { ignore: !python }, async () => {
  using folder = temporaryDirectory();
  await output(lbitCommand(["report", ...await storeEach(folder.path, SEEDED), "--npz", `${folder.path}/all.npz`]));
  const script = `import json, numpy
a = numpy.load("all.npz")
print(json.dumps([numpy.c_[a["seeds"], a["realizations"]].tolist(), a["entropy"].tolist()]))`;
  assert.deepEqual(JSON.parse(await output([python, "-c", script], { cwd: folder.path })), [DRAWS, curves]);
});

Deno.test("a pool names what each seed lacks, and matches sweep points by value", async () => {
  using folder = temporaryDirectory();
  const specs = [[1, [4, 6]], [2, [6, 4]]].map(([seed, disorder]) => ({ seed, realizations: 2, sweep: { disorder } }));
  const paths = await storeEach(folder.path, specs, [{}, { shard: { index: 0, count: 2 } }]);
  const { points: [first] } = await report(paths);
  assert.deepEqual([first.spec.disorder, first.realizations, first.missing], [4, 3, [[3, 3]]]);
  const { observables } = (await Array.fromAsync(readRealizations(paths)))[2];
  assert.deepEqual(observables.entropy, await realization({ ...SPEC, disorder: 4, seed: 2 }).observe("entropy"));
});

Deno.test("explicit fields count once under any number of seeds, unless the seed draws the state", async () => {
  for (
    const [keys, count] of [[{ fields: ROWS }, 3], [{ fields: ROWS[0] }, 1], [{ fields: ROWS, initial: "random" }, 3]]
  ) {
    using folder = temporaryDirectory();
    const paths = await storeEach(folder.path, [1, 2].map((seed) => ({ ...keys, disorder: undefined, seed })));
    const { realizations, observables, warnings, seeds } = await report(paths);
    assert.deepEqual([realizations, observables, seeds], [count, (await report(paths[0])).observables, undefined]);
    assert.match(warnings.at(-1), /each realisation counts once/);
  }
  using folder = temporaryDirectory();
  const drawn = { fields: ROWS[0], disorder: undefined, initial: "random", realizations: 2 };
  assert.equal(
    (await report(await storeEach(folder.path, [1, 2].map((seed) => ({ ...drawn, seed }))))).realizations,
    4,
  );
});

Deno.test("seeds that draw other bonds at any point are pooled, in either order of the sweep", async () => {
  for (const bondDisorder of [[0, 0.5], [0.5, 0]]) {
    using folder = temporaryDirectory();
    const spec = { size: 4, fields: [1.5, -2.2, 0.3, 2.9], times: 5, realizations: 10, sweep: { bondDisorder } };
    for (const seed of [1, 2]) await runStored(`${folder.path}/${seed}`, { ...spec, seed });
    const { points } = await report([1, 2].map((seed) => `${folder.path}/${seed}`));
    assert.equal(points[bondDisorder.indexOf(0.5)].realizations, 20);
  }
});
