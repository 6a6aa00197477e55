import { checkCase, drawGraphCase } from "../../bench/accuracy_study.ts";
import { diagnose, model, simulate } from "../../mod.ts";
import { assert, assertAlike, assertClose, assertRefused, distance } from "../support/assert.ts";
import { pairsOf, range, sum } from "../support/oracle.ts";

const OBSERVABLES = ["density", "covariance", "qfi", "numberVariance", "entropy"];
const boxBonds = (size, boundary) => pairsOf({ size, boundary }).filter(([, , r]) => r === 1).map(([i, j]) => [j, i]);

Deno.test("a box lattice given as bonds is that lattice, under every method and model", async () => {
  for (
    const keys of [
      { size: [4, 3], method: "lbit" },
      { size: [3, 2, 2], method: "exact" },
      { size: [5, 4], method: "cluster", model: "xxz", anisotropy: 1 },
      { size: [16], method: "corrected", window: [6] },
      { size: [10], method: "lbit", model: "xxz" },
      { size: [3, 2], method: "exact", model: "hubbard", interaction: 2 },
      { size: [12], method: "cluster", model: "bose-hubbard", interaction: 2 },
      { size: [300], method: "lbit", entropyTolerance: 1e-6, disorder: 12 },
    ]
  ) {
    const boundary = keys.size.map((_, axis) => axis === 0 ? "periodic" : "open");
    const spec = {
      disorder: 6,
      ...keys,
      boundary,
      bondDisorder: 0.3,
      seed: 7,
      times: [1, 30],
      observables: OBSERVABLES,
    };
    await assertAlike(spec, { ...spec, bonds: boxBonds(keys.size, boundary).toReversed() }, 2e-6);
  }
});

Deno.test("the numbering of the sites changes no value, on graphs too large to solve whole", async () => {
  for (const [size, disorder] of [[[1500], 6], [[400, 3], 25]]) {
    const sites = size.reduce((a, b) => a * b);
    const plain = { size, boundary: "open", disorder, initial: "checkerboard", seed: 3, times: [0, 5, 1e6] };
    const { fields, bonds } = await model(plain);
    const { density } = (await simulate({ ...plain, observables: ["density"] })).observables;
    const renamed = (site) => (site * 677 + 5) % sites;
    const order = range(sites).sort((a, b) => renamed(a) - renamed(b));
    const { observables } = await simulate({
      size: [sites],
      fields: order.map((site) => fields[site]),
      bonds: bonds.map(([i, j]) => [renamed(i), renamed(j)]),
      initial: order.map((site) => Math.round(density.mean[0][site])),
      times: plain.times,
      observables: ["density"],
    });
    assertClose(observables.density.mean, density.mean.map((row) => order.map((site) => row[site])), 2e-6);
  }
});

Deno.test("the printed bonds rerun a realisation, and its fields are those of the seed without them", async () => {
  for (
    const keys of [
      { interactionExponent: 2, interactionCutoff: 3 },
      { model: "xxz", anisotropy: 0.7 },
      { model: "xxz", anisotropy: 0.7, hoppingExponent: 1.5, method: "exact" },
      { model: "hubbard", interaction: 2, method: "exact" },
    ]
  ) {
    const { interactionExponent: _, interactionCutoff: __, hoppingExponent: ___, ...plain } = keys;
    const shared = { size: [8], seed: 11, tolerance: 0, times: [4], observables: OBSERVABLES };
    const spec = { ...shared, ...keys, disorder: 3, bondDisorder: 0.6 };
    const { fields, bonds } = await model(spec);
    assert.deepEqual(fields, (await model({ size: [8], seed: 11, disorder: 3 })).fields);
    await assertAlike(spec, { ...shared, ...plain, fields, bonds }, 1e-9);
    assert.notDeepEqual((await model(spec, { realization: 1 })).bonds, bonds);
  }
});

Deno.test("bondDisorder is uniform in [1 - d, 1 + d], and multiplies the whole exchange of spins", async () => {
  const spec = { size: [2000], disorder: 20, bondDisorder: 0.4, seed: 1 };
  const { bonds, fields } = await model({ ...spec, model: "hubbard" });
  const factors = bonds.map(([, , a]) => a);
  assertClose(factors.toSorted((a, b) => a - b), range(2000).map((k) => 0.6 + 0.8 * k / 2000), 0.03);
  assertClose(sum(factors.map((a, k) => (a - 1) / 0.23 * fields[k] / 11.5)) / 2000, 0, 0.08, "the correlation");
  const small = { ...spec, size: [8] };
  assert.ok((await model(small)).bonds.every(([, , a, b]) => a !== 1 && b === 1));
  assert.ok((await model({ ...small, model: "xxz" })).bonds.every(([, , a, b]) => a !== 1 && b === a));
});

Deno.test("a background adds to every realisation, and a phase fixes the wave", async () => {
  const spec = { size: [5], disorder: 2, seed: 1 };
  const background = [4, 1, 0, 1, 4];
  for (const realization of [0, 3]) {
    const { fields } = await model(spec, { realization });
    assertClose(
      (await model({ ...spec, background }, { realization })).fields,
      fields.map((h, i) => h + background[i]),
      1e-15,
    );
    const wave = await model({ ...spec, potential: "aubry-andre", waveNumber: 0.3, phase: 0.8 }, { realization });
    assertClose(wave.fields, range(5).map((x) => 2 * Math.cos(2 * Math.PI * 0.3 * x + 0.8)), 1e-14);
  }
});

