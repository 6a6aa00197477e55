/** Complex terms, tilted spins and off-diagonal operators, against NumPy's brute force with Pauli matrices. */
import { METHODS } from "../../lib/methods/table.ts";
import { tryPlan } from "../../lib/spec/plan.ts";
import { assert, assertClose } from "../support/assert.ts";
import {
  annihilate,
  ask,
  create,
  modelWith,
  number,
  observe,
  pauli,
  specWith,
  term,
  termsOf,
  tilted,
} from "../support/operators.ts";
import { range, sum } from "../support/oracle.ts";

const caseOf = (name) =>
  JSON.parse(Deno.readTextFileSync(new URL(`../fixtures/operators/${name}.json`, import.meta.url)));
const transposed = (rows) => rows[0].map((_, k) => rows.map((row) => row[k]));
const expectation = (operator) => ({ kind: "expectation", operator });

/** `model: spins` is the XXZ model with no exchange, and with other terms. */
function specOf({ terms, initial, model, window, ...keys }, method, observables = ["density"]) {
  const known = terms ? { model: "xxz", exchange: 0 } : { model };
  const input = { ...keys, ...known, method, window: method === "cluster" ? window : undefined, observables };
  const sites = keys.fields.length;
  return specWith({ ...input, initial: typeof initial === "string" ? initial : undefined }, {
    ...terms && { model: modelWith("xxz", termsOf({ ...keys, terms })) },
    ...initial?.theta && { initial: tilted(sites, initial) },
  });
}

for (const method of ["exact", "cluster"]) {
  for (const name of ["complex", "ions", "ising-plane", "tilted"]) {
    Deno.test(`the spins of the case ${name} are right under ${method}`, async () => {
      const { spec: input, expected: { [method]: expected } } = caseOf(name);
      const spec = specOf(input, method, ["magnetization", "covariance", "qfi", "entropy"]);
      for (const [key, values] of Object.entries(await observe(spec))) assertClose(values, expected[key], 1e-8, key);
      const sites = range(input.fields.length);
      const found = await ask(spec, ["X", "Y"].flatMap((axis) => sites.map((x) => expectation(pauli(axis, [x], 0.5)))));
      assertClose(transposed(found.slice(0, sites.length)), expected.magnetizationX, 1e-8, "Sˣ");
      assertClose(transposed(found.slice(sites.length)), expected.magnetizationY, 1e-8, "Sʸ");
    });
  }

  for (const name of ["one-body", "one-body-bosons", "one-body-plane"]) {
    Deno.test(`<a†_o a_x> of the case ${name} is right under ${method}`, async () => {
      const { spec: input, expected: { [method]: expected } } = caseOf(name);
      for (const [key, re, im] of [["coherence", 1, 0], ["coherenceImag", 0, -1]]) {
        const questions = input.fields.map((_, x) => expectation([term(re, im, create(input.origin), annihilate(x))]));
        assertClose(transposed(await ask(specOf(input, method), questions)), expected[key], 1e-8, key);
      }
    });
  }
}

Deno.test("the correlators of tilted spins are right, also under a complex H", async () => {
  for (const [name, observables] of [["complex", ["otoc"]], ["tilted", ["autocorrelation", "twoTime", "otoc"]]]) {
    const { spec: input, expected } = caseOf(name);
    for (const method of ["exact", "cluster"]) {
      const found = await observe({ ...specOf(input, method), observables });
      for (const key of observables) assertClose(found[key], expected[method][key], 1e-8, key);
    }
  }
});

Deno.test("windows keep the fluctuations of a region's whole number of particles where that is not fixed", async () => {
  const theta = range(12).map((site) => 0.3 + 0.2 * site);
  const input = { size: [12], model: "xxz", disorder: 3, times: [0, 5], method: "cluster", window: [4] };
  // The total is conserved, and at the start each spin adds its own variance to it.
  const spec = specWith({ ...input, observables: ["numberVariance"], region: "0:12" }, {
    initial: tilted(12, { theta }),
  });
  const variance = sum(theta.map((angle) => Math.sin(angle) ** 2 / 4));
  assertClose((await observe(spec)).numberVariance, [variance, variance], 1e-10);
});

