import { plainDeterminant } from "../../lib/kernel/determinant.ts";
import { angle } from "../../lib/kernel/phases.ts";
import { withScratch } from "../../lib/kernel/wasm.ts";
import { chainEigensystem, eigensystem } from "../../lib/linalg/eigen.ts";
import { buildSystem } from "../../lib/model/build.ts";
import { couplingsOf, findBasis } from "../../lib/solvers/lbit/basis.ts";
import { Amplitudes } from "../../lib/solvers/lbit/terms/amplitudes.ts";
import { Neighbourhood } from "../../lib/solvers/lbit/terms/neighbourhood.ts";
import { plainAmplitude } from "../../lib/solvers/lbit/terms/plain_amplitude.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { philox, randomStream } from "../../lib/support/random.ts";
import { sortByMagnitude } from "../../lib/support/sort.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { assert, assertClose, fc, forAll, uniform } from "../support/assert.ts";
import { dot, eigen, range } from "../support/oracle.ts";

Deno.test("the plain determinant pivots, and gives 0 for a singular matrix", () => {
  const of = (re, im) => plainDeterminant(2, Float64Array.from(re), Float64Array.from(im));
  assertClose(of([0, 2, 3, 1], [0, 1, -1, 5]), [-7, -1], 1e-14);
  assertClose(of([1, 2, 2, 4], [1, 0, 2, 0]), [0, 0], 1e-14);
});

Deno.test("each kind of term of the kernel matches the plain determinant", () =>
  forAll(
    fc.record({ disorder: uniform(0.5, 5), seed: fc.nat(), count: fc.integer({ min: 1, max: 32 }) }),
    15,
    async (keys) => {
      const system = buildSystem(resolveSpec({ size: [20], disorder: keys.disorder, seed: keys.seed }), 0);
      const basis = await findBasis(system, "anderson", serialExecutor());
      const couplings = await couplingsOf(basis, 0, serialExecutor());
      const near = new Neighbourhood({
        ...basis,
        couplings,
        occupation: Float64Array.from(system.state.occupation),
        tolerance: 0,
      });
      const times = range(keys.count).map((k) => 5 ** k);
      const plain = (a, b) => plainAmplitude(near, a, b, range(20), times);
      const combined = (first, scale, second) => first.map((value, t) => value + scale * second[t]);
      withScratch(() => {
        const amplitudes = new Amplitudes(near, times);
        assertClose(amplitudes.hop(3, 4, 1, 0), plain([3], [4]), 1e-12);
        assertClose(amplitudes.hop(3, 4, 1, 1e-5), plain([3], [4]), 1e-5);
        assertClose(
          amplitudes.assistedHop(3, 5, 4, 0.3, 1, 1, 0),
          combined(plain([3, 4], [5, 4]), -0.3, plain([3], [5])),
          1e-12,
        );
        const weights = { index: Int32Array.of(2, 5), value: Float64Array.of(1, -0.4) };
        const assisted = (p) => combined(plain([3, p], [4, p]), -near.lbitOccupation(p), plain([3], [4]));
        assertClose(amplitudes.weightedHop(3, 4, weights, 1, 1e-8), combined(assisted(2), -0.4, assisted(5)), 1e-8);
        assertClose(
          amplitudes.doubleHop(3, 4, 6, 7, 1, 0),
          combined(plain([3, 6], [4, 7]), 1, plain([3, 7], [4, 6])),
          1e-12,
        );
      });
    },
  ));

Deno.test("phases are reduced without losing digits", () => {
  for (const time of [0, 0.3, 1e5, 1e12, 1e15]) {
    const reduced = angle(1.234, time);
    assertClose([Math.cos(reduced), Math.sin(reduced)], [Math.cos(1.234 * time), Math.sin(1.234 * time)], 1e-14);
  }
});

