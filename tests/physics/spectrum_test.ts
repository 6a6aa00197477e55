import { resolveSpec } from "../../lib/spec/resolve.ts";
import { model, simulate, spectrum } from "../../mod.ts";
import { assert, assertClose, assertRefused, fc, forAll, uniform } from "../support/assert.ts";
import { floquetStates } from "../support/open_oracle.ts";
import { doubledWeights, eigen, hamiltonian, onesOf, range, sum } from "../support/oracle.ts";

const folder = new URL("../fixtures/spectrum/", import.meta.url);
const meansOf = ({ observables }) => [observables.gapRatio.mean, observables.eigenstateEntropy.mean];
const mean = (values) => sum(values) / values.length;
const meanRatio = (gaps) => mean(gaps.slice(1).map((gap, k) => Math.min(gap, gaps[k]) / Math.max(gap, gaps[k])));

function meanEntropy(spec, states, vectors, region) {
  const weightsOf = (vector) => doubledWeights(spec, states, [vector, vector.map(() => 0)], (i) => region.includes(i));
  return mean(vectors.map((vector) => -sum(weightsOf(vector).map((p) => p * Math.log(p))) / 2));
}

for (const { name } of Deno.readDirSync(folder)) {
  const { spec, expected: { exact } } = JSON.parse(Deno.readTextFileSync(new URL(name, folder)));
  Deno.test(`the spectrum of ${name} is met`, async () => {
    assertClose(meansOf(await spectrum(spec)), [exact.gapRatio, exact.eigenstateEntropy], 1e-8);
  });
}

Deno.test("the gap ratio and the entropy of the eigenstates match the oracle on random lattices, fillings and regions", () =>
  forAll(
    fc.record({
      lattice: fc.constantFrom(
        ...[[7], [8], [4, 2]].flatMap((size) => [{ size, interaction: -1.3 }, { size, model: "xxz", anisotropy: 1 }]),
      ),
      boundary: fc.constantFrom("open", "periodic"),
      disorder: uniform(0.5, 8),
      filling: uniform(0.3, 0.7),
      fraction: uniform(0.2, 1),
      region: fc.subarray([0, 2, 3, 6], { minLength: 1 }),
      seed: fc.nat(),
    }),
    12,
    async ({ lattice, ...keys }) => {
      const found = await spectrum({ ...lattice, ...keys, initial: "random" });
      const { fields, initial } = await model(found.spec);
      const states = range(1 << fields.length).filter((s) => onesOf(s).length === initial.replaceAll("0", "").length);
      const { values, vectors } = eigen(hamiltonian(found.spec, fields, states));
      const dropped = Math.floor(states.length * (1 - keys.fraction) / 2);
      const [energies, middle] = [values, vectors].map((all) => all.slice(dropped, all.length - dropped));
      const gaps = energies.slice(1).map((energy, k) => energy - energies[k]);
      assertClose(meansOf(found), [meanRatio(gaps), meanEntropy(found.spec, states, middle, keys.region)], 1e-8);
    },
  ));

Deno.test("under a drive a spectrum takes every quasi-energy, round the circle", async () => {
  const drive = { amplitude: 0.8, frequency: 3 };
  const keys = { size: [6], interaction: 1, fields: [1.2, -0.7, 2.1, 0.3, -1.9, 0.8], initial: "101010", drive };
  const spec = resolveSpec({ ...keys, method: "exact" });
  const { states, angles, vectors } = floquetStates(spec, 400);
  const gaps = [...angles, angles[0]].map((angle, k) => (angles[(k + 1) % 20] - angle + 2 * Math.PI) % (2 * Math.PI));
  const found = await spectrum({ ...keys, fraction: 0.5 });
  assertClose(meansOf(found), [meanRatio(gaps), meanEntropy(spec, states, vectors, [0, 1, 2])], 1e-5);
  assert.match(found.warnings.join(), /fraction = 0.5 is not used: under a drive/);
});

Deno.test("the gap ratio falls from that of random matrices to that of independent levels", async () => {
  const keys = { size: [10], model: "xxz", anisotropy: 1, observables: ["gapRatio"], realizations: 100, seed: 1 };
  const { points, warnings } = await spectrum({ ...keys, sweep: { disorder: [0.8, 15] } });
  assertClose(points.map(({ observables }) => observables.gapRatio.mean), [0.5307, 2 * Math.LN2 - 1], 0.015);
  assert.deepEqual(warnings, []);
});

