/** Weighted sums, doublons, the distribution of a region's number, and the random states of atoms. */
import { drawState } from "../../lib/model/states/table.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { model, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { dot, range, sum } from "../support/oracle.ts";

const meansOf = async (spec) =>
  Object.fromEntries(Object.entries((await simulate(spec)).observables).map(([name, { mean }]) => [name, mean]));
const CHANGES = range(17).map((place) => place - 8);

Deno.test("weights give the imbalance, the QFI and the number variance, under every method", async () => {
  const signs = range(12).map((site) => (-1) ** site);
  for (
    const keys of [{}, { method: "exact" }, { method: "cluster", window: [5] }, { method: "corrected", window: [4] }]
  ) {
    const spec = { size: [12], disorder: 5, interaction: 0.3, times: [1, 200], seed: 2, ...keys };
    const observables = ["imbalance", "qfi", "numberVariance", "weightedSum", "weightedVariance"];
    const staggered = await meansOf({ ...spec, observables, weights: signs.map((sign) => sign / 6) });
    assertClose(staggered.weightedSum, staggered.imbalance, 2e-6);
    assertClose(staggered.weightedVariance.map((variance) => 12 * variance), staggered.qfi, 2e-5);
    const half = await meansOf({ ...spec, observables, weights: range(12).map((site) => site < 6 ? 3 : 0) });
    assertClose(half.weightedVariance.map((variance) => variance / 9), half.numberVariance, 2e-6);
  }
});

Deno.test("large weights keep the tolerance under H_eff, or the run says that they cannot", async () => {
  const spec = { size: [14], disorder: 6, times: [0, 0.7, 1e3, 1e8], seed: 1 };
  const observables = ["weightedSum", "weightedVariance"];
  for (
    const weights of [
      range(14),
      range(14).map((site) => 100 * (-1) ** site),
      range(14).map((site) => 1e-4 * site),
    ]
  ) {
    const right = await meansOf({ ...spec, observables, weights, tolerance: 0 });
    const found = await meansOf({ ...spec, observables, weights, tolerance: 1e-4 });
    for (const name of observables) assertClose(found[name], right[name], 1e-4, name);
  }
  const { warnings } = await simulate({ ...spec, observables: "weightedSum", weights: range(14).map(() => 1e9) });
  assert.match(warnings.join(), /weights are so large .* only to 0\.001/);
});

Deno.test("a weighted sum changes no digit of another observable, and zero weights give 0", async () => {
  for (const keys of [{}, { method: "exact", timeAverage: 0.3, tolerance: 1e-2 }]) {
    const spec = { size: [10], disorder: 6, times: [50], seed: 1, ...keys };
    const both = await meansOf({ ...spec, observables: "imbalance,weightedSum", weights: range(10) });
    assert.deepEqual(both.imbalance, (await meansOf(spec)).imbalance);
    const none = await meansOf({ ...spec, observables: "weightedSum,weightedVariance", weights: Array(10).fill(0) });
    assert.deepEqual(none, { weightedSum: [0], weightedVariance: [0] });
  }
});

Deno.test("the distribution of the number has its variance, its entropy and the change of the density as its mean", async () => {
  const observables = ["numberDistribution", "numberVariance", "numberEntropy", "density"];
  for (
    const [keys, tolerance] of [
      [{ method: "exact", model: "hubbard", size: [5], initial: "2u0d2", interaction: 2, region: [0, 3] }, 1e-10],
      [{ method: "exact", size: [6], dephasing: 0.2, observables: observables.toSpliced(2, 1) }, 1e-9],
      [{ size: [12], region: [2, 3, 4, 9] }, 1e-5],
      [{ size: [60], disorder: 2, interaction: 0, initial: "domain-wall", region: range(33) }, 1e-4],
      [{ size: [60], disorder: 2, interaction: 0, region: range(50).map((site) => site + 5), boundary: "open" }, 1e-4],
      [{ size: [60], disorder: 6, initial: "random", entropyTolerance: 1e-4, region: "0:11" }, 3e-4],
    ]
  ) {
    const spec = resolveSpec({ disorder: 4, times: [0, 2, 300], seed: 4, observables, ...keys });
    const found = await meansOf(spec);
    const counts = found.density.map((row) => sum((spec.region ?? range(spec.size[0] >> 1)).map((site) => row[site])));
    found.numberDistribution.forEach((p, t) => {
      const mean = dot(p, CHANGES);
      assertClose([sum(p), mean], [1, counts[t] - counts[0]], tolerance);
      assertClose(dot(p, CHANGES.map((k) => (k - mean) ** 2)), found.numberVariance[t], tolerance);
      if (found.numberEntropy) {
        assertClose(-sum(p.map((x) => x > 0 ? x * Math.log(x) : 0)), found.numberEntropy[t], 1e-9);
      }
    });
    assert.ok(counts.some((count) => Math.abs(count - counts[0]) > 20 * tolerance), JSON.stringify(keys));
  }
});