Deno.test("truncation keeps its tolerance with long hops, random bonds and scrambled graphs", async () => {
  for (const index of range(12)) {
    for (const { ratio, ...found } of await checkCase(drawGraphCase(1, index, 0.45), [1e-3, 1e-6])) {
      assert.ok(ratio <= 1, JSON.stringify(found));
    }
  }
});

Deno.test("orbitals with power-law tails keep the tolerance past 256 sites, or are refused with the reason", async () => {
  const spec = {
    size: [300],
    disorder: 8,
    hoppingExponent: 3,
    interaction: 0,
    seed: 2,
    times: [3, 1e4],
    observables: ["density"],
  };
  await assertAlike(spec, { ...spec, tolerance: 0 }, 1e-6);
  const { observables: { density } } = await simulate(spec);
  const cut = await simulate({ ...spec, hoppingCutoff: 20 });
  assert.ok(distance(density.mean, cut.observables.density.mean) > 1e-4, "the far hops must count");
  await assertRefused(() => simulate({ ...spec, size: [20000] }), "hoppingCutoff", /partners/);
});

Deno.test("a bond that fits in no window is named", async () => {
  const spec = { size: [20], boundary: "open", disorder: 5, method: "cluster", window: [6], times: [1], seed: 1 };
  const chain = boxBonds([20], ["open"]);
  const warned = async (keys) =>
    (await simulate({ ...spec, ...keys })).warnings.filter((text) => /No window/.test(text));
  assert.match(
    (await warned({ bonds: [...chain, [2, 8, 0.5]] }))[0],
    /1 of the 20 bonds.*site 2 to 8.*hopping, of up to 0.25/,
  );
  assert.match((await warned({ bonds: [...chain, [0, 19]] }))[0], /site 0 to 19/);
  assert.match((await warned({ bonds: [...chain, [2, 8, 0]] }))[0], /interaction.*initial occupations/);
  assert.match((await warned({ hoppingExponent: 2 }))[0], /6 or more sites apart.*hopping, of up to 0.0139/);
  for (
    const keys of [
      { bonds: [...chain, [2, 7]] },
      { bonds: [...chain, [0, 19]], boundary: "periodic" },
      { hoppingExponent: 2, hoppingCutoff: 5 },
      { hoppingExponent: 2, size: [6] },
    ]
  ) assert.deepEqual(await warned(keys), []);
});

Deno.test("a faulty list of bonds is refused by its place, and a doubtful one is warned of", async () => {
  const spec = { size: [4], disorder: 8, times: [1] };
  for (
    const [bonds, message] of [
      [[[0, 1], [1, 2], [1, 0]], /sites 1 and 0 at bonds\[0\], and again at bonds\[2\]/],
      [[[0, 1], [2, 2]], /site 2 bonded to itself at bonds\[1\]/],
      [[[1, 2], [2, 3], [3, 4]], /from 0 to 3; got 4 at bonds\[2\]. If these count from 1/],
      [[[0, 1.5]], /got 1.5/],
      [[[0, 1, 1, 1, 1]], /\[i, j, a, b\]/],
    ]
  ) await assertRefused(() => simulate({ ...spec, bonds }), "bonds", message);
  await assertRefused(() => simulate({ ...spec, bonds: [[0, 1]], hoppingExponent: 2 }), "hoppingExponent", /bonds/);
  await assertRefused(() => simulate({ ...spec, background: [1, 2] }), "background", /4 sites; got 2/);
  assert.match(
    (await simulate({ ...spec, bonds: [[1, 2], [2, 3]] })).warnings.join(),
    /1 of the 4 sites has no bond, first site 0/,
  );
});

Deno.test("the new numeric keys can be swept", async () => {
  const spec = {
    size: [6],
    disorder: 4,
    times: [3],
    seed: 1,
    method: "exact",
    model: "bose-hubbard",
    potential: "aubry-andre",
  };
  const sweep = {
    phase: [0, 1],
    maxOccupation: [1, 2],
    bondDisorder: [0, 0.5],
    hoppingExponent: [1, 2],
    hoppingCutoff: [2, 3],
  };
  const { points } = await simulate({ ...spec, sweep });
  assert.equal(new Set(points.map(({ observables }) => observables.imbalance.mean[0])).size, 32);
});

Deno.test("diagnose measures the error of a graph on pieces of it", async () => {
  const spec = { size: [60], disorder: 8, times: [1, 100, 1e4], realizations: 20, seed: 1 };
  const bonds = range(60).map((k) => [k * 7 % 60, (k + 1) * 7 % 60]);
  const verdictOf = async (interaction) => (await diagnose({ ...spec, bonds, initial: "random", interaction })).verdict;
  assert.equal(await verdictOf(0.01), "reliable");
  assert.notEqual(await verdictOf(3), "reliable");
});

Deno.test("the many small entries of very long hops keep the tolerance", async () => {
  const spec = {
    size: [32],
    potential: "aubry-andre",
    disorder: 44.116754248564305,
    hoppingExponent: 0.7524715614467572,
    interaction: 0.7924143678274348,
    initial: "random",
    times: [1e20],
    observables: ["density"],
    seed: 2710522165,
  };
  const [{ ratio }] = await checkCase(spec, [1e-6]);
  assert.ok(ratio < 0.5, String(ratio));
});