Deno.test("the eigensolver matches ml-matrix, on clustered and degenerate spectra too", () =>
  forAll(
    fc.record({ order: fc.integer({ min: 1, max: 150 }), spread: fc.constantFrom(1, 1, 1e-9, 0), seed: fc.nat() }),
    30,
    (keys) => {
      const { order, spread } = keys;
      const random = randomStream(keys.seed, 0, 0);
      const rows = range(order).map(() => []);
      for (const i of range(order)) {
        for (const j of range(i + 1)) rows[i][j] = rows[j][i] = spread * (random() - 0.5) + Number((i - j) % 3 === 0);
      }
      const { values, vectors } = eigensystem(order, (dense) => dense.set(rows.flat()));
      const found = range(order).map((l) => [...vectors.subarray(l * order, (l + 1) * order)]);
      assertClose(values, eigen(rows).values, 1e-11);
      found.forEach((x, l) => {
        assertClose(rows.map((row) => dot(row, x)), x.map((entry) => values[l] * entry), 1e-11);
        assertClose(found.map((y) => dot(x, y)), found.map((_, m) => Number(l === m)), 1e-12);
      });
    },
  ));

Deno.test("the eigensolver loses no digits on a matrix that is nearly tridiagonal already", () => {
  for (const small of [1e-4, 1e-7, 1e-10]) {
    const entry = (i, j) => Math.cos(i * j + i + j) * (Math.abs(i - j) > 1 ? small : 1);
    const rows = range(12).map((i) => range(12).map((j) => entry(i, j)));
    assertClose(eigensystem(12, (dense) => dense.set(rows.flat())).values, eigen(rows).values, 1e-13);
  }
});

Deno.test("Philox gives the known answers of Random123", () => {
  assert.deepEqual(philox([0, 0, 0, 0], [0, 0]), [0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8]);
  const pi = philox([0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344], [0xa4093822, 0x299f31d0]);
  assert.deepEqual(pi, [0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1]);
});

Deno.test("chains and rings are diagonalised as dense matrices are, with cuts and equal levels too", () =>
  forAll(
    fc.record({
      order: fc.integer({ min: 3, max: 140 }),
      disorder: fc.constantFrom(0, 1e-9, 1, 6, 1e3),
      corner: fc.constantFrom(0, 0.5, -0.5),
      cuts: fc.constantFrom(0, 0.1),
      seed: fc.nat(),
    }),
    16,
    ({ order, disorder, corner, cuts, seed }) => {
      const random = randomStream(seed, 0, 0);
      const diagonal = Float64Array.from(range(order), () => disorder * (2 * random() - 1));
      const beside = Float64Array.from(range(order), (i) => i === order - 1 ? corner : random() < cuts ? 0 : -0.5);
      const link = (i, j) => j === (i + 1) % order ? beside[i] : 0;
      const rows = range(order).map((i) => range(order).map((j) => i === j ? diagonal[i] : link(i, j) + link(j, i)));
      const { values, vectors } = chainEigensystem(diagonal, beside, seed % 2 === 0);
      const found = range(order).map((l) => [...vectors.subarray(l * order, (l + 1) * order)]);
      const bound = 1e-13 * (1 + disorder);
      assertClose(values, eigensystem(order, (dense) => dense.set(rows.flat())).values, bound);
      found.forEach((x, l) => {
        assertClose(rows.map((row) => dot(row, x)), x.map((entry) => values[l] * entry), bound);
        assertClose(found.map((y) => dot(x, y)), found.map((_, m) => Number(l === m)), 1e-13);
      });
    },
  ));

Deno.test("rows are sorted by falling magnitude and then by index, whatever their values", () => {
  const entry = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, 1, -1), uniform(0.99, 1));
  return forAll(fc.array(entry, { maxLength: 300, size: "max" }), 100, (values) => {
    const row = { index: Int32Array.from(values.keys()).reverse(), value: Float64Array.from(values).reverse() };
    const isBefore = (a, b) => Math.abs(values[a]) > Math.abs(values[b]);
    const order = [...values.keys()].sort((a, b) => isBefore(b, a) - isBefore(a, b));
    sortByMagnitude(row);
    assert.deepEqual([[...row.index], [...row.value]], [order, order.map((k) => values[k])]);
  });
});
