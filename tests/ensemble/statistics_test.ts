/** Statistics beside the mean, and means over times. */
import { figureOf } from "../../lib/plot/figure.ts";
import { geometricMean, quantile } from "../../lib/statistics/distribution.ts";
import { PURPOSE, randomStream } from "../../lib/support/random.ts";
import { compare, plot, readRealizations, report, runStored, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { range, sum } from "../support/oracle.ts";
import { findPython, lbit, output, temporaryDirectory } from "../support/process.ts";
import { textsOf } from "../support/svg.ts";

const SPEC = { size: [8], disorder: 6, times: [1, 10, 100], seed: 1, realizations: 41, observables: ["qfi"] };
const meanOf = (xs) => sum(xs) / xs.length;
const deviationOf = (xs) => Math.sqrt(sum(xs.map((x) => (x - meanOf(xs)) ** 2)) / (xs.length - 1));
const rising = (xs) => xs.toSorted((a, b) => a - b);

Deno.test("the statistics of a run are those of its realisations, stored or not", async () => {
  using folder = temporaryDirectory();
  const statistics = ["median", "typical", "q0.8125"];
  await runStored(folder.path, SPEC);
  const late = (await Array.fromAsync(readRealizations(folder.path))).map(({ observables }) => observables.qfi[2]);
  const result = await simulate({ ...SPEC, statistics: statistics.join() }, { workers: 2 });
  const found = statistics.map((name) => result.observables.qfi.statistics[name].value[2]);
  const product = late.reduce((a, b) => a * b);
  assertClose(found, [rising(late)[20], product ** (1 / 41), meanOf(rising(late).slice(32, 34))], 1e-14);
  assert.deepEqual((await report(folder.path, { statistics })).observables, result.observables);
  assert.equal((await Promise.all([folder.path].map(report)))[0].observables.qfi.statistics, undefined);
  let computed = 0;
  const onProgress = () => computed++;
  assert.deepEqual([await runStored(folder.path, { statistics }, { onProgress }), computed], [result, 0]);
  assert.deepEqual(await report(folder.path), result);
});

Deno.test("the error of a statistic is its scatter among ensembles", () => {
  const ensembles = range(600).map((seed) => {
    const random = randomStream(seed, 0, PURPOSE.fields);
    return Float64Array.from(range(200), () => -Math.log(1 - random())).sort();
  });
  // For an exponential distribution, Q(p) = -ln(1 - p), and <ln x> is minus Euler's constant.
  for (
    const [of, truth] of [
      [(xs) => quantile(xs, 0.5), Math.LN2],
      [(xs) => quantile(xs, 0.9), Math.LN10],
      [geometricMean, Math.exp(-0.5772156649)],
    ]
  ) {
    const found = ensembles.map(of);
    const values = found.map(({ value }) => value);
    assertClose(meanOf(values) / truth, 1, 0.02);
    assertClose(meanOf(found.map(({ stderr }) => stderr)) / deviationOf(values), 1, 0.1);
  }
});

Deno.test("a statistic that the realisations cannot give is null or warned of", async () => {
  const keys = {
    observables: ["covariance", "correlation"],
    sites: [1, 4],
    times: [0.3],
    statistics: ["typical", "q0.99"],
  };
  const { observables: { covariance }, warnings } = await simulate({ ...SPEC, ...keys, tolerance: 1e-3 });
  assert.deepEqual([covariance.statistics.typical.value[0][0], covariance.statistics["q0.99"].stderr], [null, null]);
  assert.match(warnings.join(), /q0.99 needs 396 realisations.*typical is null for 2 of the 2 values of covariance/);
  const small = await simulate({ ...SPEC, observables: ["fluctuation"], disorder: 100, statistics: ["typical"] });
  assert.match(small.warnings.join(), /typical may be wrong/);
  const windows = await simulate({ ...SPEC, method: "cluster", window: [4], times: [1e3], statistics: ["median"] });
  assert.match(windows.warnings.join(), /widens the distribution/);
  for (const statistics of [["q1"], ["q0.0"], ["mean"], []]) {
    await assertRefused(() => simulate({ ...SPEC, statistics }), "statistics", /such as "q0.9"/);
  }
  const vast = { size: [1e4], observables: ["density"], realizations: 1e4, statistics: ["median"] };
  await assertRefused(() => simulate({ ...SPEC, ...vast }), "statistics", /10000 realisations of 30000 values/);
  await assertRefused(() => compare({ ...SPEC, statistics: ["median"] }), "statistics", /left out of a comparison/);
});

Deno.test("a mean over times has the error of each realisation's own mean, also for its change between windows", async () => {
  using folder = temporaryDirectory();
  await runStored(folder.path, {
    ...SPEC,
    method: "cluster",
    window: [4],
    observables: ["qfi", "density"],
    sites: [3, 0],
  });
  const each = await Array.fromAsync(readRealizations(folder.path));
  const result = await report(folder.path, { over: [5, 1e3], statistics: ["median"] });
  assert.deepEqual([result.times, result.over, result.withoutTime], [[10, 100], [5, 1e3], ["qfi", "density"]]);
  const { qfi, density } = result.observables;
  const late = (series) => (series[1] + series[2]) / 2;
  const summary = (xs) => [meanOf(xs), deviationOf(xs) / Math.sqrt(41)];
  const qfis = each.map(({ observables }) => late(observables.qfi));
  assertClose([qfi.mean, qfi.stderr, qfi.statistics.median.value], [...summary(qfis), rising(qfis)[20]], 1e-14);
  const changes = each.map(({ windowChange }) => late(windowChange.density.map((row) => row[1])));
  assertClose([density.windowChange.mean[1], density.windowChange.stderr[1]], summary(changes), 1e-14);

  const csv = (await lbit(`report ${folder.path} --over 5:1e3 --statistics median --format csv`)).stdout.split("\n");
  assert.match(csv[0], /windowChangeStderr,median,medianStderr$/);
  assert.ok(
    csv[1].startsWith(`qfi,,,${qfi.mean},${qfi.stderr},41,`) && csv[3].startsWith(`density,,0,${density.mean[1]},`),
  );
  assert.match((await lbit(`report ${folder.path} --over 5:1e3`)).stdout, /the 2 times from 10 to 100\n\n +qfi /);
  await assertRefused(() => report(folder.path, { over: [200, 300] }), "over", /holds a time of each run/);
  await assertRefused(() => report(folder.path, { over: [3, 2] }), "over", /the earlier first/);
  await assertRefused(() => plot(result), "over", /given to plot with the stored run/);
});

Deno.test("figures draw the statistics, and a histogram counts each realisation in its bin", async () => {
  using folder = temporaryDirectory();
  const result = await runStored(folder.path, { ...SPEC, statistics: ["median"], sweep: { disorder: [4, 12] } });
  const panels = async (options) => (await figureOf([folder.path], options)).panels;
  const medians = result.points.map(({ observables }) => observables.qfi.statistics.median.value);
  const [{ curves }] = await panels({});
  assert.deepEqual(curves.slice(2).map(({ label, y }) => [label, y]), [["W = 4, median", medians[0]], [
    "W = 12, median",
    medians[1],
  ]]);
  const [, swept] = await panels({ against: "disorder" });
  assert.deepEqual([swept.title, swept.curves[0].y], ["median, t = 100", medians.map((series) => series[2])]);

  const values = (await Array.fromAsync(readRealizations(folder.path))).filter(({ point }) => point === 1)
    .map(({ observables }) => observables.qfi[1]);
  for (const [valueAxis, scaled] of [["linear", Number], ["log", Math.log10]]) {
    const [{ curves: [, { x, y }] }] = await panels({ histogram: true, at: [10], valueAxis });
    const bins = range(x.length / 2).map((bin) => [x[2 * bin], x[2 * bin + 1], y[2 * bin]]);
    assertClose(
      bins.map(([low, high, density]) => 41 * density * (scaled(high) - scaled(low))),
      bins.map(([low, high]) => values.filter((value) => value > low - 1e-12 && value < high + 1e-12).length),
      1e-9,
    );
  }
  assert.ok(textsOf(await plot(folder.path, { histogram: true })).includes("probability density"));
  await assertRefused(() => plot(result, { histogram: true }), "histogram", /needs stored runs/);
  await assertRefused(() => plot(folder.path, { histogram: true, against: "disorder" }), "against", /of a histogram/);
});

const python = findPython("h5py, numpy");

Deno.test("HDF5 holds the statistics, and they are NumPy's", { ignore: !python }, async () => {
  using folder = temporaryDirectory();
  await runStored(`${folder.path}/study`, { ...SPEC, observables: ["covariance"], statistics: ["q0.3", "typical"] });
  await lbit("report study --hdf5 a.h5", { cwd: folder.path });
  const script = `import h5py, numpy
file = h5py.File("a.h5")
print(numpy.allclose(file["covariance_q0.3"], numpy.quantile(file["covariance"], 0.3, axis=0), rtol=1e-13, atol=0),
      numpy.isnan(file["covariance_typical"][0, 1]), file["covariance_q0.3_stderr"].shape)`;
  assert.equal(await output([python, "-c", script], { cwd: folder.path }), "True True (3, 8)\n");
});
