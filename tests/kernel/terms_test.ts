/** Equations (10) to (13) against the operators themselves, applied to a state vector in the basis of the l-bits. */
import { determinant } from "npm:ml-matrix@^6.15.1";
import { withScratch } from "../../lib/kernel/wasm.ts";
import { buildSystem } from "../../lib/model/build.ts";
import { couplingsOf, findBasis } from "../../lib/solvers/lbit/basis.ts";
import { Amplitudes } from "../../lib/solvers/lbit/terms/amplitudes.ts";
import { Neighbourhood } from "../../lib/solvers/lbit/terms/neighbourhood.ts";
import { plainAmplitude } from "../../lib/solvers/lbit/terms/plain_amplitude.ts";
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
      occupation: Float64Array.from(system.state.occupation),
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

/** Orbitals of no energy with the given G, and with J given by rows as {partner: value}. */
function neighbourhoodOf(G, J, leastReach = 0.5) {
  const sparse = (rows) =>
    fromRows(
      rows.map((row) => ({ index: Int32Array.from(Object.keys(row)), value: Float64Array.from(Object.values(row)) })),
    );
  const overlaps = sparse(G);
  return {
    model: { energies: new Float64Array(G.length), couplings: sparse(J) },
    overlaps: (p) => rowOf(overlaps, p),
    lbitOccupation: (p) => G[p][p],
    links(p) {
      const others = (values) => values.filter((_, q) => q !== p);
      const { index, value } = rowOf(overlaps, p);
      return {
        index: others(index),
        reach: others(value).map((g) => g === 0 ? leastReach : 0.5),
        overlap: others(value),
      };
    },
  };
}

Deno.test("a pivot that vanishes is not divided by", () => {
  // Orbitals 2 and 3 are half filled, and a hop from 0 to 1 dephases them by π, so z = -2 and 1 + z G_pp = 0.
  const G = [[0.4, 0.1, 0.3, -0.17], [0.1, 0.6, 0.2, 0.23], [0.3, 0.2, 0.5, 0.13], [-0.17, 0.23, 0.13, 0.5]];
  const near = neighbourhoodOf(G, [{ 2: Math.PI, 3: Math.PI }, {}, { 0: Math.PI }, { 0: Math.PI }]);
  const expected = determinant([[0, -2 * G[2][3], -2 * G[2][0]], [-2 * G[3][2], 0, -2 * G[3][0]], [
    G[1][2],
    G[1][3],
    G[1][0],
  ]]);
  withScratch(() => assertClose(new Amplitudes(near, [1]).hop(0, 1, 1, 0), [expected], 1e-14));
});

/** Re A(a, b) by Wick's theorem, as a sum of minors of G over the subsets of two orbitals, which divides by nothing. */
function byMinors(G, J, a, b, [p, q], time) {
  const minor = (...inner) => determinant([...inner, ...b].map((i) => [...inner, ...a].map((j) => G[i][j])));
  const [first, second] = [p, q].map((r) => time * (sum(a.map((l) => J[l][r] ?? 0)) - sum(b.map((m) => J[m][r] ?? 0))));
  const [x, y] = [first, second].map((angle) => Math.cos(angle) - 1);
  return minor() + x * minor(p) + y * minor(q) + (x * y - Math.sin(first) * Math.sin(second)) * minor(p, q);
}

Deno.test("a small pivot is noticed at any time, in either orientation and in both precisions", () => {
  // A pivot that is purely imaginary costs no digits, so both the filling and the angle miss their mark by `miss`.
  for (const [miss, allowance] of [[1e-10, 0], [1e-5, 1e-5]]) {
    const G = range(6).map((i) => range(6).map((j) => i === j ? 0.5 + miss : 0.3 * Math.sin(1 + i * j + i + j)));
    // At t = 1, orbitals 4 and 5 are dephased by π: by the hop, by A(02, 13) and by A(03, 12) in turn.
    for (const [own, other] of [[Math.PI, 0], [Math.PI - 1, 1], [Math.PI - 1, -1]]) {
      const [first, third] = [own + miss, other].map((value) => value ? { 4: value, 5: value } : {});
      const back = { 0: own + miss, ...other && { 2: other } };
      const J = [first, {}, third, {}, back, back];
      for (const lane of range(4)) {
        const times = range(4).map((t) => 1 + 0.2 * (t - lane));
        const plain = (a, b) => times.map((time) => byMinors(G, J, a, b, [4, 5], time));
        const double = plain([0, 2], [1, 3]).map((value, t) => value + plain([0, 3], [1, 2])[t]);
        withScratch(() => {
          const amplitudes = new Amplitudes(neighbourhoodOf(G, J), times);
          assertClose(amplitudes.hop(0, 1, 1, allowance), plain([0], [1]), allowance || 1e-13, "the hop");
          assertClose(amplitudes.doubleHop(0, 1, 2, 3, 1, allowance), double, allowance || 1e-13, "the double hop");
        });
      }
    }
  }
});

Deno.test("orbitals that are folded in give their mean phase, with each leg's sign, at the times before their pivot", () => {
  // Each of 40 lone orbitals is dephased by one leg, too little to matter beyond first order until the last times.
  const count = 44;
  const G = range(count).map((i) =>
    range(count).map((j) => i === j ? 0.1 + i / 55 : Math.max(i, j) < 4 ? 0.3 * Math.sin(1 + i * j + i + j) : 0)
  );
  const strength = (p) => 1e-5 * (1 + p % 4) * 0.9 ** p;
  const J = range(count).map((l) =>
    l < 4
      ? Object.fromEntries(range(10).map((k) => [4 + l + 4 * k, strength(4 + l + 4 * k)]))
      : { [l % 4]: strength(l) }
  );
  const times = range(12).map((k) => 3 ** k);
  const near = neighbourhoodOf(G, J, 0);
  const plain = (a, b) => plainAmplitude(near, a, b, range(count), times);
  // Without an energy the real part would not feel a phase at first order.
  near.model.energies[0] = 0.5;
  const double = plain([0, 2], [1, 3]).map((value, t) => value + plain([0, 3], [1, 2])[t]);
  for (const allowance of [1e-7, 1e-5]) {
    withScratch(() => {
      const amplitudes = new Amplitudes(near, times);
      assertClose(amplitudes.hop(0, 1, 1, allowance), plain([0], [1]), allowance, "the hop");
      assertClose(amplitudes.doubleHop(0, 1, 2, 3, 1, allowance), double, allowance, "the double hop");
    });
  }
});

Deno.test("a small pivot is noticed in a dense front too", () => {
  const G = range(16).map((i) => range(16).map((j) => i === j ? 0.5 + 1e-10 : 0.1 * Math.sin(1 + i * j + i + j)));
  const J = range(16).map((l) => l > 1 ? { 0: Math.PI + 1e-10 } : {});
  for (const p of range(16).slice(2)) J[0][p] = J[p][0];
  const near = neighbourhoodOf(G, J);
  const expected = plainAmplitude(near, [0], [1], range(16), [0.5, 1]);
  withScratch(() => assertClose(new Amplitudes(near, [0.5, 1]).hop(0, 1, 1, 0), expected, 1e-14));
});
