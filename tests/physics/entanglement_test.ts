/** Entropies from the orbitals near the cut, against routes that know nothing of those. */
import { checkCase } from "../../bench/entropy_study.ts";
import { Configurations, maskOf } from "../../lib/solvers/entanglement/configurations.ts";
import { anglesOf } from "../../lib/solvers/entanglement/group_state.ts";
import { schmidtSpectrum } from "../../lib/solvers/entanglement/schmidt.ts";
import { realization, simulate } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { dot, eigen, pairsOf, range, sum } from "../support/oracle.ts";

const ENTROPIES = ["entropy", "renyi2", "numberEntropy"];
const shannon = (weights) => -sum(weights.map((p) => p > 0 ? p * Math.log(p) : 0));

async function meansOf(spec) {
  const { observables } = await simulate(spec);
  return Object.fromEntries(Object.entries(observables).map(([name, { mean }]) => [name, mean]));
}

Deno.test("a region across the seam of a long ring has the entropies of the state vector of 20 sites around it", async () => {
  for (const model of [{ interaction: 0.5 }, { model: "xxz", anisotropy: 0.5 }]) {
    const keys = { ...model, times: [2, 30, 300], observables: [...ENTROPIES, "mutualInformation"] };
    const ring = { ...keys, size: [5000], disorder: 12, region: [4997, 4999, 0], otherRegion: [4998], seed: 2 };
    const { fields } = realization(ring);
    const window = { size: [20], boundary: "open", fields: range(20).map((k) => fields[(4988 + k) % 5000]) };
    const right = await meansOf({ ...keys, ...window, region: [9, 11, 12], otherRegion: [10] });
    const found = await meansOf({ ...ring, entropyTolerance: 1e-5 });
    for (const name in right) assertClose(found[name], right[name], 1e-5, name);
    assert.ok(right.mutualInformation[2] > 1e-3);
  }
});

Deno.test("the cuts at the two ends of half a long ring add their entropies", async () => {
  const ring = {
    size: [400],
    disorder: 8,
    times: [10, 1e9],
    observables: ["entropy"],
    entropyTolerance: 1e-4,
    seed: 3,
  };
  const { fields } = realization(ring);
  const { size: _, disorder: __, ...keys } = ring;
  const [seam, middle] = await Promise.all(
    [300, 100].map((first) =>
      meansOf({ ...keys, size: [200], boundary: "open", fields: range(200).map((k) => fields[(first + k) % 400]) })
    ),
  );
  assertClose((await meansOf(ring)).entropy, seam.entropy.map((value, t) => value + middle.entropy[t]), 3e-4);
});

/** The eigenvalues of ⟨c†_i c_j⟩ on a region. With U = A + iB, [[A, -B], [B, A]] gives each of them twice. */
function freeFillings({ values, vectors }, region, occupied, time) {
  const amplitude = (part, i, j) => sum(vectors.map((phi, l) => phi[i] * phi[j] * part(values[l] * time)));
  const [a, b] = [Math.cos, Math.sin].map((part) => region.map((i) => occupied.map((j) => amplitude(part, i, j))));
  const rows = [...a.map((row, i) => [...row, ...b[i].map((x) => -x)]), ...b.map((row, i) => [...row, ...a[i]])];
  return eigen(rows.map((x) => rows.map((y) => dot(x, y)))).values.filter((_, k) => k % 2 === 0);
}

Deno.test("without interaction, any region in any dimension has the entropies of its correlation matrix", async () => {
  for (
    const keys of [
      { size: [200], disorder: 8, region: range(30).map((k) => (190 + k) % 200) },
      // Several cuts that are solved apart, and orbitals that are wider than the first surroundings.
      { size: [300], disorder: 7, region: range(300).filter((site) => site % 100 < 45 && site > 20) },
      { size: [300], disorder: 1, region: range(10) },
      { size: [120], disorder: 0.5, region: range(20).map((k) => 3 * k) },
      { size: [12, 10], disorder: 5, region: range(20).map((k) => 27 + k % 5 + 12 * Math.floor(k / 5)) },
      { size: [4, 4, 4], disorder: 2, region: range(64).filter((site) => site % 7 > 1) },
    ]
  ) {
    const spec = { ...keys, interaction: 0, initial: "random", times: [0.7, 40, 1e6], observables: ENTROPIES, seed: 1 };
    const one = realization(spec);
    const [start] = await one.observe("density", [0]);
    const occupied = range(start.length).filter((site) => start[site] > 0.5);
    const matrix = one.fields.map((field, i) => one.fields.map((_, j) => i === j ? field : 0));
    for (const [i, j, distance] of pairsOf(one.spec)) if (distance === 1) matrix[i][j] = matrix[j][i] = -0.5;
    const spectrum = eigen(matrix);
    const fillings = spec.times.map((time) => freeFillings(spectrum, keys.region, occupied, time));
    const counts = (all) =>
      all.reduce((p, nu) => [...p, 0].map((own, n) => own * (1 - nu) + (p[n - 1] ?? 0) * nu), [1]);
    const found = await meansOf(spec);
    assertClose(found.entropy, fillings.map((all) => shannon(all.flatMap((nu) => [nu, 1 - nu]))), 1e-6);
    assertClose(found.renyi2, fillings.map((all) => -sum(all.map((nu) => Math.log(nu ** 2 + (1 - nu) ** 2)))), 1e-6);
    assertClose(found.numberEntropy, fillings.map((all) => shannon(counts(all))), 1e-6);
  }
});

