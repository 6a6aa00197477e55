/** The straight laws: the imbalance's exponents, intercepts, changes between windows, goodness and plateaus. */
import { fitSamples } from "../../lib/analysis/fit.ts";
import { listTimes } from "../../lib/model/times.ts";
import { printableFits } from "../../lib/output/analysis_tables.ts";
import { figureOf } from "../../lib/plot/figure.ts";
import { layoutOf } from "../../lib/spec/plan.ts";
import { randomStream } from "../../lib/support/random.ts";
import { fit, realization, runStored } from "../../mod.ts";
import { createServer } from "../../server/mod.ts";
import { clientOf } from "../server/client.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { range } from "../support/oracle.ts";
import { temporaryDirectory, until } from "../support/process.ts";

const specOf = (keys = {}) => realization({ size: [10], disorder: 6, seed: 1, ...keys }).spec;
const IMBALANCE = specOf();
const FLUCTUATION = specOf({ observables: ["fluctuation"] });
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const stderrOf = (values) => Math.sqrt(mean(values.map((x) => (x - mean(values)) ** 2)) / (values.length - 1));

/** Fits realisations, each given by a function of the time for its values and, under windows, one for their change. */
async function fitCurves(spec, curves, options = {}) {
  const times = listTimes(spec.times);
  const samples = curves.map((own) => Float64Array.from([own].flat().flatMap((curve) => times.map(curve))));
  const warnings = [];
  return { fits: await fitSamples(spec, layoutOf(spec).slots[0], samples, options, undefined, warnings), warnings };
}

/** Realisations of a curve, each with a factor of its own and with noise that is correlated from one time to the next. */
function noisy(curve, count, seed) {
  const random = randomStream(seed, 0, 0);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return range(count).map(() => {
    const own = normal();
    let noise = normal();
    return (t) => curve(t) * Math.exp(0.4 * (own + (noise = 0.7 * noise + Math.sqrt(0.51) * normal())));
  });
}

Deno.test("a power law of the imbalance gives its exponent at every time, and ln A with the error of A", async () => {
  const amplitudes = range(30).map((r) => 0.6 + r / 100);
  const { fits: [beta, ...running], warnings } = await fitCurves(
    IMBALANCE,
    amplitudes.map((A) => (t) => A * t ** -0.3),
  );
  assert.deepEqual([beta.quantity, beta.goodness, warnings, "windowChange" in beta], ["beta", 1, [], false]);
  assertClose([beta.value, beta.intercept.value], [0.3, Math.log(mean(amplitudes))], 1e-12);
  assertClose(beta.intercept.stderr * mean(amplitudes) / stderrOf(amplitudes), 1, 0.1);
  assert.deepEqual(running.map(({ time }) => time), listTimes(IMBALANCE.times).filter((t) => t >= 100));
  assertClose(running.map(({ value, stderr }) => [value, stderr]), running.map(() => [0.3, 0]), 1e-12);
});

Deno.test("the running exponent is the derivative on uneven times, with the error of its realisations", async () => {
  // ln I = -c ln² t has β(t) = 2 c ln t, and a chord has the slope of its middle.
  const times = [100, 150, 1e3, 2e3, 1e5];
  const rates = range(30).map((r) => 0.01 + 1e-6 * r);
  const { fits } = await fitCurves(specOf({ times }), rates.map((c) => (t) => Math.exp(-c * Math.log(t) ** 2)));
  const logs = [Math.sqrt(100 * 150), 150, 1e3, 2e3, Math.sqrt(2e3 * 1e5)].map(Math.log);
  assertClose(fits.slice(1).map(({ value }) => value), logs.map((x) => 2 * mean(rates) * x), 1e-6);
  assertClose(fits.slice(1).map(({ stderr }, k) => stderr / (2 * stderrOf(rates) * logs[k])), logs.map(() => 1), 0.1);
});

