/** J on lattices much longer than an orbital, where most interacting pairs have one end outside it. */
import { model, realization } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { eigen, interacting, range, sum } from "../support/oracle.ts";

/** The orbitals of a chain, and the energy of each two by Wick's theorem: a direct term less an exchange term. */
function denseChain(spec, fields) {
  const sites = range(fields.length);
  const { values, vectors } = eigen(
    sites.map((i) => sites.map((j) => i === j ? fields[i] : -0.5 * (Math.abs(i - j) === 1))),
  );
  const pairs = interacting(spec);
  const coupling = (a, b) =>
    spec.interaction * sum(pairs.map(([i, j, weight]) => {
      const rho = (p, q) => a[p] * a[q] + b[p] * b[q];
      return weight * (rho(i, i) * rho(j, j) - rho(i, j) ** 2);
    }));
  return { values, vectors, couplings: vectors.map((a) => vectors.map((b) => a === b ? 0 : coupling(a, b))) };
}

const CHAIN = { size: [40], boundary: "open", disorder: 25, interaction: -0.7, seed: 2 };

for (const reach of [{}, { interactionExponent: 1 }, { interactionExponent: 2.5, interactionCutoff: 17 }]) {
  Deno.test(`J of a long chain follows from Wick's theorem, with ${JSON.stringify(reach)}`, async () => {
    const { spec, fields, energies, couplings } = await model({ ...CHAIN, ...reach });
    const dense = denseChain(spec, fields);
    const order = energies.map((energy) => dense.values.findIndex((value) => Math.abs(value - energy) < 1e-10));
    assertClose(couplings, order.map((l) => order.map((m) => dense.couplings[l][m])), 1e-13);
  });
}

Deno.test("two particles far apart dephase each other through a power law", async () => {
  const sites = range(40);
  const [first, second] = [4, 33];
  const initial = sites.map((site) => Number(site === first || site === second)).join("");
  const one = realization({ ...CHAIN, disorder: 8, interactionExponent: 3, initial, times: [1e3, 1e6, 1e7] });
  const { values, vectors, couplings } = denseChain(one.spec, one.fields);
  const expected = one.spec.times.map((time) => {
    // ψ(i, j) = Σ_lm φ_l(i) φ_m(j) c_lm, with c antisymmetric, and the density is Σ_j |ψ(i, j)|² = Σ_m |Σ_l φ_l(i) c_lm|².
    const part = (f, i, m) =>
      sum(vectors.map((a, l) => {
        const start = a[first] * vectors[m][second] - a[second] * vectors[m][first];
        return a[i] * start * f((values[l] + couplings[l][m]) * time);
      }));
    return sites.map((i) => sum(sites.map((m) => part(Math.cos, i, m) ** 2 + part(Math.sin, i, m) ** 2)));
  });
  assertClose(await one.observe("density"), expected, 1e-6);
});