Deno.test("a block of a plane keeps its tolerance against the state vector", async () => {
  const spec = {
    size: [4, 4],
    disorder: 20,
    region: [5, 6, 9, 10],
    times: [1, 1e3, 1e8],
    observables: ENTROPIES,
    seed: 1,
  };
  for (const { error, tolerance } of await checkCase(spec, [1e-2, 1e-4])) assertClose(error, 0, tolerance);
});

Deno.test("free spins on scattered sites have their own entropy, and not that of their fermions", async () => {
  const spec = {
    size: [14],
    boundary: "open",
    disorder: 2,
    region: [3, 5, 8],
    times: [9],
    observables: ["entropy"],
    seed: 1,
  };
  const spins = { ...spec, model: "xxz", anisotropy: 0 };
  const { entropy } = await meansOf({ ...spins, entropyTolerance: 1e-6 });
  assertClose(entropy, (await meansOf({ ...spins, method: "exact" })).entropy, 1e-6);
  assert.ok(Math.abs(entropy[0] - (await meansOf({ ...spec, interaction: 0 })).entropy[0]) > 0.01);
});

Deno.test("corrected on a long chain has the entropy of the full H at early times, where lbit has not", async () => {
  const keys = { boundary: "open", interaction: 1, times: [2, 5], observables: ["entropy", "numberEntropy"] };
  const chain = { ...keys, size: [100], disorder: 6, entropyTolerance: 1e-4, seed: 4 };
  const fields = realization(chain).fields.slice(42, 58);
  const right = await meansOf({ ...keys, size: [16], fields, method: "exact" });
  const corrected = await meansOf({ ...chain, method: "corrected", window: [16] });
  for (const name in right) assertClose(corrected[name], right[name], 1e-4, name);
  assert.ok(Math.abs((await meansOf(chain)).entropy[1] - right.entropy[1]) > 0.01);
});

Deno.test("nothing is cut where the state vector fits, unless a tolerance is set", async () => {
  const isCut = async (keys) =>
    "lostWeight" in
      (await simulate({ disorder: 6, times: [1], observables: ["entropy"], ...keys })).observables.entropy;
  const few = range(60).map((site) => Number(site === 29 || site === 31)).join("");
  const found = [{ size: [22] }, { size: [60], initial: few }, { size: [23] }, { size: [8], entropyTolerance: 0.01 }];
  assert.deepEqual(await Array.fromAsync(found, isCut), [false, false, true, true]);
});

Deno.test("a region that is the whole lattice, and an empty or a full lattice, have no entropy", async () => {
  const spec = { size: [100], disorder: 6, times: [0, 1e6], observables: ENTROPIES, seed: 1 };
  for (const interaction of [0, 0.1]) {
    for (const keys of [{ region: "0:100" }, { initial: "repeat:0" }, { initial: "repeat:1" }]) {
      const found = await meansOf({ ...spec, ...keys, interaction, entropyTolerance: 0.01 });
      assertClose(Object.values(found), [[0, 0], [0, 0], [0, 0]], 1e-9);
    }
  }
});

Deno.test("what the factor of a Schmidt block leaves out stays among the weights", () => {
  // Particle k of one side goes with particle k of the other, so the Schmidt weights are the listed ones.
  const weights = range(40).map((k) => 0.2 * 0.8 ** k);
  const state = new Configurations(80);
  weights.forEach((weight, k) => state.append(maskOf(80, (mode) => mode % 40 === k), 0, Math.sqrt(weight)));
  const found = schmidtSpectrum(state, maskOf(80, (mode) => mode < 40), 0.1);
  assert.ok(found.unresolved > 0 && found.unresolved <= 0.1);
  assertClose([...found.weights].sort((a, b) => b - a).slice(0, 40), weights, 1e-14);
});

Deno.test("a passive orbital gives an active one the phase of its average over both occupations", () => {
  const [energy, coupling, time] = [0.7, 0.4, 3];
  const couplings = {
    start: Int32Array.of(0, 1, 2),
    index: Int32Array.of(1, 0),
    value: Float64Array.of(coupling, coupling),
  };
  for (const filled of [0.05, 0.3, 1]) {
    const cut = { couplings, energies: Float64Array.of(energy, -2), lbitOccupations: Float64Array.of(0.5, filled) };
    const [own] = anglesOf(cut, new Map([[0, 0]]), 1, time).own;
    const average = [Math.cos, Math.sin].map((part) =>
      (1 - filled) * part(energy * time) + filled * part((energy + coupling) * time)
    );
    assertClose([Math.cos(own), Math.sin(own)], average.map((part) => part / Math.hypot(...average)), 1e-12);
  }
});
