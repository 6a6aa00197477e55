import { workspaceOf } from "../../lib/ensemble/measure.ts";
import { bySettling } from "../../lib/solvers/exact/bath/settling.ts";
import { bySquaring } from "../../lib/solvers/exact/bath/squaring.ts";
import { byStepping } from "../../lib/solvers/exact/bath/stepping.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { realization, simulate } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { densityOf } from "../support/density.ts";
import { dephasedBosons, dephasedDensity } from "../support/open_oracle.ts";
import { dot, eigen, range, sum } from "../support/oracle.ts";

function solved(solver, spec, times) {
  const { system } = workspaceOf(resolveSpec({ ...spec, method: "exact" }), 0, serialExecutor());
  const found = [];
  solver(system).eachSnapshot(times, ({ probabilities }) => found.push([...probabilities()]));
  return found;
}

Deno.test("the Lindblad equation matches Runge-Kutta steps, in weak baths and strong ones", async () => {
  for (
    const keys of [
      { size: [4], interaction: 1.3, dephasing: 0.05 },
      { size: [2, 2], model: "xxz", anisotropy: 0.7, dephasing: 6 },
    ]
  ) {
    const input = { ...keys, fields: [2.1, -1.4, 0.6, 0.2], initial: "1010", method: "exact", times: [3] };
    assertClose(await densityOf(input), dephasedDensity(resolveSpec(input), 3, 2000), 1e-9);
  }
});

Deno.test("two states of bosons that differ by several hops dephase as the square of that number", async () => {
  const keys = { fields: [0.3, -0.2], hopping: 0.5, interaction: 0.4, dephasing: 0.3 };
  const spec = {
    ...keys,
    size: 2,
    boundary: "open",
    model: "bose-hubbard",
    initial: "40",
    method: "exact",
    times: [4],
  };
  assertClose((await densityOf(spec))[0][0], dephasedBosons(keys, 4, 4, 2000), 1e-9);
});

Deno.test("in a weak bath the oscillations between two orbitals die at the rate of the full equation", async () => {
  const spec = { size: 3, boundary: "open", fields: [0.3, -0.2, 2], initial: "100", interaction: 0, dephasing: 1e-5 };
  const times = [3e4, 1e5, 2e5];
  assertClose(await densityOf({ ...spec, times }), await densityOf({ ...spec, times, method: "exact" }), 1e-4);
});

Deno.test("steps, squaring and the late series agree", () => {
  for (
    const keys of [
      { dephasing: 0.1 },
      { dephasing: 3, boundary: "open", disorder: 20 },
      { dephasing: 200, disorder: 1 },
      { dephasing: 0.2, model: "bose-hubbard", size: [4], initial: "2010" },
      { dephasing: 0.2, bonds: [[0, 1], [1, 2, 1e-2], [3, 4]] },
    ]
  ) {
    const spec = { size: [5], disorder: 6, interaction: 1, seed: 1, ...keys };
    const times = [0, 0.1, 3, 44, 99, 101, 150, 600, 1e4, 1e5, 1e7, 1e9, 1e25].map((decay) => decay / spec.dephasing);
    const squared = solved(bySquaring, spec, times);
    assertClose(solved(bySettling, spec, times), squared, 2e-8, JSON.stringify(keys));
    assertClose(solved(byStepping, spec, times.slice(0, 4)), squared.slice(0, 4), 1e-9, JSON.stringify(keys));
  }
});

Deno.test("at U = 0 a bath on both spins of a site leaves the density of two free copies", async () => {
  const spec = {
    size: [4],
    disorder: 2,
    interaction: 0,
    dephasing: 0.3,
    seed: 1,
    times: [2, 30, 1e20],
    method: "exact",
  };
  const [up, down] = [await densityOf({ ...spec, initial: "1000" }), await densityOf({ ...spec, initial: "1010" })];
  const both = await densityOf({ ...spec, model: "hubbard", initial: "20d0" });
  assertClose(both, up.map((row, t) => row.map((n, i) => n + down[t][i])), 1e-9);
});

