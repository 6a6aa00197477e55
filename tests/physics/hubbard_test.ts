import { simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused, fc, forAll, uniform } from "../support/assert.ts";
import { hubbardOracle } from "../support/hubbard_oracle.ts";
import { range } from "../support/oracle.ts";

const { constantFrom: oneOf } = fc;
const SHARED = ["density", "imbalance", "covariance", "qfi", "entropy", "renyi2", "numberEntropy", "numberVariance"];

async function means(spec) {
  const { observables } = await simulate({ method: "exact", ...spec });
  return Object.fromEntries(Object.entries(observables).map(([name, { mean }]) => [name, mean]));
}

function specs(digits, more) {
  return oneOf([2], [3], [4], [5], [2, 2]).chain((size) => {
    const sites = range(size.reduce((a, b) => a * b));
    return fc.record({
      size: fc.constant(size),
      boundary: oneOf("periodic", "open"),
      fields: fc.tuple(...sites.map(() => uniform(-3, 3))),
      hopping: uniform(0.3, 1.2),
      hoppingExponent: oneOf(undefined, 1.5),
      interaction: uniform(-4, 4),
      initial: fc.tuple(...sites.map(() => oneOf(...digits))).map((all) => all.join("")),
      region: fc.subarray(sites, { minLength: 1, maxLength: 2 }),
      origin: oneOf(...sites),
      times: fc.array(uniform(-1, 3).map((power) => 10 ** power), { minLength: 1, maxLength: 3 }),
      ...more,
    });
  });
}

async function checkAgainstOracle(input) {
  const observables = [...SHARED, "fluctuation", ...input.model === "hubbard" ? ["magnetization"] : []];
  const found = await simulate({ ...input, observables, method: "exact" });
  const expected = hubbardOracle(found.spec);
  for (const name of observables) assertClose(found.observables[name].mean, expected[name], 1e-8, name);
}

Deno.test("the Fermi-Hubbard model matches brute force in another order of its modes", () =>
  forAll(specs("0ud2", { model: oneOf("hubbard") }), 40, checkAgainstOracle));

Deno.test("the Bose-Hubbard model matches brute force, with and without a cap", () =>
  forAll(
    specs("00112", { model: oneOf("bose-hubbard"), maxOccupation: oneOf(undefined, 2, 3) }),
    40,
    checkAgainstOracle,
  ));

Deno.test("the Hubbard model at U = 0 is two free copies, on a lattice and by windows", async () => {
  const added = (a, b, sign = 1) => [a].flat(2).map((x, k) => x + sign * [b].flat(2)[k]);
  const lattices = [
    { size: [10], method: "exact" },
    { size: [4, 2], method: "exact" },
    { size: [20], method: "cluster", window: [5], boundary: "open" },
  ];
  for (const lattice of lattices) {
    const initial = "u2d00ud2u0d2uu0d0d2u".slice(0, lattice.size.reduce((a, b) => a * b));
    const observables = ["density", "covariance", "qfi", "entropy", "numberVariance"];
    const shared = { ...lattice, disorder: 2, interaction: 0, seed: 5, times: [0.7, 6], observables };
    const both = await means({ ...shared, model: "hubbard", initial, observables: [...observables, "magnetization"] });
    const [up, down] = await Promise.all(
      ["u2", "d2"].map((filled) =>
        means({ ...shared, initial: [...initial].map((digit) => Number(filled.includes(digit))).join("") })
      ),
    );
    for (const name of observables) assertClose(both[name], added(up[name], down[name]), 1e-7, name);
    assertClose(both.magnetization, added(up.density, down.density, -1).map((x) => x / 2), 1e-8);
  }
});

Deno.test("free bosons spread as single particles do", async () => {
  const shared = { size: [9], disorder: 2, interaction: 0, seed: 2, times: [0.5, 8], observables: ["density"] };
  const initial = "301020011";
  const alone = await Promise.all(
    range(9).map((site) => means({ ...shared, initial: "1".padStart(site + 1, "0").padEnd(9, "0") })),
  );
  const expected = range(2).map((t) =>
    range(9).map((i) => alone.reduce((sum, { density }, k) => sum + initial[k] * density[t][i], 0))
  );
  assertClose((await means({ ...shared, model: "bose-hubbard", initial })).density, expected, 1e-8);
});

