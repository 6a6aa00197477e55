/** Without interaction there are three ways to an answer: terms, products and a series. ml-matrix gives a fourth. */
import { buildSystem } from "../../lib/model/build.ts";
import { findBasis } from "../../lib/solvers/lbit/basis.ts";
import { byProducts } from "../../lib/solvers/lbit/free/products.ts";
import { densityBySeries } from "../../lib/solvers/lbit/free/series.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { fermionMatrix } from "../../lib/system/jordan_wigner.ts";
import { realization, simulate } from "../../mod.ts";
import { assert, assertAlike, assertClose } from "../support/assert.ts";
import { eigen, oneBodyMatrix, range, sum } from "../support/oracle.ts";

const TIMES = [0, 0.4, 7, 60];

/** C_ij of (55) at each time, as [re, im]. */
function oneBodyDensity(spec, { fields, state: { occupation } }) {
  const { values, vectors } = eigen(oneBodyMatrix(spec, [...fields]));
  const sites = range(fields.length);
  const starts = sites.filter((site) => occupation[site]);
  return TIMES.map((time) => {
    const wave = (part) =>
      sites.map((i) => starts.map((j) => sum(vectors.map((phi, l) => phi[i] * phi[j] * part(-values[l] * time)))));
    const [re, im] = [wave(Math.cos), wave(Math.sin)];
    const overlap = (a, b) => sum(a.map((x, k) => x * b[k]));
    return (i, j) => [overlap(re[i], re[j]) + overlap(im[i], im[j]), overlap(re[i], im[j]) - overlap(im[i], re[j])];
  });
}

for (
  const keys of [
    { size: [5, 5], disorder: 2, initial: "random" },
    { size: [21], disorder: 1, hoppingExponent: 1.5, tilt: 0.3, boundary: "open" },
    { size: [3, 3, 3], disorder: 0, initial: "domain-wall" },
  ]
) {
  Deno.test(`products and the series follow free particles on ${JSON.stringify(keys)}`, async () => {
    const spec = resolveSpec({ ...keys, interaction: 0, seed: 2 });
    const system = buildSystem(spec, 0);
    const sites = range(system.fields.length);
    const matrices = oneBodyDensity(spec, system);
    const density = matrices.map((C) => sites.map((i) => C(i, i)[0]));
    const x = Float64Array.from(sites, (i) => i % 3 && Math.cos(i));
    const covariance = matrices.map((C) =>
      sites.map((j) => x[j] * C(j, j)[0] - sum(sites.map((i) => x[i] * Math.hypot(...C(i, j)) ** 2)))
    );
    const executor = serialExecutor();
    const basis = await findBasis(system, "anderson", executor);
    assertClose(await byProducts(basis, TIMES, 0, null, executor), density, 1e-11);
    assertClose(await byProducts(basis, TIMES, 0, x, executor), covariance, 1e-11);
    const bySeries = await densityBySeries(fermionMatrix(system), system.state.occupation, TIMES, Infinity, executor);
    assertClose(bySeries, density, 1e-11);
  });
}

Deno.test("the terms of narrow free orbitals agree with the products, which a tolerance of 0 takes", async () => {
  const spec = { size: [300], disorder: 8, interaction: 0, times: [1, 1e3, 1e6, 1e7], seed: 4 };
  const basis = await findBasis(buildSystem(resolveSpec(spec), 0), "anderson", serialExecutor());
  assert.equal(await byProducts(basis, spec.times, 1e-6, null, serialExecutor()), null);
  const observables = ["density", "qfi", "covariance", "numberVariance"];
  await assertAlike({ ...spec, observables }, { ...spec, observables, tolerance: 0 }, 1e-6);
});

Deno.test("wide free orbitals give one density early, with or without a late time, on any number of workers", async () => {
  const spec = { size: [20, 20], disorder: 3, interaction: 0, observables: ["density", "magnetization"], seed: 1 };
  const early = await simulate({ ...spec, times: [1, 5] }, { workers: 2 });
  const late = await realization({ ...spec, times: [1, 5, 1e9] }).observe("density");
  const { density, magnetization } = early.observables;
  assertClose(density.mean, late.slice(0, 2), 1e-11);
  assert.notDeepEqual(density.mean, late.slice(0, 2), "the series was not used");
  assertClose(magnetization.mean, density.mean.flat().map((n) => n - 0.5), 1e-15);
  assert.deepEqual(await realization({ ...spec, times: [1, 5] }).observe("density"), density.mean);
});
