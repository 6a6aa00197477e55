/** Equations (10) to (13) against the operators themselves, applied to a state vector in the basis of the l-bits. */
import { determinant } from "npm:ml-matrix@^6.15.1";
import { withScratch } from "../../lib/kernel/wasm.ts";
import { Amplitudes } from "../../lib/lbit/amplitudes.ts";
import { couplingsOf, findBasis } from "../../lib/lbit/basis.ts";
import { Neighbourhood } from "../../lib/lbit/neighbourhood.ts";
import { buildSystem } from "../../lib/model/system.ts";
import { fromRows, rowOf } from "../../lib/support/sparse.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { model, realization } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { bit, onesOf, range, sum } from "../support/oracle.ts";

const TIMES = [0.7, 9, 300];
const one = realization({ size: [8], disorder: 1.5, interaction: 0.8, initial: "10110010", seed: 3 });
const { energies, couplings } = await model(one.spec);
const orbitals = (await one.orbitals()).map(({ sites, amplitudes }) => (site) => amplitudes[sites.indexOf(site)]);
const states = range(256).filter((state) => onesOf(state).length === 4);
const weight = (state) => determinant(onesOf(state).map((l) => [0, 2, 3, 6].map(orbitals[l])));
const energy = (state) =>
  sum(onesOf(state).map((l) => energies[l] + sum(onesOf(state).map((m) => couplings[l][m] / 2))));

/** Re <η†_a η_b η†_c η_d …> at each time, for the orbitals a, b, c, d, … */
function expectation(...operators) {
  return TIMES.map((time) =>
    sum(states.map((before) => {
      let state = before;
      let sign = 1;
      for (const [k, l] of [...operators.entries()].reverse()) {
        if (bit(state, l) !== k % 2) return 0;
        sign *= (-1) ** onesOf(state).filter((p) => p < l).length;
        state ^= 1 << l;
      }
      return sign * weight(state) * weight(before) * Math.cos((energy(state) - energy(before)) * time);
    }))
  );
}

const combined = (...parts) => TIMES.map((_, t) => sum(parts.map(([scale, series]) => scale * series[t])));

// No pivot is good enough for a term whose size is given as 1e30, so the plain determinant takes it.
for (const [route, size] of [["the kernel", 1], ["its fallback", 1e30]]) {
  Deno.test(`each term of ${route} is the average of its operator`, async () => {
    const system = buildSystem(one.spec, 0);
    const basis = await findBasis(system, "anderson", serialExecutor());
    const near = new Neighbourhood({
      ...basis,
      couplings: await couplingsOf(basis, 0, serialExecutor()),
      occupation: Float64Array.from(system.occupation),
      tolerance: 0,
    });
    withScratch(() => {
      const amplitudes = new Amplitudes(near, TIMES);
      for (const [l, m, n, k] of [[2, 3, 4, 5], [1, 4, 2, 6], [5, 2, 7, 3]]) {
        assertClose(amplitudes.hop(l, m, size, 0), expectation(l, m), 1e-12, "the hop");
        const assisted = combined([1, expectation(n, n, l, m)], [-0.3, expectation(l, m)]);
        assertClose(amplitudes.assistedHop(l, m, n, 0.3, size, size, 0), assisted, 1e-12, "the assisted hop");
        const double = combined([1, expectation(l, m, n, k)], [1, expectation(l, m, k, n)]);
        assertClose(amplitudes.doubleHop(l, m, n, k, size, 0), double, 1e-12, "the double hop");
      }
    });
  });
}

Deno.test("a pivot that vanishes is not divided by", () => {
  // Orbitals 2 and 3 are half filled, and a hop from 0 to 1 dephases them by π, so z = -2 and 1 + z G_pp = 0.
  const G = [[0.4, 0.1, 0.3, -0.17], [0.1, 0.6, 0.2, 0.23], [0.3, 0.2, 0.5, 0.13], [-0.17, 0.23, 0.13, 0.5]];
  const sparse = (...rows) =>
    fromRows(
      rows.map((row) => ({ index: Int32Array.from(Object.keys(row)), value: Float64Array.from(Object.values(row)) })),
    );
  const overlaps = sparse(...G);
  const near = {
    model: {
      energies: new Float64Array(4),
      couplings: sparse({ 2: Math.PI, 3: Math.PI }, {}, { 0: Math.PI }, { 0: Math.PI }),
    },
    overlaps: (p) => rowOf(overlaps, p),
    occupation: (p) => rowOf(overlaps, p).value[p],
    links(p) {
      const others = (values) => values.filter((_, q) => q !== p);
      const { index, value } = rowOf(overlaps, p);
      return { index: others(index), reach: Float64Array.of(0.5, 0.5, 0.5), overlap: others(value) };
    },
  };
  const expected = determinant([[0, -2 * G[2][3], -2 * G[2][0]], [-2 * G[3][2], 0, -2 * G[3][0]], [
    G[1][2],
    G[1][3],
    G[1][0],
  ]]);
  withScratch(() => assertClose(new Amplitudes(near, [1]).hop(0, 1, 1, 0), [expected], 1e-14));
});
