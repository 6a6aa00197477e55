import { Matrix, solve } from "npm:ml-matrix@^6.15.1";
import { realization, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { range, sum } from "../support/oracle.ts";

const base = { size: [14], disorder: 6, seed: 9 };

Deno.test("the numbers are bit-identical for any number of workers", async () => {
  const spec = { ...base, observables: ["qfi", "density"], realizations: 23 };
  const [one, ...others] = await Promise.all([1, 2, 5].map((workers) => simulate(spec, { workers })));
  for (const other of others) assert.deepEqual(other, one);
});

Deno.test("one large realisation shared among workers is bit-identical, with progress inside it", async () => {
  const spec = { size: [4000], disorder: 8, observables: ["density", "numberVariance"], times: [1, 1e9], seed: 1 };
  const fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction);
  const shared = await simulate(spec, { workers: 3, onProgress });
  assert.deepEqual(shared.observables.density.mean, await realization(spec).observe("density"));
  assert.deepEqual(shared, await simulate(spec, { workers: 1 }));
  assert.ok(new Set(fractions).size > 4 && fractions.at(-1) === 1);
  assert.deepEqual(fractions, fractions.toSorted((a, b) => a - b));
});

Deno.test("the mean and standard error are those of the single realisations", async () => {
  const spec = { ...base, times: [50], realizations: 7 };
  const { imbalance } = (await simulate(spec)).observables;
  const values = (await Promise.all(range(7).map((index) => realization(spec, index).observe("imbalance")))).flat();
  const mean = sum(values) / 7;
  assertClose(
    [imbalance.mean, imbalance.stderr],
    [mean, Math.sqrt(sum(values.map((x) => (x - mean) ** 2)) / 42)],
    1e-14,
  );
  assert.equal((await simulate({ ...spec, realizations: 1 })).observables.imbalance.stderr, null);
});

Deno.test("the disorder depends only on the seed, the realisation and the number of sites", () => {
  const fields = (keys, index = 0) => realization({ ...base, ...keys }, index).fields;
  assert.deepEqual(fields({ interaction: 2, method: "exact", initial: "random" }), fields({}));
  assert.deepEqual(fields({ size: [7, 2] }), fields({}));
  assertClose(fields({ disorder: 3 }).map((h) => 2 * h), fields({}), 0);
  const drawn = range(20).flatMap((seed) => range(20).flatMap((index) => fields({ seed }, index)));
  assert.equal(new Set(drawn).size, drawn.length);
});

Deno.test("each potential has its stated distribution", () => {
  const fields = (keys, index = 0) => realization({ size: [40000], disorder: 2, seed: 1, ...keys }, index).fields;
  const moments = (values) => [1, 2, 4].map((power) => sum(values.map((h) => (h / 2) ** power)) / values.length);
  assertClose(moments(fields({})), [0, 1 / 3, 1 / 5], 0.01);
  assertClose(moments(fields({ potential: "gaussian" })), [0, 1, 3], 0.12);
  const [first, second] = [0, 1].map((index) =>
    fields({ size: [50], potential: "aubry-andre", waveNumber: 0.3 }, index)
  );
  assertClose(
    range(48).map((x) => first[x] + first[x + 2]),
    range(48).map((x) => 2 * Math.cos(0.6 * Math.PI) * first[x + 1]),
    1e-12,
  );
  assertClose(moments(first).slice(0, 2), [0, 0.5], 1e-12);
  assert.notEqual(first[0], second[0]);
  assertClose(fields({ size: [3, 2], disorder: 0, tilt: 1.5 }), [0, 1.5, 3, 0, 1.5, 3], 0);
});

Deno.test("the named states fill the stated sites", async () => {
  const start = async (initial, keys = {}, index = 0) =>
    (await realization({ ...base, size: [4, 2], initial, ...keys }, index).observe("density", [0]))[0].map(Math.round)
      .join("");
  assert.equal(await start("cdw"), "10101010");
  assert.equal(await start("domain-wall"), "11001100");
  assert.equal(await start("checkerboard"), "10100101");
  assert.equal(await start("11000001"), "11000001");
  const drawn = await Promise.all(range(10).map((index) => start("random", { filling: 0.25 }, index)));
  assert.ok(drawn.every((bits) => bits.replaceAll("0", "") === "11") && new Set(drawn).size > 5);
});

Deno.test("a result reruns from its own spec, seed included", async () => {
  const result = await simulate({ size: [8], disorder: 6, realizations: 3 });
  assert.deepEqual(await simulate(JSON.parse(JSON.stringify(result.spec))), result);
});

Deno.test("each point of a sweep is the run of that point", async () => {
  const { points } = await simulate({ seed: 1, realizations: 2, sweep: { size: [[6], [8]], disorder: [4, 6, 8] } });
  assert.equal(points.length, 6);
  assert.deepEqual(points[4], await simulate({ seed: 1, realizations: 2, size: [8], disorder: 6 }));
});

Deno.test("an abort signal stops a run with its reason", async () => {
  const stop = new AbortController();
  const reason = new Error("enough");
  const options = { signal: stop.signal, onProgress: () => stop.abort(reason) };
  await assert.rejects(simulate({ ...base, realizations: 1e9 }, options), reason);
  await assertRefused(() => simulate(base, { workers: 0 }), "workers", /got 0/);
});

Deno.test("stored seeds keep their disorder, and their numbers", async () => {
  const one = realization({ size: [10], disorder: 6, seed: 1 }, 2);
  assert.deepEqual(one.fields.slice(0, 2), [4.837652784383289, -3.0455813686727207]);
  assertClose(await one.observe("qfi", [1e3]), 0.546942633, 1e-6);
});

Deno.test("the Aubry-André potential is a sum of one wave for each axis, each with a phase of its own", () => {
  const size = [4, 5, 3];
  const [strength, waveNumber] = [2, 0.3];
  const { fields } = realization({ size, potential: "aubry-andre", disorder: strength, waveNumber, seed: 1 });
  const k = 2 * Math.PI * waveNumber;
  // Two differences along an axis fix the cosine and the sine of its wave, whatever the other axes add.
  const waves = [1, 4, 20].map((stride) => {
    const steps = new Matrix([1, 2].map((x) => [Math.cos(k * x) - 1, -Math.sin(k * x)]));
    return solve(steps, Matrix.columnVector([1, 2].map((x) => fields[x * stride] - fields[0]))).to1DArray();
  });
  assertClose(waves.map((wave) => Math.hypot(...wave)), [strength, strength, strength], 1e-12);
  assert.equal(new Set(waves.map(([cosine]) => cosine.toFixed(6))).size, 3);
  const expected = fields.map((_, site) =>
    sum(
      [site % 4, (site >> 2) % 5, Math.floor(site / 20)].map((x, axis) =>
        waves[axis][0] * Math.cos(k * x) - waves[axis][1] * Math.sin(k * x)
      ),
    )
  );
  assertClose(fields, expected, 1e-12);
  const line = realization({ size: [1, 10], potential: "aubry-andre", disorder: strength, waveNumber, seed: 1 }).fields;
  assertClose([sum(line), sum(line.map((h) => h * h))], [0, 5 * strength ** 2], 1e-12);
});