Deno.test("bosons capped at one are XY spins, whatever their U", async () => {
  for (const lattice of [{ size: [4, 3] }, { size: [10], hoppingExponent: 1.2 }, { size: [6, 5], method: "cluster" }]) {
    const observables = [...SHARED.filter((name) => !lattice.method || name !== "numberEntropy"), "magnetization"];
    const shared = { ...lattice, disorder: 2, seed: 3, initial: "random", times: [1, 9], observables };
    const bosons = await means({ ...shared, model: "bose-hubbard", maxOccupation: 1, hopping: 0.4, interaction: 3 });
    const spins = await means({ ...shared, model: "xxz", exchange: -0.8, anisotropy: 0 });
    for (const name of observables) assertClose(bosons[name], spins[name], 1e-8, name);
  }
});

Deno.test("the series and the diagonalisation agree in both models", async () => {
  for (const keys of [{ model: "hubbard", initial: "u2d0ud" }, { model: "bose-hubbard", initial: "201120" }]) {
    const spec = { ...keys, size: [6], disorder: 2, interaction: 2.5, seed: 1, observables: SHARED };
    // Only the diagonalisation reaches the second time, and only the series is cheap for the first alone.
    const [early, both] = [await means({ ...spec, times: [2] }), await means({ ...spec, times: [2, 1e7] })];
    for (const name of SHARED) assertClose(early[name][0], both[name][0], 1e-8, name);
  }
});

Deno.test("a named state fills its sites with u, d, u, … in their order", async () => {
  const spec = { model: "hubbard", size: [8], disorder: 1, times: [0], observables: ["magnetization", "imbalance"] };
  assertClose((await means(spec)).magnetization, (await means({ ...spec, initial: "u0d0u0d0" })).magnetization, 0);
  assertClose(
    (await means({ ...spec, initial: "repeat:2d0u" })).magnetization,
    [0, -0.5, 0, 0.5, 0, -0.5, 0, 0.5],
    1e-12,
  );
});

Deno.test("what a model or a method cannot take is refused, with the reason and the method to use", async () => {
  const base = { size: [6], disorder: 3, times: [1] };
  for (
    const [keys, key, message] of [
      [{ model: "hubbard" }, "method", /both spins have the same orbitals.*Method "exact" or "cluster" would take it/],
      [{ model: "bose-hubbard", method: "corrected" }, "method", /those of bosons are not.*"exact" or "cluster"/],
      [{ model: "bose-hubbard", size: [200] }, "method", /Method "cluster" would take it/],
      [{ model: "xxz", size: [3, 3] }, "method", /fermions only on a chain.*"exact" or "cluster"/],
      [{ model: "xxz", hoppingExponent: 1 }, "method", /hopping between neighbours/],
      [{ model: "xxz", bonds: [[0, 2], [2, 1]] }, "method", /in the order of its sites/],
      [{ model: "hubbard", method: "exact", initial: "101010" }, "initial", /only 0, u, d and 2 .*"1" at place 0/],
      [{ model: "bose-hubbard", method: "exact", initial: "u01010" }, "initial", /"u" at place 0/],
      [
        { model: "bose-hubbard", method: "exact", initial: "103010", maxOccupation: 2 },
        "initial",
        /at most maxOccupation = 2/,
      ],
      [{ model: "bose-hubbard", method: "exact", observables: ["magnetization"] }, "observables", /needs a spin/],
      [{ model: "hubbard", method: "exact", interactionExponent: 2 }, "interactionExponent", /between sites/],
      [{ maxOccupation: 2 }, "maxOccupation", /model is "bose-hubbard"/],
    ]
  ) await assertRefused(() => simulate({ ...base, ...keys }), key, message);
  for (const keys of [{ model: "hubbard", size: [40] }, { model: "bose-hubbard", size: [30], initial: "repeat:9" }]) {
    await assert.rejects(simulate({ ...base, ...keys, method: "exact" }), /states/);
  }
});
