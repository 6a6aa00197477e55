import { checkCase, drawCase } from "../../bench/accuracy_study.ts";
import { model, realization, simulate } from "../../mod.ts";
import { assert, assertClose, distance, fc, forAll, uniform } from "../support/assert.ts";
import { QUENCH_OBSERVABLES } from "../support/observables.ts";
import { oracle, range, sum } from "../support/oracle.ts";

Deno.test("particles are conserved and densities lie in [0, 1], up to t = 1e24", () =>
  forAll(
    fc.record({
      size: fc.constantFrom([14], [23], [5, 3]),
      disorder: uniform(3, 30),
      interaction: uniform(-0.5, 0.5),
      filling: uniform(0, 1),
      seed: fc.nat(),
    }),
    12,
    async (keys) => {
      const one = realization({ ...keys, initial: "random", times: [0, 1, 1e8, 1e16, 1e24] });
      const sites = one.fields.length;
      for (const row of await one.observe("density")) {
        assertClose(sum(row), Math.round(keys.filling * sites), sites * 1e-6);
        assert.ok(row.every((n) => n >= 0 && n <= 1));
      }
      for (const row of await one.observe("covariance")) assertClose(sum(row), 0, sites * 1e-6);
    },
  ));

Deno.test("both methods agree at V = 0", () =>
  forAll(
    fc.record({ size: fc.constantFrom([9], [4, 2]), disorder: uniform(0.3, 10), seed: fc.nat() }),
    8,
    async (keys) => {
      const spec = {
        ...keys,
        interaction: 0,
        times: [0.5, 30, 1e5],
        observables: QUENCH_OBSERVABLES,
        otherRegion: [6, 7],
      };
      const [effective, exact] = [await simulate(spec), await simulate({ ...spec, method: "exact" })];
      for (const name of QUENCH_OBSERVABLES) {
        assertClose(effective.observables[name].mean, exact.observables[name].mean, 1e-6);
      }
    },
  ));

async function assertWithinTolerance(spec, tolerances = undefined, reference = undefined) {
  for (const finding of await checkCase(spec, tolerances, reference)) {
    assert.ok(finding.ratio <= 1, JSON.stringify(finding));
  }
}

Deno.test("truncation stays within the tolerance", async () => {
  for (let index = 0; index < 30; index++) await assertWithinTolerance(drawCase(7, index, 0.55));
});

Deno.test("one particle on 40 sites evolves exactly, and two have an entropy", async () => {
  const spec = { size: [40], disorder: 1, times: [5, 500], observables: ["entropy", "density"], seed: 2 };
  const on = (...sites) => range(40).map((site) => Number(sites.includes(site))).join("");
  for (const keys of [{ initial: on(19) }, { initial: on(18, 21), interaction: 0 }]) {
    const [effective, exact] = [
      await simulate({ ...spec, ...keys }),
      await simulate({ ...spec, ...keys, method: "exact" }),
    ];
    assertClose(effective.observables.entropy.mean, exact.observables.entropy.mean, 1e-9);
    assertClose(effective.observables.density.mean, exact.observables.density.mean, 1e-6);
    assert.ok(exact.observables.entropy.mean[0] > 0.1);
  }
});

Deno.test("a particle shared equally by the halves has the entropy ln 2, not divided by the size", async () => {
  const spec = { size: [2], fields: [0, 0], initial: "10", times: [Math.PI / 2], observables: ["entropy", "renyi2"] };
  const { entropy, renyi2 } = (await simulate(spec)).observables;
  assertClose([entropy.mean, renyi2.mean], [Math.LN2, Math.LN2], 1e-12);
});

Deno.test("times that are unsorted, repeated or 0 come back as given", async () => {
  const times = [1e6, 0, 3, 1e6, ...range(70).map((k) => 100 - k)];
  const one = realization({ size: [14], disorder: 6, seed: 1, tolerance: 1e-9 });
  const all = await one.observe("qfi", times);
  assertClose(all, await Promise.all(times.map((time) => one.observe("qfi", [time]))), 2e-9);
  assert.deepEqual((await simulate({ size: [4], disorder: 6, times })).times, times);
});

Deno.test("a tiny pivot, as a symmetric dimer gives, is redone with pivoting", async () => {
  // The orbitals of the second dimer are half filled, so their pivot vanishes when a hop in the first dephases them by π.
  const spec = { size: [4], boundary: "open", fields: [0, 1, 1e4, 1e4], interaction: 1, initial: "1010", tolerance: 0 };
  const { couplings } = await model(spec);
  const times = [1, Math.PI / Math.abs(couplings[0][2] - couplings[1][2])];
  const one = realization({ ...spec, times });
  const expected = oracle(one.spec, spec.fields, [1, 0, 1, 0]);
  for (const name of ["density", "covariance", "qfi"]) assertClose(await one.observe(name), expected[name], 1e-9, name);
});

Deno.test("the Hartree-Fock basis at least halves the error of the density at t = 1 and 10", async () => {
  const errors = { "anderson": [0, 0], "hartree-fock": [0, 0] };
  for (let index = 0; index < 120; index++) {
    const density = (keys) =>
      realization({ size: [10], disorder: 6, times: [1, 10], seed: 1, ...keys }, index).observe("density");
    const exact = await density({ method: "exact" });
    for (const basis in errors) {
      (await density({ basis })).forEach((row, t) =>
        errors[basis][t] += sum(row.map((n, i) => distance(n, exact[t][i])))
      );
    }
  }
  for (const t of [0, 1]) assert.ok(2 * errors["hartree-fock"][t] < errors.anderson[t], JSON.stringify(errors));
});

Deno.test("a Hartree-Fock iteration that fails is reported, and its realisation kept in the Anderson basis", async () => {
  const spec = { size: [10], disorder: 0.1, interaction: 3, times: [1], realizations: 12, seed: 1 };
  const { warnings, realizations } = await simulate({ ...spec, basis: "hartree-fock" });
  const failed = Number(/did not converge in (\d+) of 12/.exec(warnings.join())[1]);
  const value = (basis, index) => realization({ ...spec, basis }, index).observe("imbalance");
  let same = 0;
  for (const index of range(12)) {
    same += distance(await value("hartree-fock", index), await value("anderson", index)) === 0;
  }
  assert.deepEqual([realizations, same], [12, failed]);
});

const TILTED = { boundary: "open", disorder: 0 };

Deno.test("a random state on a clean tilted chain stays within a tight tolerance", () =>
  assertWithinTolerance({
    ...TILTED,
    size: [22],
    tilt: 2.285,
    interaction: -0.086,
    interactionExponent: 1,
    initial: "random",
    times: range(20).map((k) => 10 ** (k + 1)),
    observables: ["density"],
    seed: 468517321,
  }));

Deno.test("a clean tilted chain, whose sites all err alike, stays within the tolerance", async () => {
  const spec = { ...TILTED, size: [200], tilt: 3, interaction: 0.5, times: [0.5, 5, 100, 1e5], observables: ["qfi"] };
  for (const keys of [{}, { size: [150], disorder: 0.0116, tilt: 6.28, interaction: -0.661, seed: 78 }]) {
    await assertWithinTolerance({ ...spec, ...keys }, [1e-3, 1e-4, 1e-6], 1e-9);
  }
});
