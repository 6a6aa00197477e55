import { randomStream } from "../../lib/support/random.ts";
import { compare, diagnose, localization, model, realization } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { eigen, hamiltonian, oneBodyMatrix, pairsOf, range, slaterStates, sum } from "../support/oracle.ts";
import { inverse, Matrix } from "npm:ml-matrix@^6.15.1";

Deno.test("model gives the energies and couplings of one- and two-particle Slater states", async () => {
  const { spec, fields, energies, couplings } = await model({ size: [3, 2], disorder: 4, interaction: -0.3, seed: 1 });
  const { values, vectors } = eigen(oneBodyMatrix(spec, fields));
  const pairs = pairsOf(spec);
  const orbitals = energies.map((energy) => vectors[values.findIndex((value) => Math.abs(value - energy) < 1e-12)]);
  const states = pairs.map(([l, m]) => 1 << l | 1 << m);
  const slater = slaterStates(hamiltonian(spec, fields, states), orbitals, states);
  assertClose(pairs.map(([l, m]) => energies[l] + energies[m] + couplings[m][l]), slater.values, 1e-12);
});

Deno.test("compare gives both errors as they are defined", async () => {
  const spec = {
    size: [8],
    disorder: 3,
    times: [300],
    observables: ["covariance"],
    sites: [2],
    realizations: 6,
    seed: 1,
  };
  const values = async (method) =>
    (await Promise.all(range(6).map((index) => realization({ ...spec, method }, index).observe("covariance")))).flat(2);
  const [ours, exact] = [await values("lbit"), await values("exact")];
  const scale = sum(exact.map(Math.abs));
  const found = (await compare(spec)).observables.covariance;
  const gaps = ours.map((value, k) => value - exact[k]);
  assertClose(
    [found.lbit, found.exact, found.meanError, found.sampleError],
    [sum(ours) / 6, sum(exact) / 6, Math.abs(sum(gaps)) / scale, sum(gaps.map(Math.abs)) / scale],
    1e-12,
  );
});

Deno.test("diagnose counts the couplings that a plain sum over bonds gives, in 2D too", async () => {
  for (const size of [[9], [3, 3]]) {
    const input = { size, disorder: 3, interaction: 1, seed: 2 };
    const { spec, fields } = realization(input);
    const found = await diagnose(input);
    const { values, vectors: phi } = eigen(oneBodyMatrix(spec, fields));
    const all = range(9);
    // The bond that closes a row runs from its last site to its first.
    const bonds = pairsOf(spec).filter(([, , r]) => r === 1).map(([i, j]) => j - i === size[0] - 1 ? [j, i] : [i, j]);
    const coupling = (l, m, n, p) => sum(bonds.map(([i, j]) => phi[l][i] * phi[m][i] * phi[n][j] * phi[p][j]));
    const pairs = all.flatMap((l) => all.filter((p) => p !== l).map((p) => [l, p]));
    const triples = pairs.flatMap(([l, p]) => all.filter((s) => s !== l && s !== p).map((s) => [l, p, s]));
    const density = (list) =>
      found.bins.map((edge) => list.filter((x) => Math.floor(Math.log(Math.abs(x))) === edge).length / list.length);
    const ratios = triples.map(([l, p, s]) => Math.log(Math.abs(coupling(l, l, p, s) / (values[s] - values[p]))));
    assertClose(found.kept, density(pairs.map(([l, m]) => coupling(l, l, m, m) - coupling(l, m, l, m))), 1e-12);
    assertClose(found.discarded, density(triples.map(([l, p, s]) => coupling(l, l, p, s))), 1e-12);
    assertClose(found.tail, found.bins.map((edge) => ratios.filter((x) => x >= edge).length / ratios.length), 1e-12);
  }
});

Deno.test("the localisation length meets its known values, with an error under 1%", async () => {
  for (const [input, expected] of [[{ disorder: 6 }, 0.666], [{ disorder: 0.2, energy: 0.3 }, 136]]) {
    const { length, stderr } = await localization({ ...input, seed: 1 });
    assertClose(length, expected, 3 * stderr);
    assert.ok(stderr < 0.01 * length);
  }
});

Deno.test("the standard error of the localisation length is honest", async () => {
  const runs = await Promise.all(range(60).map((seed) => localization({ disorder: 6, precision: 0.02, seed })));
  const mean = sum(runs.map(({ length }) => length)) / 60;
  assertClose(Math.sqrt(sum(runs.map(({ length, stderr }) => ((length - mean) / stderr) ** 2)) / 59), 1, 0.25);
});

Deno.test("the localisation length of a strip matches the decay of its Green's function", async () => {
  const width = 4;
  const disorder = 5;
  const energy = 0.2;
  const slices = 40000;
  const random = randomStream(5, 0, 0);
  const ring = { size: [width], boundary: ["periodic"], hopping: 0.5, interaction: 0 };
  let edge = Matrix.zeros(width, width);
  let across = Matrix.eye(width);
  let decay = 0;
  for (let x = 0; x < slices; x++) {
    const slice = new Matrix(oneBodyMatrix(ring, range(width).map(() => disorder * (2 * random() - 1))));
    edge = inverse(Matrix.eye(width).mul(energy).sub(slice).sub(edge.mul(0.25)));
    across = across.mmul(edge).mul(0.5);
    decay -= Math.log(across.norm());
    across.div(across.norm());
  }
  assertClose((await localization({ disorder, energy, width, seed: 1 })).length * decay / slices, 1, 0.025);
});