Deno.test("a mean that is not positive gives null and a warning, and one lost in noise a warning", async () => {
  const spec = specOf({ times: "log:100:1e7:6" });
  for (const bad of [0, -0.01]) {
    const { fits, warnings } = await fitCurves(spec, Array(10).fill((t) => t === 1e6 ? bad : t ** -0.2));
    const [{ value, stderr, intercept, goodness }, ...running] = fits;
    assert.deepEqual([value, stderr, intercept, goodness], [null, null, { value: null, stderr: null }, null]);
    assertClose(running.slice(0, 3).map(({ value }) => value), [0.2, 0.2, 0.2], 1e-12);
    assert.deepEqual(running.slice(3).flatMap(({ value, stderr }) => [value, stderr]), Array(6).fill(null));
    assert.match(warnings.join(), /^imbalance: the mean is not positive at 1 of the 6 times.*first at t = 1e6/);
  }
  for (const late of [(r) => 0.001 + 0.1 * (-1) ** r, () => 1e-16]) {
    const { warnings } = await fitCurves(spec, range(10).map((r) => (t) => t === 1e7 ? late(r) : t ** -0.2));
    assert.match(warnings.join(), /cannot be told from zero at 1 of the 6 times.*first at t = 1e7/);
  }
});

Deno.test("the change between windows is the difference of two fits to the same realisations", async () => {
  // The slopes of the two windows scatter widely but together, so their difference has a small error.
  const spec = specOf({ method: "cluster", window: 4, observables: ["entropy"], times: "log:1:1e6:7" });
  const gaps = range(30).map((r) => 0.01 + 1e-4 * (7 * r % 30));
  const curves = gaps.map((gap, r) => [(t) => 2 + r * Math.log(t), (t) => 0.5 + gap * Math.log(t)]);
  const [{ windowChange, intercept }] = (await fitCurves(spec, curves)).fits;
  assertClose([windowChange.value, intercept.value, intercept.windowChange.value], [mean(gaps), 2, 0.5], 1e-11);
  assertClose(windowChange.stderr / stderrOf(gaps), 1, 0.1);

  const powers = specOf({ method: "corrected", window: 4, times: "log:1:1e6:7" });
  const { fits } = await fitCurves(powers, [[(t) => t ** -0.3, (t) => t ** -0.3 - t ** -0.2]]);
  assertClose(fits.map(({ windowChange }) => windowChange.value), Array(6).fill(0.1), 1e-12);
  const [beta] = (await fitCurves(powers, [[(t) => t ** -0.3, () => 1]])).fits;
  assert.deepEqual(beta.windowChange, { value: null, stderr: null });
});

Deno.test("the light cone has an intercept, and its peaks a change between windows", async () => {
  const keys = { size: [16], method: "cluster", window: 6, observables: ["correlation"], times: "log:1:1e12:25" };
  const spec = specOf({ ...keys, sites: [2, 3, 4] });
  const cone = (start, slope) =>
    listTimes(spec.times).flatMap((t) => [2, 3, 4].map((x) => 1 - ((Math.log(t) - start - slope * x) / 12) ** 2));
  const [larger, smaller] = [cone(4, 3), cone(5, 2)];
  const values = Float64Array.from([...larger, ...larger.map((value, k) => value - smaller[k])]);
  const fits = await fitSamples(spec, layoutOf(spec).slots[0], [values], {});
  const numbers = [...fits, fits[3].intercept].map(({ value, windowChange }) => [value, windowChange.value]);
  assertClose(numbers, [[10, 1], [13, 2], [16, 3], [3, 1], [4, -1]], 1e-9);
});

const trials = (count, curve) =>
  Array.fromAsync(range(count), (seed) => fitCurves(FLUCTUATION, noisy(curve, 40, seed)));

Deno.test("a true power law with correlated noise has an even spread of goodness, and seldom a plateau", async () => {
  const found = await trials(100, (t) => t ** -0.01);
  const below = (chance) => found.filter(({ fits }) => fits[0].goodness < chance).length;
  assertClose(below(0.5), 50, 15);
  assert.ok(below(0.05) <= 11);
  assert.ok(found.filter(({ warnings }) => warnings.length > 0).length <= 2);
});

Deno.test("a slow law after a fast transient is no plateau, and nor is a bend", async () => {
  for (const curve of [(t) => t ** -0.05 * (1 + 30 / t), (t) => t ** -0.1 * Math.min(t, 1e6) ** -0.1]) {
    assert.deepEqual((await trials(5, curve)).flatMap(({ warnings }) => warnings), []);
  }
});

