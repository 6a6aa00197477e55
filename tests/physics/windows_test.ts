import { compare, realization, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused, fc, forAll, uniform } from "../support/assert.ts";
import { oracle, range, sum } from "../support/oracle.ts";

const ADDITIVE = ["density", "imbalance", "covariance", "correlation", "qfi", "numberVariance", "entropy", "renyi2"];
const meansOf = ({ observables }) => Object.values(observables).map(({ mean }) => mean);

Deno.test("windows of 8, 10 and 12 sites close in on a tensor-network run of the Heisenberg chain", async () => {
  const { spec, expected } = JSON.parse(Deno.readTextFileSync(new URL("../fixtures/tebd-40.json", import.meta.url)));
  // The mean |error| at each time, to one digit.
  const errors = { 8: [6e-8, 5e-5, 4e-4, 3e-3], 10: [6e-8, 2e-6, 6e-5, 4e-4], 12: [6e-8, 1e-7, 9e-6, 6e-5] };
  for (const [length, known] of Object.entries(errors)) {
    const density = await realization({ ...spec, method: "cluster", window: [Number(length)] }).observe("density");
    const found = density.map((row, t) => sum(row.map((n, i) => Math.abs(n - expected.density[t][i]))) / 40);
    assert.deepEqual(found.map((error) => Number(error.toPrecision(1))), known);
  }
});

/** Every box of a lattice with its weight, from the rule that the weights of the boxes around any box add up to 1. */
function weightedBoxes({ size, window }) {
  let boxes = [[]];
  size.forEach((length, axis) => {
    const stretches = range(length).flatMap((first) =>
      range(Math.min(window[axis], length - first)).map((more) => [first, first + more])
    );
    boxes = boxes.flatMap((box) => stretches.map((stretch) => [...box, stretch]));
  });
  const volume = (box) => box.reduce((all, [first, last]) => all * (last - first + 1), 1);
  const holds = (outer, inner) =>
    outer.every(([first, last], axis) => first <= inner[axis][0] && last >= inner[axis][1]);
  const weighted = [];
  for (const box of boxes.sort((a, b) => volume(b) - volume(a))) {
    weighted.push([box, 1 - sum(weighted.filter(([outer]) => holds(outer, box)).map(([, weight]) => weight))]);
  }
  return weighted.filter(([, weight]) => weight !== 0);
}

/** The density or covariance of an open lattice by the linked-cluster sum, each box solved by the oracle on its own. */
function linkedClusters(spec, fields, start, method, name = "density") {
  const place = (site) =>
    spec.size.map((length, axis) => Math.floor(site / spec.size.slice(0, axis).reduce((a, b) => a * b, 1)) % length);
  const total = spec.times.map(() => fields.map(() => 0));
  for (const [box, weight] of weightedBoxes(spec)) {
    const sites = range(fields.length).filter((i) =>
      place(i).every((x, axis) => x >= box[axis][0] && x <= box[axis][1])
    );
    if (name === "covariance" && !sites.includes(spec.origin)) continue;
    const origin = Math.max(0, sites.indexOf(spec.origin));
    const isBeside = (i, j) => !sites.includes(j) && sum(place(i).map((x, axis) => Math.abs(x - place(j)[axis]))) === 1;
    const levels = sites.map((i) => fields[i] + spec.interaction * sum(start.filter((_, j) => isBeside(i, j))));
    const own = { ...spec, method, origin, size: box.map(([first, last]) => last - first + 1) };
    oracle(own, levels, sites.map((i) => start[i]))[name].forEach((row, t) =>
      row.forEach((n, k) => total[t][sites[k]] += weight * n)
    );
  }
  return total.flat();
}

Deno.test("both sums match the linked-cluster expansion in one, two and three dimensions", () =>
  forAll(
    fc.record({
      shape: fc.constantFrom([[9], [5]], [[7], [2]], [[4, 3], [3, 2]], [[3, 3], [1, 4]], [[3, 2, 3], [2, 2, 2]]),
      potential: fc.constantFrom("uniform", "gaussian", "aubry-andre"),
      interaction: uniform(-1.5, 1.5),
      latest: fc.constantFrom(3, 1e4),
      seed: fc.nat(),
    }),
    10,
    async ({ shape: [size, window], latest, ...keys }) => {
      const input = {
        ...keys,
        size,
        boundary: "open",
        disorder: 4,
        initial: "random",
        times: [0, latest],
        tolerance: 1e-10,
      };
      const one = realization({ ...input, method: "cluster", window });
      const plain = await realization(input).observe("density");
      const start = plain[0].map(Math.round);
      const [exact, effective] = ["exact", "lbit"].map((method) => linkedClusters(one.spec, one.fields, start, method));
      assertClose(await one.observe("density"), exact, 1e-8);
      const corrected = await realization({ ...input, method: "corrected", window }).observe("density");
      assertClose(corrected, plain.flat().map((n, k) => n + exact[k] - effective[k]), 1e-8);
    },
  ));

