/** The numbers in the panels of a figure, against the same numbers worked out here from the realisations. */
import { figureOf } from "../../lib/plot/figure.ts";
import { fit, plot, readRealizations, runStored, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { findTool, lbitCommand, output, temporaryDirectory } from "../support/process.ts";
import { textsOf } from "../support/svg.ts";

const SPEC = { size: 8, times: "log:1:1e6:7", observables: ["qfi"], realizations: 5, seed: 1 };
const SWEEP = { ...SPEC, sweep: { disorder: [9, 5, 7], interaction: [0.1, 0.2] } };
const panelsOf = async (data, options) => (await figureOf([data], options)).panels;
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const pointAt = ({ points }, W, V) => points.find(({ spec }) => spec.disorder === W && spec.interaction === V);

Deno.test("against a key, a curve has the means at a time in rising order, and a map has them by two keys", async () => {
  const result = await simulate(SWEEP);
  const along = (V, t, part) => [5, 7, 9].map((W) => pointAt(result, W, V).observables.qfi[part][t]);
  const [{ curves }] = await panelsOf(result, { against: "disorder", at: [100, 1e6] });
  const found = curves.find(({ label }) => label === "V = 0.2, t = 100");
  assert.deepEqual([curves.length, found.x], [4, [5, 7, 9]]);
  assert.deepEqual([found.y, found.error], [along(0.2, 2, "mean"), along(0.2, 2, "stderr")]);
  const [{ xs, ys, values }] = await panelsOf(result, { against: ["disorder", "interaction"] });
  assert.deepEqual([xs, ys, values], [[5, 7, 9], [0.1, 0.2], [along(0.1, 6, "mean"), along(0.2, 6, "mean")]]);
});

Deno.test("the error of a span's mean is that of each realisation's own mean, or is called a bound", async () => {
  using folder = temporaryDirectory();
  const result = await runStored(folder.path, { ...SPEC, sweep: { disorder: [5, 7] } });
  const own = (await Array.fromAsync(readRealizations(folder.path))).filter(({ point }) => point === 1)
    .map(({ observables }) => mean(observables.qfi.slice(2, 6)));
  const error = Math.sqrt(mean(own.map((value) => (value - mean(own)) ** 2)) / 4);
  const options = { against: "disorder", over: [100, 1e5] };
  const [[stored], [averaged]] = [await panelsOf(folder.path, options), await panelsOf(result, options)];
  assertClose([stored.curves[0].y[1], stored.curves[0].error[1]], [mean(own), error], 1e-14);
  assert.deepEqual([stored, averaged].map(({ title }) => title.includes("upper bounds")), [false, true]);
  assert.ok(averaged.curves[0].error[1] > error);
});

Deno.test("a fitted law is the least-squares line over its window, and its slopes go against a key", async () => {
  using folder = temporaryDirectory();
  const { points } = await runStored(folder.path, { ...SPEC, sweep: { disorder: [5, 7] } });
  const [{ curves }] = await panelsOf(folder.path, { fit: { from: 1e3 } });
  const { x, y } = curves.filter(({ guide }) => guide)[1];
  assertClose(x, [1e3, 1e4, 1e5, 1e6], 1e-6);
  const misses = y.map((value, t) => value - points[1].observables.qfi.mean[t + 3]);
  assertClose([mean(misses), mean(misses.map((miss, t) => miss * Math.log(Math.log(x[t]))))], [0, 0], 1e-12);
  const fits = (await fit(folder.path)).points.map(({ fits }) => fits[0]);
  const [{ curves: [slopes] }] = await panelsOf(folder.path, { fit: true, against: "disorder" });
  assert.deepEqual([slopes.y, slopes.error], [fits.map(({ value }) => value), fits.map(({ stderr }) => stderr)]);
});

Deno.test("an image of the lattice has site x + Lx y in row y and column x", async () => {
  const result = await simulate({
    size: "3x2",
    disorder: 25,
    initial: "110001",
    times: [0, 5],
    observables: "density",
  });
  const [first, last] = await panelsOf(result, { lattice: true, at: [0, 5] });
  assertClose(first.values, [[1, 1, 0], [0, 0, 1]], 1e-6);
  assert.deepEqual([last.values.length, last.values.flat()], [2, result.observables.density.mean[1]]);
});

Deno.test("ranges set the ticks, and a long legend is drawn whole", async () => {
  const labels = Array.from({ length: 40 }, (_, k) => `curve ${k}, ${"with a long name ".repeat(5)}to its end`);
  const result = await simulate({ ...SPEC, realizations: 1, sweep: { disorder: labels.map((_, k) => 5 + k) } });
  const texts = textsOf(await plot(result, { labels, xRange: [10, 1e4], yRange: [-40, 80] }));
  assert.deepEqual(labels.filter((label) => !texts.includes(label)), []);
  assert.deepEqual(["80", "10⁴", "10⁶"].map((tick) => texts.includes(tick)), [true, true, false]);
});

Deno.test("an option that the data cannot answer to is refused by name", async () => {
  const result = await simulate(SWEEP);
  for (
    const [options, key, message] of [
      [{ against: "disorder", at: [50] }, "at", /such as 10 or 1.*got 50/],
      [{ against: "disorder", over: [2, 5] }, "over", /holds a time/],
      [{ against: "dephasing", keyAxis: "log" }, "against", /has a number in each run/],
      [{ against: ["disorder", "disorder"] }, "against", /two different/],
      [{ at: [1] }, "at", /needs against or lattice/],
      [{ fit: true }, "fit", /needs a stored run/],
      [{ lattice: true }, "lattice", /site-resolved/],
      [{ xRange: [0, 10] }, "xRange", /above 0 on the log axis/],
      [{ yRange: [1, 0] }, "yRange", /smaller first/],
    ]
  ) await assertRefused(() => plot(result, options), key, message);
});

Deno.test("a PDF has one page, with its text as text", { ignore: !findTool(["pdftotext"], "-v") }, async () => {
  using folder = temporaryDirectory();
  await runStored(folder.path, SWEEP);
  const flags = "--against disorder --over 1e2:1e6 --y-range -1:2 --title Δ(ξ)\\<b> -o late.pdf";
  await output(lbitCommand(`plot . ${flags}`), { cwd: folder.path });
  const text = await output(["pdftotext", "late.pdf", "-"], { cwd: folder.path });
  for (const part of ["Δ(ξ)\\<b>", "disorder W", "V = 0.2"]) assert.ok(text.includes(part), part);
  assert.equal(text.split("\f").length, 2);
});
