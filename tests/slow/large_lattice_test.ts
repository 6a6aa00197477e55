/** Large lattices take their orbitals from patches. Windows cut from them are solved densely, with nothing truncated. */
import { buildSystem } from "../../lib/model/build.ts";
import { denseOrbitals, findOrbitals } from "../../lib/orbitals/find.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { fermionMatrix } from "../../lib/system/jordan_wigner.ts";
import { realization, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { densityOf } from "../support/density.ts";
import { range, sum } from "../support/oracle.ts";

const untruncated = (size, fields, keys) => realization({ size, boundary: "open", fields, tolerance: 0, ...keys });

Deno.test("windows of a 30,000-site ring, the seam included, match untruncated runs", async () => {
  const spec = { size: [30000], disorder: 6, times: [1, 1e3, 1e7], observables: ["density"], seed: 11 };
  const { fields } = realization(spec);
  const { mean } = (await simulate(spec)).observables.density;
  for (const first of [29964, 988, 2012, 17000]) {
    const sites = range(72).map((k) => (first + k) % 30000);
    const window = await untruncated([72], sites.map((i) => fields[i]), { times: spec.times }).observe("density");
    assertClose(
      mean.map((row) => sites.slice(30, 42).map((i) => row[i])),
      window.map((row) => row.slice(30, 42)),
      1e-6,
    );
  }
});

Deno.test("a window across the seam of a 40x40 lattice matches a dense run at a tight tolerance", async () => {
  const spec = { size: [40, 40], disorder: 40, times: [1, 100, 1e4], observables: ["density"], seed: 5 };
  const { fields } = realization(spec);
  const { mean } = (await simulate(spec)).observables.density;
  const sites = range(256).map((k) => (32 + k % 16) % 40 + 40 * (12 + (k >> 4)));
  const middle = [119, 120, 135, 136];
  const keys = { times: spec.times, tolerance: 1e-13 };
  const window = await untruncated([16, 16], sites.map((i) => fields[i]), keys).observe("density");
  assertClose(
    mean.map((row) => middle.map((k) => row[sites[k]])),
    window.map((row) => middle.map((k) => row[k])),
    1e-6,
  );
});

Deno.test("the light cone across the seam of a large ring matches that of a window", async () => {
  const spec = { size: [1000], disorder: 10, times: [3, 1e4], seed: 3 };
  const ring = realization(spec);
  const sites = range(40).map((k) => (980 + k) % 1000);
  const keys = { times: spec.times, origin: 20, tolerance: 1e-11 };
  const window = await untruncated([40], sites.map((i) => ring.fields[i]), keys).observe("covariance");
  assertClose((await ring.observe("covariance")).map((row) => sites.map((i) => row[i])), window, 1e-6);
});

const mirrored = (fields) => fields.map((_, i) => fields[Math.min(i, fields.length - 1 - i)] + 1e-9 * Math.sin(i));

for (
  const [name, input] of Object.entries({
    "a ring": { size: [600], disorder: 6 },
    "a weakly disordered ring": { size: [1200], disorder: 2.5 },
    "a strip": { size: [150, 4], disorder: 25 },
    "a tilted chain": { size: [500], boundary: "open", disorder: 0.1, tilt: 1 },
    "an Aubry-André ring": { size: [610], potential: "aubry-andre", disorder: 4, waveNumber: 377 / 610 },
    "a mirrored ring, whose levels nearly meet in pairs": {
      size: [600],
      fields: mirrored(realization({ size: [600], disorder: 6, seed: 2 }).fields),
    },
  })
) {
  Deno.test(`patches find each orbital of ${name} exactly once`, async () => {
    const system = buildSystem(resolveSpec({ ...input, seed: 1 }), 0);
    const oneBody = fermionMatrix(system);
    const patched = await findOrbitals(system, oneBody, serialExecutor());
    const dense = denseOrbitals(system, oneBody);
    assertClose(patched.energies.toSorted(), dense.energies.toSorted(), 1e-12);
    const weight = new Float64Array(patched.energies.length);
    patched.vectors.index.forEach((site, k) => weight[site] += patched.vectors.value[k] ** 2);
    assertClose(weight, weight.map(() => 1), 1e-10);
    assert.notDeepEqual(patched.vectors.value, dense.vectors.value, "the dense solver was used");
  });
}

Deno.test("orbitals too wide for any patch are refused with the reason", () =>
  assertRefused(() => simulate({ size: [70, 70], disorder: 1, times: [1], seed: 1 }), "size", /too wide|memory/));

Deno.test("a large lattice with no hopping and no disorder stays as it was", async () => {
  const { observables } = await simulate({ size: [5000], disorder: 0, hopping: 0, times: [10] });
  assertClose(observables.imbalance.mean, [1], 1e-12);
});

Deno.test("windows cut from a driven ring of 10,000 match it, by the dense route", async () => {
  const [sites, width, margin] = [10000, 180, 70];
  const spec = { size: [sites], disorder: 6, drive: { amplitude: 0.3, frequency: 7 }, times: [1, 100, 1e5], seed: 4 };
  const { fields } = realization(spec);
  const density = await densityOf(spec);
  assertClose(density.map(sum), density.map(() => sites / 2), 1e-3, "the number of particles");
  for (const first of [9910, 1000, 4090, 7700]) {
    const own = range(width).map((k) => (first + k) % sites);
    const cut = { ...spec, size: [width], boundary: "open", disorder: undefined, fields: own.map((i) => fields[i]) };
    const inner = (row) => row.slice(margin, -margin);
    const expected = (await densityOf({ ...cut, tolerance: 1e-9 })).map(inner);
    assertClose(density.map((row) => inner(own.map((i) => row[i]))), expected, 1e-6);
  }
});

Deno.test("workers share the windows of one realisation, bit for bit, with progress inside it", async () => {
  const observables = ["density", "qfi", "numberVariance"];
  const spec = { size: [400], disorder: 8, method: "corrected", window: [8], times: [1, 1e4], observables, seed: 1 };
  const fractions = [];
  const shared = await simulate(spec, { workers: 3, onProgress: ({ fraction }) => fractions.push(fraction) });
  assert.deepEqual(shared.observables.qfi.mean, await realization(spec).observe("qfi"));
  assert.deepEqual(shared, await simulate(spec, { workers: 1 }));
  assert.ok(new Set(fractions).size > 20 && fractions.at(-1) === 1);
  assert.deepEqual(fractions, fractions.toSorted((a, b) => a - b));
});