Deno.test("each observable of a spectrum has the same value alone, and beside a quench", async () => {
  const keys = { size: [8], disorder: 2, interaction: 1, method: "exact", times: [1, 1e6], seed: 4 };
  const names = ["gapRatio", "fluctuation", "eigenstateEntropy", "density"];
  const { observables } = await simulate({ ...keys, observables: names, timeAverage: 0.3 });
  for (const name of names) {
    const alone = await simulate({ ...keys, observables: [name], timeAverage: 0.3 });
    assertClose(alone.observables[name].mean, observables[name].mean, name === "density" ? 1e-6 : 0, name);
  }
});

Deno.test("a symmetry that is left unresolved gets a warning, and a spectrum without one gets none", async () => {
  const chain = { size: [8], boundary: "open", interaction: 1, seed: 1 };
  const spins = { size: [7], model: "xxz", anisotropy: 1, disorder: 0, bondDisorder: 0.5, seed: 1 };
  const half = [0.3, -1.1, 2.2, 0.9];
  const random = { ...chain, disorder: 2 };
  const unresolved = /A symmetry is left unresolved in 1 of 1/;
  for (
    const [keys, message] of [
      [{ ...chain, boundary: "periodic", disorder: 0 }, /unresolved.*levels are degenerate/s],
      [{ ...chain, fields: [...half, ...half.toReversed()] }, unresolved],
      [{ ...chain, boundary: "periodic", fields: [...half, ...half] }, unresolved],
      [{ ...spins, size: [8], boundary: "open", bondDisorder: 0, tilt: 0.7, anisotropy: 0.5 }, unresolved],
      [{ ...spins, size: [8], anisotropy: 0.5 }, unresolved],
      [spins, unresolved],
      [{ ...random, bonds: [[0, 1], [1, 2], [2, 3], [3, 4, 0], [4, 5], [5, 6], [6, 7]] }, unresolved],
      [{ ...random, interaction: 0 }, /Free particles/],
      [{ ...random, size: [4], model: "hubbard", initial: "udud" }, /total spin/],
      [{ ...random, size: [6], model: "bose-hubbard", maxOccupation: 1 }, /Free particles/],
      [random, /^$/],
      [{ ...spins, anisotropy: 0.5 }, /^$/],
      [{ ...spins, size: [4, 2], anisotropy: 0, disorder: 1 }, /^$/],
      [{ ...chain, fields: [...half, ...half] }, /^$/],
      [{ ...random, interaction: 0, initial: "10000000", fraction: 1 }, /^$/],
      [{ ...random, size: [5], model: "bose-hubbard" }, /^$/],
    ]
  ) assert.match((await spectrum(keys)).warnings.join("\n"), message, JSON.stringify(keys));
});

Deno.test("a spectrum that cannot be had is refused by name", async () => {
  for (
    const [keys, key, message] of [
      [{ size: [18] }, "observables", /at most 12870 many-body states \(16 sites at half filling\); got 48620/],
      [{ size: [16], driveAmplitude: 1, driveFrequency: 3 }, "observables", /at most 4096 many-body states/],
      [{ size: [4] }, "fraction", /large enough to keep 3 of the 6 levels/],
      [{ size: [2] }, "observables", /at least 3 levels; got 2/],
      [{ fraction: 0 }, "fraction", /above 0 and at most 1; got 0/],
      [{ dephasing: 0.1 }, "observables", /dephasing must be left out/],
      [{ sweep: { method: ["exact", "lbit"] } }, "sweep", /without method/],
    ]
  ) await assertRefused(() => spectrum({ size: [8], disorder: 3, ...keys }), key, message);
  const underLbit = () => simulate({ size: [8], disorder: 3, observables: ["gapRatio"], method: "lbit" });
  await assertRefused(underLbit, "observables", /no formula under method "lbit". Method "exact" would take it/);
});

Deno.test("the spec of a quench gives its spectrum, with a warning for each key that counts no more", async () => {
  const keys = { size: [8], disorder: 3, seed: 2 };
  const { spec } = await simulate({ ...keys, method: "cluster", window: 4, times: [1], observables: ["qfi"] });
  const found = await spectrum(spec);
  assert.deepEqual(found.observables, (await spectrum(keys)).observables);
  assert.deepEqual(found.warnings.map((text) => text.split(" ")[0]), ["method", "observables", "times"]);
});
