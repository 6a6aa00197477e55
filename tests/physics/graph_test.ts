/** What the design allows beyond the keys: a system cut down to some sites, and the entropy of any region. */
import { METHODS } from "../../lib/methods/table.ts";
import { buildSystem } from "../../lib/model/build.ts";
import { solve, Workspace } from "../../lib/solvers/solve.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { restrict } from "../../lib/system/system.ts";
import { assertClose } from "../support/assert.ts";
import {
  doubledWeights,
  eigen,
  evolve,
  hamiltonian,
  oneBodyMatrix,
  onesOf,
  range,
  slaterStates,
  sum,
} from "../support/oracle.ts";

const TIME = 13;

async function ask(method, system, spec, question) {
  const { route } = METHODS[method].plan(spec, [question]);
  const workspace = new Workspace(system, 0, serialExecutor());
  return (await solve(route, { workspace, lattice: spec, times: [TIME], questions: [question] })).values[0];
}

function stateOf({ values, vectors }, start) {
  return evolve({ values, vectors }, vectors.map((vector) => vector[start]), TIME);
}

const statesOf = (sites, particles) => range(1 << sites).filter((state) => onesOf(state).length === particles);

for (
  const keys of [{ size: [4, 2], interaction: 0.7 }, { size: [8], model: "xxz", anisotropy: 0.7, boundary: "open" }]
) {
  Deno.test(`scattered regions have the entropy that the signs of ${keys.model ?? "fermions"} give`, async () => {
    const spec = resolveSpec({ ...keys, disorder: 1, initial: "10100110", times: [TIME], seed: 1 });
    const system = buildSystem(spec, 0);
    const fields = [...system.fields];
    const states = statesOf(8, 4);
    const matrix = hamiltonian(spec, fields, states);
    const spectra = {
      exact: eigen(matrix),
      lbit: slaterStates(matrix, eigen(oneBodyMatrix(spec, fields)).vectors, states),
    };
    for (const [method, spectrum] of Object.entries(spectra)) {
      const psi = stateOf(spectrum, states.indexOf(0b01100101));
      for (const sites of [[1, 3, 6], [2, 3, 4], [0, 7]]) {
        const region = Uint8Array.from(fields, (_, site) => sites.includes(site));
        const expected = -sum(doubledWeights(spec, states, psi, (site) => region[site]).map((p) => p * Math.log(p))) /
          2;
        assertClose(await ask(method, system, spec, { kind: "entropy", region, order: 1 }), expected, 1e-10, method);
      }
    }
  });
}

Deno.test("a restricted system evolves as H does among the states that keep the other sites as they began", async () => {
  for (const keys of [{ size: [3, 3], interaction: 0.9 }, { size: [9], model: "xxz", anisotropy: 0.9 }]) {
    const spec = resolveSpec({
      ...keys,
      interactionExponent: 1,
      disorder: 1,
      initial: "100101010",
      times: [TIME],
      seed: 1,
    });
    const system = buildSystem(spec, 0);
    // The frozen sites lie together and hold two particles, so the fermions that pass them take no sign.
    const sites = Int32Array.of(0, 1, 2, 6, 7, 8);
    const [start, frozen] = [0b010101001, 511 - sum([...sites].map((site) => 1 << site))];
    const states = statesOf(9, 4).filter((state) => (state & frozen) === (start & frozen));
    const [re, im] = stateOf(eigen(hamiltonian(spec, [...system.fields], states)), states.indexOf(start));
    const expected = [...sites].map((site) =>
      sum(states.map((state, s) => (state >> site & 1) * (re[s] ** 2 + im[s] ** 2)))
    );
    assertClose(await ask("exact", restrict(system, sites), spec, { kind: "density" }), expected, 1e-10);
  }
});
