import { withScratch } from "../../lib/kernel/wasm.ts";
import { FactoredMatrix, sparseEigenvalues } from "../../lib/linalg/factored.ts";
import { layersOf } from "../../lib/linalg/layers.ts";
import { entries } from "../../lib/linalg/matrix.ts";
import { randomStream } from "../../lib/support/random.ts";
import { fromEntries } from "../../lib/support/sparse.ts";
import { assert, assertClose, fc, forAll } from "../support/assert.ts";
import { dot, eigen, range } from "../support/oracle.ts";

function sparse(rows) {
  const bonds = fromEntries(rows.length, (emit) => {
    rows.forEach((row, i) => row.forEach((value, j) => i !== j && value !== 0 && emit(i, j, value)));
  });
  return { diagonal: Float64Array.from(rows, (row, i) => row[i]), bonds };
}

/** Copies of one random graph, so that each level is as many times degenerate, with a `jitter` on the diagonal. */
function copiesOfGraph({ order, copies, density, coupling, jitter, seed }) {
  const random = randomStream(seed, 0, 0);
  const one = range(order).map((i) =>
    range(i + 1).map((j) => i === j ? random() : (random() < density) * coupling * random())
  );
  const n = order * copies;
  const rows = range(n).map((a) =>
    range(n).map((b) => {
      const [i, j] = [a, b].map((row) => Math.floor(row / copies));
      return a % copies === b % copies ? one[Math.max(i, j)][Math.min(i, j)] : 0;
    })
  );
  rows.forEach((row, a) => row[a] += jitter * random());
  return rows;
}

const MATRICES = fc.record({
  order: fc.integer({ min: 1, max: 24 }),
  copies: fc.constantFrom(1, 2, 5),
  density: fc.constantFrom(0, 0.08, 0.3, 1),
  coupling: fc.constantFrom(1, 1e-7, 1e-14),
  jitter: fc.constantFrom(0, 1e-15, 1e-13, 1e-9, 1),
  seed: fc.nat(),
}).map(copiesOfGraph);

function eigenvectorsOf(factored, precision, levels = range(factored.values.length)) {
  const vectors = [];
  factored.eachEigenvector(levels, precision, (vector, k) => vectors[k] = [...entries(vector)]);
  return vectors;
}

Deno.test("the layers of a matrix join each block only to itself and to its neighbours", () =>
  forAll(MATRICES, 40, (rows) => {
    const { order, places, sizes } = layersOf(sparse(rows).bonds);
    assert.deepEqual([...order].map((row) => places[row]), range(rows.length));
    const blocks = [0, ...[...sizes].flatMap((size, k) => Array(size).fill(k + 1))];
    rows.forEach((row, i) =>
      row.forEach((value, j) => assert.ok(value === 0 || Math.abs(blocks[places[i]] - blocks[places[j]]) <= 1))
    );
  }));

Deno.test("the factors give orthonormal eigenvectors, on degenerate, close and disconnected levels too", () =>
  forAll(MATRICES, 80, (rows) =>
    withScratch(() => {
      const factored = new FactoredMatrix(sparse(rows));
      assertClose(factored.values, eigen(rows).values, 1e-13, "an eigenvalue");
      assert.deepEqual(sparseEigenvalues(sparse(rows)), factored.values);
      const vectors = eigenvectorsOf(factored, "double");
      vectors.forEach((vector, a) => {
        assertClose(rows.map((row) => dot(row, vector)), vector.map((x) => factored.values[a] * x), 1e-12, "H |a>");
        assertClose(vectors.map((other) => dot(other, vector)), vectors.map((_, b) => Number(a === b)), 1e-11, "<a|b>");
      });
      const odd = range(rows.length).filter((a) => a % 2 === 1 || a === 0);
      assertClose(eigenvectorsOf(factored, "single", odd), odd.map((a) => vectors[a]), 3e-6, "single precision");
    })));

Deno.test("any complex vector evolves as by ml-matrix's eigenvectors, at more times than one batch takes", () =>
  forAll(MATRICES, 12, (rows) => {
    const psi = Float64Array.from(range(2 * rows.length), (k) => Math.cos(k * k) / Math.sqrt(rows.length));
    const times = range(131).map((k) => 0.3 * k);
    const found = [];
    withScratch(() => {
      const factored = new FactoredMatrix(sparse(rows));
      factored.evolve(factored.overlapsWith(psi), factored.values, times, (evolved) => found.push([...evolved]));
    });
    const { values, vectors } = eigen(rows);
    const [re, im] = [0, 1].map((part) => vectors.map((vector) => dot(vector, psi.filter((_, k) => k % 2 === part))));
    for (const t of [0, 1, 2, 127, 128, 130]) {
      const [cos, sin] = [Math.cos, Math.sin].map((part) => values.map((value) => part(value * times[t])));
      const amplitudes = [re.map((x, a) => x * cos[a] + im[a] * sin[a]), im.map((y, a) => y * cos[a] - re[a] * sin[a])];
      const expected = rows.map((_, s) => amplitudes.map((part) => dot(part, vectors.map((vector) => vector[s]))));
      assertClose(found[t], expected, 1e-11);
    }
  }));

Deno.test("a matrix whose eigenvectors are found in batches keeps them orthogonal across a batch's end", () => {
  // A clean ring has each level twice, and its eigenvalues are 2 cos(2π k / n).
  const n = 1600;
  const bonds = fromEntries(
    n,
    (emit) => range(n).forEach((i) => [1, n - 1].forEach((step) => emit(i, (i + step) % n, 1))),
  );
  const psi = Float64Array.from(range(2 * n), (k) => Math.cos(k * k) / Math.sqrt(n));
  withScratch(() => {
    const factored = new FactoredMatrix({ diagonal: new Float64Array(n), bonds });
    assertClose(factored.values, range(n).map((k) => 2 * Math.cos(2 * Math.PI * k / n)).sort((a, b) => a - b), 1e-13);
    factored.evolve(factored.overlapsWith(psi), factored.values, [0], (same) => assertClose(same, psi, 1e-12));
  });
});