Deno.test("H written out term by term evolves as the packed terms do, for every kind of site", async () => {
  for (
    const keys of [
      { model: "fermions", size: [3, 2], initial: "101100" },
      { model: "xxz", size: [3, 2], anisotropy: 0.7, interaction: undefined },
      { model: "hubbard", size: [4], initial: "2u0d" },
      { model: "bose-hubbard", size: [4], initial: "2110", maxOccupation: 3 },
    ]
  ) {
    const input = { disorder: 2, interaction: 1.3, times: [0.5, 40], method: "exact", ...keys };
    const spec = specWith({ ...input, observables: ["density", "entropy", "fluctuation"] }, {});
    const written = await observe({ ...spec, model: modelWith(keys.model, [term(0, 0, number(0))]) });
    for (const [key, values] of Object.entries(await observe(spec))) assertClose(written[key], values, 1e-10, key);
  }
});

Deno.test("fermions in the space of all configurations have the signs that they have in their sector", async () => {
  const input = { size: [4, 2], disorder: 1, interaction: 0.7, times: [6], method: "exact", region: [1, 3, 6] };
  const spec = specWith({ ...input, observables: ["density", "entropy", "numberEntropy"] }, {});
  const pairing = [term(1e-30, 0, create(0), create(1)), term(1e-30, 0, annihilate(1), annihilate(0))];
  const found = await observe({ ...spec, model: modelWith("fermions", pairing) });
  for (const [key, values] of Object.entries(await observe(spec))) assertClose(found[key], values, 1e-10, key);
});

Deno.test("a flux that a gauge removes changes no density, also under a drive", async () => {
  const chain = { size: [6], boundary: "open", disorder: 2, interaction: 1, method: "exact", times: [2, 300] };
  const hops = range(5).flatMap((i) => {
    const [re, im] = [Math.cos, Math.sin].map((part) => -0.5 * part(0.4 + i));
    return [term(re, im, create(i), annihilate(i + 1)), term(re, -im, create(i + 1), annihilate(i))];
  });
  for (const drive of [undefined, { amplitude: 0.8, frequency: 3 }]) {
    const spec = specWith({ ...chain, drive, observables: ["density", "fluctuation"] }, {});
    const found = await observe({ ...spec, hopping: 0, model: modelWith("fermions", hops) });
    for (const [key, values] of Object.entries(await observe(spec))) assertClose(found[key], values, 1e-9, key);
  }
});

Deno.test("a plan refuses by name the states, terms and questions that it has no route for", () => {
  const spins = { size: [8], boundary: "open", model: "xxz", disorder: 3, times: [1], observables: ["density"] };
  const turned = { initial: tilted(8, { theta: 1 }) };
  const field = { model: modelWith("xxz", pauli("X", [0], 1)) };
  const windows = { method: "cluster", window: [4] };
  for (
    const [keys, changes, key, message] of [
      [{}, turned, "method", /one that evolves only the full H when initial is/],
      [
        { method: "corrected", window: [4] },
        field,
        "method",
        /"corrected" cannot take model .* terms beyond a hopping/,
      ],
      [{ method: "exact", model: "fermions" }, turned, "initial", /a state that model "fermions" has/],
      [{ method: "exact", observables: ["imbalance"] }, turned, "observables", /density or .*; got "imbalance"/],
      [{ ...windows, observables: ["numberEntropy"] }, field, "observables", /where the number of particles is fixed/],
      [{ ...windows, dephasing: 0.1 }, turned, "method", /no algorithm in a bath for this model/],
      [{ method: "exact", size: [22] }, field, "method", /at most 1048576 many-body states; got 4194304 on 22 sites/],
      [{ method: "exact", size: [14] }, { ...field, times: [1e9] }, "method", /only 12870 states reach any time/],
    ]
  ) {
    const refusal = tryPlan(specWith({ ...spins, ...keys }, changes));
    assert.equal(refusal.key, key, refusal.message);
    assert.match(refusal.message, message);
  }
  const question = expectation(pauli("X", [0], 1));
  for (
    const [keys, reason] of [[{}, /no formula under method "lbit"/], [{ ...windows, dephasing: 1 }, /mixed state/]]
  ) {
    const spec = specWith({ ...spins, ...keys }, {});
    assert.match(METHODS[spec.method].plan(spec, [question]).reason, reason);
  }
});
