import { readRealizations } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { findPython, lbit, lbitCommand, lbitJson, output, temporaryDirectory } from "../support/process.ts";

const python = findPython("numpy, pandas");

Deno.test("pandas and NumPy take the exports with no options", { ignore: !python }, async () => {
  using folder = temporaryDirectory();
  const cwd = folder.path;
  const flags = "--size 3x2 --sweep disorder=25,30 --times 0,1,1e20 --observe qfi,density --sites 4,1 -n 5";
  const { points, spec } = await lbitJson(`run ${flags} --out study`, { cwd });
  await Deno.writeTextFile(
    `${cwd}/means.csv`,
    await output(lbitCommand("report study --format csv --npz all.npz"), { cwd }),
  );
  const script = `
import json, numpy, pandas
table, arrays = pandas.read_csv("means.csv"), numpy.load("all.npz")
exact = pandas.read_csv("means.csv", float_precision="round_trip")
rows = (table.disorder == 30) & (table.observable == "density")
print(json.dumps({"types": [str(table[name].dtype) for name in ("time", "mean", "stderr")],
    "mean": list(table["mean"][rows]), "exact": list(exact["mean"][rows]), **{name: arrays[name].tolist() for name in arrays}}))`;
  const found = JSON.parse(await output([python, "-c", script], { cwd }));
  const stored = (await Array.fromAsync(readRealizations(`${cwd}/study`))).filter(({ point }) => point === 1);
  assert.deepEqual(found.types, ["float64", "float64", "float64"]);
  assertClose(found.mean, points[1].observables.density.mean, 1e-15);
  assert.deepEqual(found.exact, points[1].observables.density.mean.flat());
  assert.deepEqual([JSON.parse(found.spec), found.times, found["disorder=30/sites"]], [spec, [0, 1, 1e20], [4, 1]]);
  for (const name of ["qfi", "density"]) {
    assert.deepEqual(found[`disorder=30/${name}`], stored.map(({ observables }) => observables[name]));
  }
});

Deno.test("h5py finds each realisation, the named axes and the spec", { ignore: !findPython("h5py") }, async () => {
  using folder = temporaryDirectory();
  const cwd = folder.path;
  const flags = "--size 8 --sweep disorder=6,8.5 --times 0,1,1e3 --observe imbalance,density --sites 4,1 -n 3";
  const { points, spec } = await lbitJson(`run ${flags} --method cluster --window 4 --out study --hdf5 all.h5`, {
    cwd,
  });
  const script = `
import h5py, json
file = h5py.File("all.h5")
group = file["disorder=8.5"]
print(json.dumps({"spec": json.loads(file.attrs["spec"]), "groups": list(file), "disorder": group.attrs["disorder"],
    "axes": [[axis.label, axis[0][:].tolist()] for axis in group["density"].dims],
    **{name: group[name][:].tolist() for name in group}}))`;
  const found = JSON.parse(await output([findPython("h5py"), "-c", script], { cwd }));
  const stored = (await Array.fromAsync(readRealizations(`${cwd}/study`))).filter(({ point }) => point === 1);
  assert.deepEqual([found.spec, found.groups, found.disorder], [spec, ["disorder=6", "disorder=8.5"], 8.5]);
  assert.deepEqual(found.axes, [["realization", [0, 1, 2]], ["time", [0, 1, 1e3]], ["site", [4, 1]]]);
  for (const [name, { mean, stderr, windowChange }] of Object.entries(points[1].observables)) {
    assert.deepEqual(found[name], stored.map(({ observables }) => observables[name]));
    assert.deepEqual([found[`${name}_mean`], found[`${name}_stderr`]], [mean, stderr]);
    const changes = found[`${name}_windowChange`].map((one) => one.flat());
    assertClose(changes[0].map((change, k) => (change + changes[1][k] + changes[2][k]) / 3), windowChange.mean, 1e-14);
  }
});

Deno.test("an HDF5 export that cannot fit in memory, or in its format, is refused before anything is computed", async () => {
  using folder = temporaryDirectory();
  const run = (flags, env) =>
    lbit(`run -W 6 --observe density ${flags} --out a --hdf5 a.h5`, { cwd: folder.path, env });
  const tight = await run("-L 100000 -n 2", { SLURM_MEM_PER_NODE: "400" });
  assert.match(tight.stderr, /^lbit: an HDF5 export must fit in 419 MB of memory; this one needs about \d+ MB.*--mem/);
  // The realisations alone have 1.7 GB. Their means and errors take it past the limit.
  assert.match((await run("-L 1000000 -n 8")).stderr, /must be under 2 GB; this one needs 2.2 GB/);
  assert.deepEqual([...Deno.readDirSync(folder.path)], []);
});
