/** Two-point values whose ends no window holds, in every output. */
import { windowAt, windowCount } from "../../lib/lattice/windows.ts";
import { figureOf } from "../../lib/plot/figure.ts";
import { compare, plot, simulate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { range } from "../support/oracle.ts";
import { findPython, lbit, output, temporaryDirectory } from "../support/process.ts";

const CHAIN = { size: 12, boundary: "open", disorder: 3, interaction: 1, times: [5, 20], realizations: 2, seed: 1 };
const SPEC = { ...CHAIN, method: "cluster", window: 6, origin: 2, region: "0:3", otherRegion: "8:12" };
const FLAGS = "-L 12 --boundary open -W 3 -V 1 --method cluster --window 6 --origin 2 --times 5 -n 2 --seed 1";
const HOLDING = [2, 2, 2, 2, 2, 2, 1, 1, 0, 0, 0, 0];

Deno.test("a value that no window holds is marked and warned of, and so is one that only the larger holds", async () => {
  const { observables, warnings } = await simulate({ ...SPEC, observables: "mutualInformation,correlation,density" });
  assert.deepEqual(observables.correlation.windowsHolding, HOLDING);
  assert.equal(observables.mutualInformation.windowsHolding, 0);
  assert.equal("windowsHolding" in observables.density, false);
  for (
    const pattern of [
      /No window holds both ends of mutualInformation\. The sum .* is then 0/,
      /No window holds both ends of correlation at the 4 sites \[8,9,10,11\]/,
      /Only the larger window holds both ends of correlation at the 2 sites \[6,7\]/,
    ]
  ) assert.match(warnings.join("\n"), pattern);
});

Deno.test("the marks are those that a search through all the windows gives, on rings, planes and cubes", async () => {
  for (
    const [keys, smaller] of [
      [{ size: [9], window: [4], origin: 1 }, [2]],
      [{ size: [5, 4], window: [3, 2], origin: 9 }, [2, 1]],
      [{ size: [4, 5], boundary: "open,periodic", window: [2, 3], origin: 3 }, [1, 2]],
      [{ size: [3, 3, 2], window: [2, 2, 2], origin: 4, boundary: "open" }, [1, 1, 1]],
    ]
  ) {
    const { spec, observables } = await simulate({
      ...keys,
      disorder: 3,
      times: 1,
      method: "cluster",
      observables: "covariance",
    });
    const holds = (lengths, site) =>
      range(windowCount(spec, lengths)).map((k) => windowAt(spec, lengths, k).sites)
        .some((sites) => sites.includes(site) && sites.includes(spec.origin));
    const { mean: [values], windowsHolding } = observables.covariance;
    assert.deepEqual(windowsHolding, values.map((_, site) => holds(keys.window, site) + holds(smaller, site)));
    assert.ok(values.every((value, site) => windowsHolding[site] > 0 || value === 0));
  }
});

Deno.test("nothing is marked where both windows hold the ends, or where one covers the lattice", async () => {
  for (const keys of [{ sites: "0:6", otherRegion: [5] }, { size: 8, window: 8, otherRegion: [7] }]) {
    const result = await simulate({ ...SPEC, observables: "covariance,mutualInformation", ...keys });
    assert.doesNotMatch(JSON.stringify(result), /windowsHolding/);
  }
});

Deno.test("corrected keeps the value of H_eff there, and compare gives no error against an unseen reference", async () => {
  const keys = { ...SPEC, observables: "covariance", region: undefined, otherRegion: undefined, sites: [3, 9] };
  const { observables, warnings } = await simulate({ ...keys, method: "corrected" });
  assert.deepEqual(observables.covariance.windowsHolding, [2, 0]);
  assert.notEqual(observables.covariance.mean[1][1], 0);
  assert.match(warnings.join(), /at site 9\. The value is then that of H_eff alone/);
  const compared = await compare({ ...keys, method: "lbit", reference: "cluster" });
  assert.deepEqual(compared.observables.covariance.meanError[1].map((error) => error === null), [false, true]);
  assert.match(await plot(compared), /site 9, in no window/);
});

Deno.test("a table prints no zero for it, and the CSV, the JSON and the archives carry the mark", async () => {
  using folder = temporaryDirectory();
  const run = async (more) => await lbit(more, { cwd: folder.path });
  const keys = "--observe covariance,mutualInformation --region 0:3 --other-region 8:12 --sites 3,7,8";
  const { stdout } = await run(`run ${FLAGS} ${keys} --out study --npz a.npz --hdf5 a.h5`);
  assert.match(stdout, /windowsHolding\n +5 +unseen +- +- +- +0\n/);
  assert.match(stdout, /5 +7 +[-\d].* 1\n +5 +8 +unseen +- +- +- +0\n/);
  const csv = (await run("report study --format csv")).stdout.trim().split("\n");
  assert.deepEqual(csv.map((line) => line.split(",").at(-1)), ["windowsHolding", "2", "1", "0", "0"]);
  Deno.writeTextFileSync(`${folder.path}/a.json`, (await run("report study --format json")).stdout);
  assert.equal((await run("plot a.json -o a.svg")).code, 0);
  const python = findPython("h5py, numpy");
  if (!python) return;
  const script = `import h5py, numpy
for file in numpy.load("a.npz"), h5py.File("a.h5"):
    print(*file["covariance_windowsHolding"][()].astype(int), int(file["mutualInformation_windowsHolding"][()]))`;
  assert.equal(await output([python, "-c", script], { cwd: folder.path }), "2 1 0 0\n2 1 0 0\n");
});

Deno.test("figures leave it out, and fade or label what only the larger window holds", async () => {
  const keys = { ...CHAIN, method: "cluster", observables: "covariance", origin: 2 };
  const result = await simulate({ ...keys, window: 6 });
  const first = async (data, options) => (await figureOf([data], options)).panels[0];
  const map = await first(result, {});
  assert.deepEqual(map.values[0].map(Number.isNaN), HOLDING.slice(0, map.xs.length).map((count) => count === 0));
  assert.deepEqual(map.faded[0], HOLDING.slice(0, map.xs.length).map((count) => count === 1));
  assert.match(await plot(result), /blank: no window holds both ends[^]*faded: not checked/);
  const { curves } = await first(result, { sites: [3, 7, 8] });
  assert.deepEqual(curves.map(({ label, y }) => [label, y[0] === null]), [
    ["site 3", false],
    ["site 7, only in the larger window", false],
    ["site 8, in no window", true],
  ]);
  const swept = await first(await simulate({ ...keys, sweep: { window: [4, 6, 8] } }), {
    against: "window",
    sites: [7],
  });
  assert.deepEqual([swept.curves[0].y.map(Number.isNaN), swept.curves[0].faded], [[true, false, false], [
    false,
    true,
    false,
  ]]);
  const plane = await simulate({ ...keys, size: [3, 2], origin: 0, window: [2, 2] });
  assert.deepEqual((await first(plane, { lattice: true })).values.map((row) => row.map(Number.isNaN)), [
    [false, false, true],
    [false, false, true],
  ]);
});

Deno.test("on a graph, two sites of a window are not held together if only sites outside it join them", async () => {
  // A hairpin: the sites 0 and 1 are neighbours by their numbers, and the two ends of a chain by their bonds.
  const bonds = [[0, 2], [2, 4], [4, 6], [6, 7], [7, 5], [5, 3], [3, 1]];
  const spec = {
    ...CHAIN,
    size: 8,
    bonds,
    initial: "10011001",
    method: "cluster",
    window: 6,
    observables: "covariance",
  };
  const { mean, windowsHolding } = (await simulate({ ...spec, origin: 2 })).observables.covariance;
  assert.deepEqual(windowsHolding, [2, 0, 2, 1, 2, 1, 1, 1]);
  assert.deepEqual(mean[1].map((value) => Math.abs(value) > 1e-13), windowsHolding.map(Boolean));
});
