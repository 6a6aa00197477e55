/** The Chebyshev series and the reduction from the initial state, against the oracle's diagonalisation. */
import { besselSeries } from "../../lib/linalg/bessel.ts";
import { buildSystem } from "../../lib/model/build.ts";
import { regionOf } from "../../lib/observables/regions.ts";
import { segmentsOf } from "../../lib/solvers/exact/algorithms/segments.ts";
import { answersFrom } from "../../lib/solvers/exact/answers.ts";
import { byDiagonalisation, byRoughDiagonalisation } from "../../lib/solvers/exact/diagonalisation.ts";
import { bySeriesInHalves } from "../../lib/solvers/exact/series/recursion.ts";
import { bySparseSeries } from "../../lib/solvers/exact/series/sparse.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { realization, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused, fc, forAll, uniform } from "../support/assert.ts";
import { dot, eigen, oneBodyMatrix, oracle, range, sum } from "../support/oracle.ts";

Deno.test("the Bessel functions are the Fourier coefficients of exp(i x sin θ)", () => {
  for (const x of [0, 1e-12, 1e-3, 0.7, 12, 300]) {
    const series = besselSeries(x);
    const angles = range(2048).map((k) => 2 * Math.PI * k / 2048);
    const integral = (order) => sum(angles.map((angle) => Math.cos(order * angle - x * Math.sin(angle)))) / 2048;
    assertClose([...series, 0], range(series.length + 1).map(integral), 2e-13);
  }
});

function check(keys) {
  const spec = resolveSpec({ ...keys, method: "exact" });
  const system = buildSystem(spec, 0);
  const { density, entropy } = oracle(spec, [...system.fields], [...system.state.occupation]);
  const questions = [{ kind: "density" }, { kind: "entropy", region: regionOf(spec, undefined), order: 1 }];
  for (const evolution of [bySeriesInHalves, bySparseSeries, byRoughDiagonalisation, byDiagonalisation]) {
    const found = answersFrom(evolution(system), spec.times, questions).map((values) => [...values]);
    assertClose(found, [density, entropy], 1e-9, evolution.name);
  }
}

Deno.test("both series and both diagonalisations match the oracle on random lattices, fillings, ranges and statistics", () =>
  forAll(
    fc.record({
      lattice: fc.constantFrom(
        ...[[1], [2], [3], [7], [8], [4, 2], [2, 3], [3, 3], [2, 2, 2]].map((size) => ({ size, interaction: -1.3 })),
        ...[[2], [6], [7]].map((size) => ({ size, model: "xxz", anisotropy: 1 })),
      ),
      boundary: fc.constantFrom("open", "periodic"),
      disorder: fc.oneof(fc.constant(0), uniform(0, 8)),
      interactionExponent: fc.constantFrom(undefined, 1),
      filling: uniform(0, 1),
      seed: fc.nat(),
    }),
    50,
    ({ lattice, ...keys }) => check({ ...lattice, ...keys, initial: "random", times: [0, 1e-9, 0.4, 7, 7.01, 300] }),
  ));

Deno.test("many times, which the series takes in segments that resume, match the oracle", () => {
  const times = range(200).map((k) => 0.4 * k);
  assert.deepEqual(segmentsOf(times, 10, 100).map(({ resumes }) => resumes), [false, false, true, true]);
  check({ size: [6], disorder: 2, interaction: 1, times, seed: 1 });
});

Deno.test("a series of a million orders is still good to 1e-8", () => {
  const spec = resolveSpec({ size: [4], disorder: 6, interaction: 1, method: "exact", times: [2e5], seed: 1 });
  const system = buildSystem(spec, 0);
  const [found] = answersFrom(bySeriesInHalves(system), spec.times, [{ kind: "density" }]);
  assertClose(found, oracle(spec, [...system.fields], [...system.state.occupation]).density, 1e-8);
});

Deno.test("a matrix of a thousand rows gives what the series does", () => {
  const system = buildSystem(resolveSpec({ size: [14], disorder: 3, initial: "10001000100010", seed: 1 }), 0);
  const [series, reduced] = [bySeriesInHalves, byRoughDiagonalisation].map((evolution) =>
    answersFrom(evolution(system), [30], [{ kind: "density" }])[0]
  );
  assertClose(reduced, series, 1e-10);
});

Deno.test("without interaction, 20 sites and three particles on 100 follow the free fermions of lbit", async () => {
  const sparse = range(100).map((site) => Number([0, 49, 51].includes(site))).join("");
  for (const keys of [{ size: [5, 4] }, { size: [100], initial: sparse }]) {
    const spec = { ...keys, disorder: 1, interaction: 0, times: [3], tolerance: 1e-10, seed: 1 };
    const [exact, free] = ["exact", "lbit"].map((method) => realization({ ...spec, method }).observe("density"));
    assertClose(await exact, await free, 1e-9);
  }
});

Deno.test("free fermions on 16 sites, whose Schmidt blocks pass 64 rows, have the entropy of their correlations", async () => {
  const time = 4;
  const one = realization({ size: [16], disorder: 1, interaction: 0, method: "exact", times: [time], seed: 1 });
  const { values, vectors } = eigen(oneBodyMatrix(one.spec, one.fields));
  const amplitude = (part, i, j) => sum(vectors.map((phi, l) => phi[i] * phi[j] * part(values[l] * time)));
  // U = A + iB takes the even sites to the left half. As [[A, -B], [B, A]], it gives each eigenvalue of U U† twice.
  const [a, b] = [Math.cos, Math.sin].map((part) =>
    range(8).map((i) => range(8).map((j) => amplitude(part, i, 2 * j)))
  );
  const rows = [...a.map((row, i) => [...row, ...b[i].map((x) => -x)]), ...b.map((row, i) => [...row, ...a[i]])];
  const fillings = eigen(rows.map((x) => rows.map((y) => dot(x, y)))).values;
  const entropy = -sum(fillings.flatMap((p) => [p, 1 - p]).map((p) => p > 0 ? p * Math.log(p) : 0)) / 2;
  assertClose(await one.observe("entropy"), [entropy], 1e-10);
});

Deno.test("the series reports progress inside one realisation, and can be stopped there", async () => {
  const stop = new AbortController();
  const seen = [];
  const onProgress = ({ done, fraction }) => seen.push([done, fraction]) === 3 && stop.abort(new Error("enough"));
  const spec = { size: [18], disorder: 6, method: "exact", times: [1e4] };
  await assert.rejects(simulate(spec, { signal: stop.signal, onProgress }), /enough/);
  assert.ok(seen.every(([done, fraction], k) => done === 0 && fraction > (seen[k - 1]?.[1] ?? 0) && fraction < 1));
});

Deno.test("what neither way reaches is refused, with a time and a method that would work", async () => {
  const spec = { size: [20], disorder: 6, method: "exact" };
  const { message } = await simulate(spec).catch((error) => error);
  const [, latest] = /times must be at most about (\S+) .*got 1000000000000\..* Method "lbit", "cluster" or "corrected"/
    .exec(
      message,
    );
  assert.equal(realization({ ...spec, times: [Number(latest)] }).spec.method, "exact");
  await assertRefused(() => simulate({ ...spec, size: [28], times: [1] }), "method", /26 sites.*"cluster"/);
  const fluctuation = { ...spec, times: [1], observables: ["fluctuation"] };
  await assertRefused(() => simulate(fluctuation), "observables", /whole spectrum.*16 sites.*Method "lbit" would/);
});
