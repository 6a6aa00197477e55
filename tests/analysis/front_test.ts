import { fitSamples } from "../../lib/analysis/fit.ts";
import { layoutOf } from "../../lib/spec/plan.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { fit, plot, runStored } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { range } from "../support/oracle.ts";
import { temporaryDirectory } from "../support/process.ts";

const HOT = { disorder: 6, initial: "infinite-temperature", seed: 1 };
const TIMES = range(61).map((k) => Math.exp(k / 2 - 2));

function fitOf(name, keys, valuesAt) {
  const spec = resolveSpec({ ...HOT, times: TIMES, observables: [name], ...keys });
  const samples = [0.9, 1.1].map((scale) => Float64Array.from(TIMES.flatMap(valuesAt), (value) => scale * value));
  return fitSamples(spec, layoutOf(spec).slots[0], samples, {});
}

Deno.test("the front is where a curve passes half of its late value, at the distances where it has one", async () => {
  // At the distance x the curve is half-way up at ln t = 1 + 3x, and rises to 1 / (1 + x).
  const rising = (time, x) => 1 / (1 + x) / (1 + Math.exp(2 * (1 + 3 * x - Math.log(time))));
  const fits = await fitOf(
    "otoc",
    { size: [24], origin: 22 },
    (time) => range(24).map((site) => rising(time, Math.min(Math.abs(site - 22), site + 2))),
  );
  const slope = fits.pop();
  assert.deepEqual(fits.map(({ distance }) => distance), [1, 2, 3, 4, 5]);
  assertClose(fits.map(({ value }) => value), [4, 7, 10, 13, 16], 1e-3);
  assert.deepEqual([slope.quantity, slope.distances], ["d ln t_half / dx", [2, 3, 4, 5]]);
  assertClose([slope.value, slope.intercept.value], [3, 1], 1e-3);
});

Deno.test("the autocorrelation is fitted by a power law", async () => {
  const [beta, running] = await fitOf("autocorrelation", { size: [8] }, (time) => 0.8 * time ** -0.07);
  assertClose([beta.value, beta.intercept.value, running.value], [0.07, Math.log(0.8), 0.07], 1e-10);
});

Deno.test("the front of a stored OTOC moves by about twice the decay rate of the orbitals, and is drawn", async () => {
  using folder = temporaryDirectory();
  const spec = { ...HOT, size: [24], times: "log:0.1:1e18:39", observables: "otoc", tolerance: 1e-2, realizations: 20 };
  await runStored(folder.path, spec);
  const { value, distances } = (await fit(folder.path)).points[0].fits.at(-1);
  // An amplitude falls by e^-1.5 from site to site at W = 6, and J as its square.
  assert.ok(distances.length >= 4 && value > 1.5 && value < 4, `${value} from ${distances}`);
  assert.match(await plot([folder.path], { fit: true }), /ln t of the front/);
  assert.match((await fit(folder.path, { to: 2 })).warnings.join(), /otoc: .* needs fronts at two distances/);
});