Deno.test("the truncated distribution is that of the state vector, also for spins in several stretches", async () => {
  for (const keys of [{}, ...[[0, 1, 5, 6, 7, 11], [2, 3, 8, 9]].map((region) => ({ model: "xxz", region }))]) {
    const spec = { size: [14], disorder: 4, times: [1, 1e4], observables: "numberDistribution", seed: 5, ...keys };
    const { mean, lostWeight } = (await simulate({ ...spec, entropyTolerance: 1e-3 })).observables.numberDistribution;
    assertClose(mean, (await meansOf(spec)).numberDistribution, 1e-3);
    assert.equal(lostWeight.length, 2);
  }
});

Deno.test("windows give the distribution across one cut, and mark the changes that they are too small for", async () => {
  const spec = { size: [12], boundary: "open", disorder: 6, times: [0.7], observables: "numberDistribution", seed: 1 };
  const exact = await meansOf({ ...spec, method: "exact" });
  // The orbitals of H_eff reach further than a particle has come, so `corrected` converges later.
  for (const [method, error] of [["cluster", 1e-7], ["corrected", 2e-3]]) {
    const { observables: { numberDistribution }, warnings } = await simulate({ ...spec, method, window: [6] });
    assertClose(numberDistribution.mean, exact.numberDistribution, error);
    // In 101010|101010 a window of six can bring two particles to the left and one to the right, and each side has three.
    assert.deepEqual(numberDistribution.windowsHolding.slice(4, 13), [2, 0, 0, 2, 2, 2, 1, 0, 2]);
    assert.match(warnings.join(), /No window is large enough for numberDistribution at the 3 changes \[-3,-2,3\]/);
  }
  await assertRefused(() => simulate({ ...spec, method: "cluster", boundary: "periodic" }), "observables", /one cut/);
});

Deno.test("two atoms on two sites pair up as the formula of a two-level system says", async () => {
  const [hopping, interaction, time] = [0.7, 2, 1.3];
  const dimer = { size: [2], fields: [0, 0], hopping, interaction, times: [time], method: "exact" };
  const frequency = Math.hypot(interaction, 4 * hopping);
  const paired = (4 * hopping / frequency * Math.sin(frequency * time / 2)) ** 2;
  // Half of |ud> is a triplet, which cannot pair.
  for (const [model, initial, share] of [["bose-hubbard", "11", 1], ["hubbard", "ud", 0.5]]) {
    const { doublons } = await meansOf({ ...dimer, model, initial, observables: "doublons" });
    assertClose(doublons, [share * paired / 2, share * paired / 2], 1e-12);
  }
});

Deno.test("random atoms have the share of doublons that is asked for, in places that are equally likely", async () => {
  const keys = {
    size: [40],
    model: "hubbard",
    method: "cluster",
    disorder: 5,
    filling: 0.5,
    doublonFraction: 0.4,
    seed: 1,
  };
  for (const initial of ["random-atoms", "random-cdw"]) {
    const spec = resolveSpec({ ...keys, initial });
    const states = range(400).map((index) => drawState(spec, index));
    for (const { occupation, down } of states) {
      assert.deepEqual([sum([...occupation]), sum([...down]), occupation.filter((n) => n === 2).length], [20, 10, 4]);
    }
    const meanOf = (read) => range(40).map((site) => sum(states.map((state) => read(state, site))) / 400);
    const even = range(40).map((site) => initial === "random-atoms" ? 0.5 : 1 - site % 2);
    assertClose(meanOf(({ occupation }, site) => occupation[site]), even, 0.15);
    assertClose(meanOf(({ down }, site) => down[site]), even.map((n) => n / 2), 0.09);
  }
  const spec = { ...keys, size: [6], filling: 1, doublonFraction: 2 / 3, initial: "random-atoms", method: "exact" };
  const { initial } = await model(spec);
  const { doublons } = await meansOf({ ...spec, times: [0], observables: "doublons" });
  assertClose(doublons, [...initial].map((digit) => Number(digit === "2")), 1e-12);
});

Deno.test("weights, doublons and atoms are refused by name where they have no meaning", async () => {
  const atoms = { model: "hubbard", method: "exact", initial: "random-cdw" };
  for (
    const [keys, key, message] of [
      [{ observables: "weightedSum" }, "weights", /--weights FILE\) is required for weightedSum/],
      [{ observables: "weightedVariance", weights: [1, 2] }, "weights", /each of the 6 sites; got 2 numbers/],
      [{ observables: "weightedSum", weights: [1, 2, 3, 4, 5, "x"] }, "weights", /a number from -1e9 to 1e9/],
      [{ observables: "doublons" }, "observables", /always 0 .* "hubbard"/],
      [{ initial: "random-atoms" }, "model", /"hubbard" when initial is random-atoms; got "fermions"/],
      [{ ...atoms, filling: 0.9 }, "filling", /fit on the 3 sites.*they need 5; got 0.9/],
      [{ ...atoms, initial: "cdw", doublonFraction: 0.2 }, "doublonFraction", /"random-atoms" or "random-cdw"/],
      [{ ...atoms, doublonFraction: 2 }, "doublonFraction", /a share from 0 to 1; got 2/],
    ]
  ) await assertRefused(() => simulate({ size: [6], disorder: 6, ...keys }), key, message);
  const { warnings } = await simulate({ size: [4], disorder: 6, weights: [1, 2, 3, 4] });
  assert.match(warnings.join(), /weights = \[1,2,3,4\] is not used/);
});