Deno.test("a plateau is told, even if it fills the range, and the range suggested gives the true exponent", async () => {
  for (const [knee, start] of [[1e6, 100], [100, 3.16]]) {
    const curve = (t) => Math.min(t, knee) ** -0.3;
    for (const { fits: [alpha], warnings } of await trials(5, curve)) {
      const [from, to] = /reaches into a plateau.* from (\S+) to (\S+)\.$/.exec(warnings.join()).slice(1).map(Number);
      assertClose([from, Math.log10(to)], [start, Math.log10(knee)], 0.51);
      assert.ok(knee === 100 || alpha.goodness < 0.01);
      const [again] = (await fitCurves(FLUCTUATION, [curve], { from, to })).fits;
      assertClose([again.from / from, again.to / to], [1, 1], 0.01);
      assertClose(again.value, 0.3, 0.06);
    }
  }
});

Deno.test("the imbalance's rows and columns come last, and a range too short for it stops no other fit", async () => {
  using folder = temporaryDirectory();
  const [both, alone] = [`${folder.path}/both`, `${folder.path}/alone`];
  const spec = { size: 8, disorder: 6, times: [1, 3, 10, 30], realizations: 2, seed: 1 };
  await runStored(both, { ...spec, observables: ["imbalance", "correlation"] });
  await runStored(alone, spec);
  const short = await fit(both);
  assert.ok(short.points[0].fits.every(({ observable }) => observable === "correlation"));
  assert.match(short.warnings.join(), /imbalance is not fitted, because .* at least 3 times/);
  await assertRefused(() => fit(alone), "from", /at least 3 times/);
  assert.match((await figureOf([both, alone], { fit: true })).warnings.join(), /imbalance is not fitted/);

  const found = await fit(both, { from: 1 });
  const { fits } = found.points[0];
  assert.deepEqual(fits.slice(0, -5), short.points[0].fits);
  const { columns, rows } = printableFits(found).csv;
  const usual = "observable,quantity,distance,value,stderr,from,to,realizations";
  assert.equal(columns.join(), `${usual},intercept,interceptStderr,goodness,time`);
  const { intercept } = fits.at(-5);
  assert.deepEqual([...rows()].at(-5).slice(8), [intercept.value, intercept.stderr, null, null]);
  assert.deepEqual([...rows()].slice(-4).map((row) => row.at(-1)), spec.times);
});

Deno.test("a job under windows is fitted by the server, and drawn with its line and its running exponent", async () => {
  using folder = temporaryDirectory();
  const { app, close } = createServer({ data: folder.path, workers: 1 });
  await using server = { ...clientOf(app.request), [Symbol.asyncDispose]: close };
  const spec = { size: 8, disorder: 6, method: "cluster", window: 4, times: [10, 100, 1e3], realizations: 3, seed: 1 };
  const { id } = await server.call("job.submit", spec);
  await until(async () => (await server.call("job.status", { id })).state === "done");
  const { mean: larger, windowChange } = (await server.call("job.result", { id })).observables.imbalance;
  const smaller = larger.map((value, t) => value - windowChange.mean[t]);
  const exponentOf = (values) => Math.log(values[0] / values[2]) / Math.log(100);
  const [beta, ...running] = (await server.call("job.fit", { id, from: 10 })).points[0].fits;
  assertClose([beta.value, beta.value - beta.windowChange.value], [larger, smaller].map(exponentOf), 1e-12);

  const { panels } = await figureOf([`${folder.path}/${id}`], { fit: { from: 10 } });
  const centre = Math.cbrt(larger[0] * larger[1] * larger[2]);
  assertClose(panels[0].curves.at(-1).y, spec.times.map((t) => centre * (t / 100) ** -beta.value), 1e-12);
  const [curve, level] = panels.at(-1).curves;
  assert.deepEqual([curve.x, level.y], [spec.times, Array(3).fill(beta.value)]);
  assert.deepEqual([curve.y, curve.error], [running.map(({ value }) => value), running.map(({ stderr }) => stderr)]);
});
