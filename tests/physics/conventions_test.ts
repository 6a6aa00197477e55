/** The conventions that the docs state, each on a case where another choice would give another number. */
import { diagnose, localization, model, realization, simulate } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { eigen, hartreeFock, oneBodyMatrix, range, sum } from "../support/oracle.ts";

const startOf = async (keys, index = 0) =>
  (await realization({ disorder: 6, seed: 1, ...keys }, index).observe("density", [0]))[0].map(Math.round);

Deno.test("the named states fill the stated sites on odd lengths and in 3D", async () => {
  assert.equal((await startOf({ size: [5], initial: "domain-wall" })).join(""), "11100");
  assert.equal((await startOf({ size: [2, 2, 2], initial: "checkerboard" })).join(""), "10010110");
});

Deno.test("the random state rounds its filling, and fills each site as often as any other", async () => {
  const draws = await Promise.all(
    range(600).map((index) => startOf({ size: [6], initial: "random", filling: 0.3 }, index)),
  );
  assert.ok(draws.every((bits) => sum(bits) === 2));
  assertClose(range(6).map((site) => sum(draws.map((bits) => bits[site])) / 600), Array(6).fill(1 / 3), 0.06);
});

Deno.test("a range of times is evenly spaced, in t or in its logarithm", async () => {
  const timesOf = async (times) => (await simulate({ size: [2], disorder: 1, times })).times;
  assert.deepEqual(await timesOf({ from: 0.1, to: 1e3, count: 5 }), [0.1, 1, 10, 100, 1e3]);
  assert.deepEqual(await timesOf({ from: 0, to: 6, count: 4, spacing: "linear" }), [0, 2, 4, 6]);
});

Deno.test("orbitals have a positive peak and a centre unrolled about it, and are ordered by row and then by x", async () => {
  const size = [6, 3];
  const orbitals = await realization({ size, disorder: 2, seed: 1 }).orbitals();
  for (const { sites, amplitudes, centre } of orbitals) {
    assert.ok(amplitudes[0] > 0 && amplitudes.every((x) => Math.abs(x) <= amplitudes[0]));
    const mean = (place) => sum(sites.map((site, k) => amplitudes[k] ** 2 * place(site)));
    const peak = sites[0] % 6;
    const step = (x) => [x - peak - 6, x - peak, x - peak + 6].find((d) => d >= -3 && d < 3);
    assertClose(
      centre,
      [(peak + mean((site) => step(site % 6)) + 6.5) % 6 - 0.5, mean((site) => Math.floor(site / 6))],
      1e-12,
    );
  }
  const places = orbitals.map(({ centre: [x, y] }) => 6 * Math.round(y) + x);
  assert.deepEqual(places, places.toSorted((a, b) => a - b));
});

Deno.test("the Hartree-Fock field of the superposition is that of half-filled orbitals", async () => {
  const keys = { size: [6], boundary: "open", disorder: 3, interaction: 0.5, initial: "lbit-superposition", seed: 1 };
  const { spec, fields, energies } = await model({ ...keys, basis: "hartree-fock" });
  const bare = oneBodyMatrix(spec, fields);
  const energyOf = (phi) => sum(bare.map((row, i) => sum(row.map((h, j) => phi[i] * h * phi[j]))));
  const expected = hartreeFock(spec, fields, Array(6).fill(0.5)).map(energyOf);
  assertClose(energies.toSorted((a, b) => a - b), expected.sort((a, b) => a - b), 1e-10);
  assert.ok(Math.abs(expected[0] - eigen(bare).values[0]) > 1e-6);
});

Deno.test("diagnose averages ln |J| by the distance round the ring, and gives the length over which it falls by 1", async () => {
  const spec = { size: [12], disorder: 4, seed: 1 };
  const { centres, couplings } = await model(spec);
  const { decay, decayLength } = await diagnose(spec);
  const pairs = range(12).flatMap((l) => range(l).map((m) => [Math.abs(centres[l] - centres[m]), couplings[l][m]]));
  const byDistance = Map.groupBy(pairs, ([gap]) => Math.round(Math.min(gap, 12 - gap)));
  const distances = [...byDistance.keys()].sort((a, b) => a - b);
  const logs = distances.map((r) => sum(byDistance.get(r).map(([, j]) => Math.log(j))) / byDistance.get(r).length);
  assertClose([decay.distance, decay.meanLogCoupling], [distances, logs], 1e-10);
  const far = distances.filter((r) => r > 0);
  const middle = sum(far) / far.length;
  const slope = sum(far.map((r) => (r - middle) * logs[distances.indexOf(r)])) / sum(far.map((r) => (r - middle) ** 2));
  assertClose(decayLength, -1 / slope, 1e-10);
});

Deno.test("outside the bands of an odd strip, the length is that of the slowest evanescent wave", async () => {
  // Three sites across have the levels -1, 1/2 and 1/2, and each wave has cosh(1 / length) = |energy - level|.
  for (const [energy, nearest] of [[3, 0.5], [-3, -1]]) {
    const { length } = await localization({ disorder: 0.4, energy, width: 3, seed: 1 });
    assertClose(length * Math.acosh(Math.abs(energy - nearest)), 1, 0.01);
  }
});