Deno.test("the covariance about any site of a plane matches the linked-cluster expansion", async () => {
  const start = [1, 0, 1, 0, 0, 1, 0, 1, 1, 1, 0, 0];
  const keys = { size: [4, 3], boundary: "open", disorder: 2, interaction: 1, initial: start.join(""), seed: 1 };
  for (const origin of [3, 5, 10]) {
    const one = realization({ ...keys, method: "cluster", window: [3, 2], times: [3], origin });
    assertClose(
      await one.observe("covariance"),
      linkedClusters(one.spec, one.fields, start, "exact", "covariance"),
      1e-10,
    );
  }
});

Deno.test("turning a ring with its origin turns the covariance, in the windows across the seam too", async () => {
  const keys = { size: [10], interaction: 1, method: "cluster", window: [5], times: [3] };
  const { fields } = realization({ size: [10], disorder: 2, seed: 1 });
  const [expected] = await realization({ ...keys, fields }).observe("covariance");
  for (const origin of [2, 8]) {
    const turned = (values) => values.map((_, site) => values.at(site - origin));
    const found = await realization({ ...keys, fields: turned(fields), origin }).observe("covariance");
    assertClose(found, turned(expected), 1e-10);
  }
});

Deno.test("a window that covers the lattice gives exact, at any time", async () => {
  for (const [size, window] of [[[8], [8]], [[7], [30]], [[3, 2], [3, 3]]]) {
    const spec = { size, disorder: 2, interaction: 1, observables: [...ADDITIVE, "numberEntropy"], seed: 1 };
    const exact = meansOf(await simulate({ ...spec, method: "exact" }));
    for (const method of ["cluster", "corrected"]) {
      const found = await simulate({ ...spec, method, window });
      assert.deepEqual(meansOf(found), exact);
      assert.doesNotMatch(found.warnings.join(), /window/);
    }
  }
});

Deno.test("without interaction the correction vanishes, in either basis", async () => {
  const spec = { size: [14], disorder: 2, interaction: 0, times: [2, 500], observables: ADDITIVE, seed: 1 };
  for (const basis of ["anderson", "hartree-fock"]) {
    const corrected = await simulate({ ...spec, basis, method: "corrected", window: [6] });
    assertClose(meansOf(corrected), meansOf(await simulate({ ...spec, basis })), 1e-9);
  }
});

Deno.test("the correction subtracts the H_eff of the spec's own basis", async () => {
  // With a window one site short of the chain, little is left of whatever H_eff the lattice and the windows share.
  const spec = {
    size: [9],
    boundary: "open",
    disorder: 6,
    interaction: 0.3,
    times: [2],
    observables: ["density"],
    seed: 2,
  };
  const corrected = await simulate({ ...spec, method: "corrected", window: [8], basis: "hartree-fock" });
  assertClose(meansOf(corrected), meansOf(await simulate({ ...spec, method: "exact" })), 1e-5);
});

Deno.test("windowChange is the value less that of the next smaller window, realisation by realisation", async () => {
  for (
    const [size, window, smaller] of [[[12], [6], [4]], [[8], [8], [6]], [[4, 3], [3, 2], [2, 1]], [[1, 9], [1, 5], [
      1,
      3,
    ]]]
  ) {
    for (const method of ["cluster", "corrected"]) {
      const observables = ["correlation", "entropy"];
      const spec = { size, disorder: 2, interaction: 1, method, times: [50, 2], observables, realizations: 2, seed: 1 };
      const found = (await simulate({ ...spec, window })).observables;
      for (const name of observables) {
        const of = async (window, index) => (await realization({ ...spec, window }, index).observe(name)).flat();
        const [first, second] = await Promise.all([0, 1].map(async (index) => {
          const before = await of(smaller, index);
          return (await of(window, index)).map((value, k) => value - before[k]);
        }));
        assertClose(found[name].windowChange.mean, first.map((change, k) => (change + second[k]) / 2), 1e-6);
        assertClose(found[name].windowChange.stderr, first.map((change, k) => Math.abs(change - second[k]) / 2), 1e-6);
      }
    }
  }
});

