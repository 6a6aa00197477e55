/** Where levels coincide: the orbitals, and infinite-time averages against the density averaged over a long time. */
import { distinct } from "../../lib/orbitals/distinct.ts";
import { toOrbital } from "../../lib/orbitals/orbitals.ts";
import { realization, simulate } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { dot, range, sum } from "../support/oracle.ts";

const COUNT = 20000;
/** A smooth window makes the average of each oscillation fall faster than any power of its length. */
const window = range(COUNT).map((k) => Math.sin(Math.PI * k / COUNT) ** 4);
const CLEAN = { size: [7], disorder: 0, initial: "1101000", times: [0, 2], tolerance: 0 };

for (const [method, interaction] of [["lbit", 0], ["exact", 0], ["exact", 0.8]]) {
  Deno.test(`a clean ring at V = ${interaction} fluctuates about its true average under ${method}`, async () => {
    const one = realization({ ...CLEAN, method, interaction });
    const history = await one.observe("density", range(COUNT).map((k) => 0.5 * k));
    const average = range(7).map((site) => sum(history.map((row, k) => window[k] * row[site])) / sum(window));
    const expected = (await one.observe("density")).map((row) => sum(row.map((n, i) => (n - average[i]) ** 2)) / 7);
    assertClose(await one.observe("fluctuation"), expected, 1e-6);
  });
}

Deno.test("three mixtures of a twofold level become two orthonormal orbitals that span it", () => {
  const sites = range(6);
  const wave = (phase) => sites.map((x) => Math.cos(Math.PI * x / 3 + phase) / Math.sqrt(3));
  const found = [0.2, 0.9, 2].map((phase) => toOrbital(-0.5, Float64Array.from(wave(phase)), Int32Array.from(sites)));
  const kept = distinct(found, 6, 0.5).kept.map(({ index, value }) => sites.map((x) => value[index.indexOf(x)] ?? 0));
  assertClose(kept.map((a) => kept.map((b) => dot(a, b))), [[1, 0], [0, 1]], 1e-14);
  assertClose(
    sites.map((x) => sites.map((y) => sum(kept.map((phi) => phi[x] * phi[y])))),
    sites.map((x) => sites.map((y) => Math.cos(Math.PI * (x - y) / 3) / 3)),
    1e-14,
  );
});

// The densities are from mpmath's eigenvectors, with 45 digits.
for (
  const { name, spec, density } of JSON.parse(
    Deno.readTextFileSync(new URL("../fixtures/many-digits.json", import.meta.url)),
  )
) {
  Deno.test(`exact keeps its digits at late times with ${name}`, async () => {
    const { observables } = await simulate({ ...spec, method: "exact", observables: ["density"] });
    assertClose(observables.density.mean, density, 1e-7);
  });
}