Deno.test("eight sites reach any time, and end evenly filled", async () => {
  const spec = { size: [8], disorder: 3, boundary: "open", interaction: 0, dephasing: 0.5, seed: 1, method: "exact" };
  const times = [5, 1e3, 1e12];
  const found = await densityOf({ ...spec, times });
  // Without interaction each particle has its own Lindblad equation.
  const alone = await Promise.all(
    [0, 2, 4, 6].map((i) => densityOf({ ...spec, times, initial: range(8).map((k) => Number(k === i)) })),
  );
  assertClose(found, times.map((_, t) => range(8).map((i) => sum(alone.map((rows) => rows[t][i])))), 1e-8);
  assertClose(found[2], Array(8).fill(0.5), 1e-9);
});

Deno.test("zero dephasing gives the plain results, and a tiny one comes near them", async () => {
  for (const method of ["lbit", "exact", "cluster", "corrected"]) {
    const window = ["lbit", "exact"].includes(method) ? undefined : [4];
    const spec = { size: [6], disorder: 6, seed: 1, method, window, times: [0, 2, 50] };
    const observables = ["density", "qfi", "entropy"];
    const plain = await simulate({ ...spec, observables });
    assert.deepEqual((await simulate({ ...spec, observables, dephasing: 0 })).observables, plain.observables);
    assertClose(await densityOf({ ...spec, dephasing: 1e-12 }), plain.observables.density.mean, 1e-8);
  }
});

Deno.test("the rate equation matches its dense solution, on a ring, a plane and a broken chain", async () => {
  const broken = range(59).filter((i) => i !== 20).map((i) => [i, i + 1]);
  for (
    const keys of [{ size: [100], disorder: 6 }, { size: [10, 10], disorder: 30 }, {
      size: [60],
      disorder: 6,
      bonds: broken,
    }]
  ) {
    const decays = [60, 100, 1e3, 1e4, 1e5, 1e6, 1e7];
    const one = realization({ ...keys, dephasing: 0.01, initial: "domain-wall", seed: 2, tolerance: 1e-9 });
    const sites = range(one.fields.length);
    const weights = (await one.orbitals()).map(({ sites: on, amplitudes }) =>
      sites.map((i) => (amplitudes[on.indexOf(i)] ?? 0) ** 2)
    );
    const [start, ...found] = await one.observe("density", [0, ...decays.map((decay) => 100 * decay)]);
    const { values, vectors } = eigen(weights.map((a) => weights.map((b) => dot(a, b))));
    const filled = weights.map((row) => dot(row, start.map(Math.round)));
    const expected = decays.map((decay) => {
      const parts = vectors.map((vector, k) => Math.exp(Math.min(0, values[k] - 1) * decay) * dot(vector, filled));
      const now = sites.map((l) => dot(parts, vectors.map((vector) => vector[l])));
      return sites.map((i) => dot(now, weights.map((row) => row[i])));
    });
    // The dense solution has the rounding of its eigenvalues, times γt.
    assertClose(found, expected, 1e-7);
  }
});

Deno.test("a large ring keeps its particles at any time, matches a window early, and ends evenly filled", async () => {
  const spec = { size: [10000], disorder: 6, dephasing: 0.02, seed: 3, times: [1, 100, 3e3, 1e6, 1e9, 1e30] };
  const { fields } = realization(spec);
  const initial = range(10000).map((i) => Number(i < 3000 && i % 3 > 0));
  const density = await densityOf({ ...spec, initial });
  assertClose(density.slice(3).map(sum), [2000, 2000, 2000], 1e-7, "the number of particles");
  assertClose(density[5], Array(10000).fill(0.2), 1e-9);
  assert.ok(density[4][1500] > 0.25, "the particles must still be spreading");
  const own = range(200).map((k) => (9900 + k) % 10000);
  const cut = { size: [200], boundary: "open", fields: own.map((i) => fields[i]), initial: own.map((i) => initial[i]) };
  const expected = await densityOf({
    ...spec,
    ...cut,
    disorder: undefined,
    times: spec.times.slice(0, 3),
    tolerance: 1e-9,
  });
  assertClose(
    density.slice(0, 3).map((row) => own.slice(70, 130).map((i) => row[i])),
    expected.map((row) => row.slice(70, 130)),
    1e-6,
  );
});