Deno.test("one realisation's late values are not clipped, keep the particles, and are said to be noisy", async () => {
  const spec = { size: [60], disorder: 2, interaction: 1, method: "cluster", window: [6], times: [1e6], seed: 1 };
  const { observables, warnings } = await simulate({ ...spec, observables: ["density", "covariance", "correlation"] });
  const [density] = observables.density.mean;
  assert.ok(Math.min(...density) < 0 && Math.max(...density) > 1);
  assertClose(sum(density), 30, 1e-10);
  assert.deepEqual(observables.correlation.mean[0], observables.covariance.mean[0].map(Math.abs));
  assert.match(warnings.join(), /one realisation are noisy/);
  assert.deepEqual((await simulate({ ...spec, times: [0.5] })).warnings, []);
});

Deno.test("a change that is large and more than noise is warned of, from its first time", async () => {
  const spec = { size: [24], interaction: 1, method: "cluster", window: [6], realizations: 40, seed: 1 };
  const warningsOf = async (keys) => (await simulate({ ...spec, ...keys })).warnings.join("\n");
  const weak = await warningsOf({ disorder: 1, times: [1e3, 0.5, 30], observables: ["entropy", "correlation"] });
  assert.match(weak, /^entropy has not converged in the window, first at t = 30:/m);
  assert.match(weak, /^correlation has not converged in the window, first at t = 30:/m);
  // The late change of each site's density is large in each realisation, but its mean is noise.
  assert.equal(await warningsOf({ disorder: 12, observables: ["imbalance", "density"] }), "");
  assert.match(await warningsOf({ disorder: 12, size: [4, 4], window: [3, 1], times: [1] }), /one site along y/);
});

Deno.test("what does not add up over windows, or does not fit one, is refused by name", async () => {
  const spec = { size: [40], disorder: 6, method: "cluster" };
  for (
    const [keys, key, message] of [
      [{ observables: ["fluctuation"] }, "observables", /"fluctuation".*"cluster".*Method "lbit" would/],
      [{ observables: ["fluctuation"], method: "corrected" }, "observables", /"fluctuation".*"corrected"/],
      [{ observables: ["numberEntropy"] }, "observables", /"numberEntropy".*one cut/],
      [{ observables: ["numberEntropy"], size: [6, 6], boundary: "open" }, "observables", /covers the other axes/],
      [
        { observables: ["entropy"], method: "corrected", size: [40, 40] },
        "observables",
        /got 40\. The work grows.* smaller region\. Method "cluster" would/,
      ],
      [{ initial: "lbit-superposition", observables: ["density"] }, "method", /Method "lbit" would/],
      [{ window: [3, 3] }, "window", /each of the 1 axes/],
      [{ window: [0] }, "window", /at least 1.*got 0/],
      [{ window: [30] }, "window", /\[30\] must be smaller.*26 sites/],
      [{ window: [18] }, "times", /at most about .* or make window \[18\] smaller/],
      [{ window: [8], method: "lbit" }, "window", /unless method is "cluster" or "corrected"/],
    ]
  ) await assertRefused(() => simulate({ ...spec, ...keys }), key, message);
});

Deno.test("compare takes cluster where exact does not fit, another method to test, and a sweep", async () => {
  const spec = { disorder: 6, interaction: 1, times: [2, 1e9], realizations: 2, seed: 1 };
  const imbalance = async (keys) => (await simulate({ ...spec, ...keys })).observables.imbalance;
  const { points: [small, large], spec: rerun } = await compare({ ...spec, window: [6], sweep: { size: [[8], [18]] } });
  assert.deepEqual([small.reference, large.reference], ["exact", "cluster"]);
  assert.deepEqual(small.observables, (await compare({ ...spec, size: [8] })).observables);
  const cluster = await imbalance({ size: [18], method: "cluster", window: [6] });
  const { lbit, exact, windowChange } = large.observables.imbalance;
  assert.deepEqual([lbit, exact, windowChange], [
    (await imbalance({ size: [18] })).mean,
    cluster.mean,
    cluster.windowChange,
  ]);
  assert.deepEqual((await compare(rerun)).points, [small, large]);

  const keys = { size: [8], method: "corrected", window: [4] };
  const tested = await compare({ ...spec, ...keys });
  assert.deepEqual([tested.reference, tested.observables.imbalance.lbit], ["exact", (await imbalance(keys)).mean]);
  const forced = await compare({ ...spec, ...keys, method: "cluster", reference: "cluster" });
  assert.deepEqual([forced.spec.method, forced.reference], ["lbit", "cluster"]);
  assert.deepEqual(await compare(forced.spec), forced);
  await assertRefused(() => compare({ ...spec, size: [30], reference: "exact" }), "method", /the reference.*26 sites/);
});
