/** The recipes of `docs/guides/extending.md`, followed in a copy of lbit. */
import { model, simulate } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { blocksOf, cloneInto } from "../support/docs.ts";
import { bit, dot, eigen, evolve, hamiltonian, range, sum } from "../support/oracle.ts";
import { findPython, output, temporaryDirectory } from "../support/process.ts";
import { installClient, PYTHON } from "../support/python.ts";
import { textsOf } from "../support/svg.ts";

function copyOfLbit(path) {
  const run = cloneInto(path);
  const shell = (code) => run({ language: "sh", code });
  function edit(file, change) {
    const text = Deno.readTextFileSync(`${path}/${file}`);
    assert.notEqual(change(text), text, file);
    Deno.writeTextFileSync(`${path}/${file}`, change(text));
  }
  /** Writes the file of the page that has this name, or some other code. */
  function write(file, code = undefined) {
    code ??= blocksOf("docs/guides/extending.md").find(({ code }) => code.startsWith(`// ${file}\n`)).code;
    Deno.writeTextFileSync(`${path}/${file}`, code);
  }
  /** Imports a name into a table, and lists it first there. */
  const list = (table, name, from) =>
    edit(
      table,
      (text) =>
        `import { ${name} } from "${from}";\n` +
        text.replace(/const (TABLE|INITIAL_STATES|REDUCERS)\b.* = [{[]\n/, `$&  ${name},\n`),
    );
  const json = async (command) => JSON.parse(await shell(`${command} --format json`));
  return { shell, json, edit, write, list };
}

/** The spiral of the page, evolved among all the configurations by the oracle's H. */
async function spiralByOracle(keys, times) {
  const { spec, fields } = await model(keys);
  const sites = range(fields.length);
  const states = range(2 ** sites.length);
  const halfAngle = (site) => Math.PI * site / 5;
  const start = states.map((state) =>
    sites.reduce((product, site) => product * (bit(state, site) ? Math.cos : Math.sin)(halfAngle(site)), 1)
  );
  const spectrum = eigen(hamiltonian(spec, fields, states));
  const weights = spectrum.vectors.map((vector) => dot(vector, start));
  const spinsIn = (probabilities) => sites.map((site) => dot(probabilities, states.map((s) => bit(s, site) - 0.5)));
  const late = spinsIn(states.map((s) => sum(spectrum.vectors.map((vector, k) => (weights[k] * vector[s]) ** 2))));
  return {
    magnetization: times.map((time) => evolve(spectrum, weights, time))
      .map(([re, im]) => spinsIn(states.map((s) => re[s] ** 2 + im[s] ** 2))),
    memory: 4 * dot(late, spinsIn(start.map((amplitude) => amplitude ** 2))) / sites.length,
  };
}

Deno.test("an initial state, and an observable without a time axis, are each one file and one line", async ({ step }) => {
  using folder = temporaryDirectory();
  const { shell, json, write, list } = copyOfLbit(folder.path);
  write("lib/model/states/spiral.ts");
  list("lib/model/states/table.ts", "spiral", "./spiral.ts");
  write("lib/observables/memory.ts");
  list("lib/observables/table.ts", "memory", "./memory.ts");
  await shell("deno task build:types; deno check cli/main.ts");
  const spins = "--model xxz --anisotropy 1 --size 6 -W 3 --times 1,50 --seed 1 --initial spiral";
  const both = `${spins} --method exact --observe memory,magnetization`;

  await step("they have the oracle's values", async () => {
    const expected = await spiralByOracle({ model: "xxz", anisotropy: 1, size: [6], disorder: 3, seed: 1 }, [1, 50]);
    const { observables, withoutTime } = await json(`lbit run ${both}`);
    assert.deepEqual([withoutTime, typeof observables.memory.mean], [["memory"], "number"]);
    assertClose(
      [observables.memory.mean, observables.magnetization.mean],
      [expected.memory, expected.magnetization],
      1e-10,
    );
    const windows = await json(`lbit run ${spins} --method cluster --window 5 --observe magnetization`);
    assertClose(windows.observables.magnetization.mean[0], expected.magnetization[0], 0.01);
  });

  await step("a method, a model or an observable that cannot take them says so", async () => {
    await assert.rejects(shell(`lbit run ${spins} --observe density`), /spiral; got "lbit".*"exact" or "cluster"/);
    await assert.rejects(
      shell(`lbit run ${spins} --method exact --observe imbalance`),
      /when initial is spiral; got "imbalance"/,
    );
    await assert.rejects(shell("lbit run --size 6 -W 3 --initial spiral"), /a state that model "fermions" has/);
    await assert.rejects(shell(`lbit run ${spins} --method cluster --window 4 --observe memory`), /"memory" has no/);
    assert.match(await shell("lbit run --help"), /--initial STATE +the state at t = 0: spiral[^]*memory/);
  });

  await step("they are swept, stored, extended, printed and plotted", async () => {
    const swept = `${both} --sweep disorder=3,8`.replace("-W 3", "");
    await shell(`lbit run ${swept} -n 2 --out study; lbit run ${swept} -n 4 --out study`);
    const [stored, fresh] = [await json("lbit report study"), await json(`lbit run ${swept} -n 4 --workers 2`)];
    const memories = ({ points }) => points.map(({ observables }) => observables.memory);
    assert.deepEqual(memories(stored), memories(fresh));
    const { mean, stderr } = memories(fresh)[1];
    assert.ok((await shell("lbit report study --format csv")).includes(`\n8,memory,,,${mean},${stderr},4\n`));
    assert.match(await shell("lbit report study"), /disorder +memory +±\n +3 /);
    const texts = textsOf(await shell("lbit plot study --against disorder -o a.svg; cat a.svg"));
    assert.ok(texts.includes("memory of the initial state"));
    assert.match(await shell("lbit compare --size 6 -W 6 -n 2 --observe memory"), /memory\n +lbit +± +exact/);
  });

  await step({
    name: "and reach NumPy, HDF5 and xarray",
    ignore: !PYTHON || !findPython("h5py"),
    async fn() {
      const { observables } = await json(`lbit run ${both} -n 3 --out each --npz a.npz --hdf5 a.h5`);
      const script = `import h5py, json, lbit, numpy
data = lbit.simulate(model="xxz", anisotropy=1, size=6, disorder=3, times=[1, 50], seed=1, initial="spiral",
                     method="exact", observables=["memory", "magnetization"], realizations=3)
each = [file["memory"][()] for file in (numpy.load("a.npz"), h5py.File("a.h5"))]
shapes = [data.memory.dims, data.magnetization.dims, *(values.shape for values in each)]
print(json.dumps([shapes, [float(data.memory), *(values.mean() for values in each)]]))`;
      const env = { LBIT_COMMAND: `${folder.path}/bin/lbit` };
      const python = await installClient(folder.path);
      const [shapes, means] = JSON.parse(await output([python, "-c", script], { cwd: folder.path, env }));
      assert.deepEqual(shapes, [[], ["time", "site"], [3], [3]]);
      assertClose(means, [0, 1, 2].map(() => observables.memory.mean), 1e-14);
    },
  });
});

Deno.test("an observable may run over the sites alone", async () => {
  using folder = temporaryDirectory();
  const { shell, json, write, list } = copyOfLbit(folder.path);
  write(
    "lib/observables/late.ts",
    `import { observable } from "./observable.ts";
    import { atChosenSites, SITE_AXIS, sites } from "./sites.ts";
    export const late = observable({
      label: "late density",
      definition: "The average of the density over infinite time.",
      keys: { sites },
      axes: [SITE_AXIS],
      questions: () => [{ kind: "averageDensity" }],
      measure: ([average], scene) => atChosenSites(average, scene),
    });`,
  );
  list("lib/observables/table.ts", "late", "./late.ts");
  const run = "lbit run --size 8 -W 6 --seed 1 --times 1,2,3 --observe late";
  const all = (await json(run)).observables.late.mean;
  assertClose([all.length, sum(all)], [8, 4], 1e-12);
  const { observables, axes } = await json(`${run} --sites 5,2 --out study`);
  assert.deepEqual([observables.late.mean, axes.late], [[all[5], all[2]], { site: [5, 2] }]);
  assert.match(await shell("lbit report study"), /\nsite +late\n +5 /);
  assert.ok(textsOf(await shell("lbit plot study -o a.svg; cat a.svg")).includes("site"));
});

Deno.test("an observable with a key and an axis of its own is one file and a line in each of two tables", async () => {
  using folder = temporaryDirectory();
  const { shell, write, list } = copyOfLbit(folder.path);
  write("lib/observables/structure_factor.ts");
  list("lib/observables/table.ts", "structureFactor", "./structure_factor.ts");
  await assert.rejects(shell("deno check lib/spec/keys.ts"), /'momenta' is missing/);
  list("lib/spec/keys.ts", "momenta", "../observables/structure_factor.ts");
  await shell("deno check cli/main.ts");

  const flags = "--size 8 -W 6 --times 1,50 --seed 1 --observe structureFactor,density --momenta 0,0.1,0.2,0.3,0.5";
  const csv = await shell(`lbit run ${flags} --out study --npz study.npz --format csv`);
  const [header, ...rows] = csv.trim().split("\n").map((line) => line.split(","));
  assert.deepEqual(header.slice(0, 5), ["observable", "time", "site", "momentum", "mean"]);
  const at = (momentum) => rows.filter((row) => row[3] === momentum).map((row) => Number(row[4]));
  const { qfi } =
    (await simulate({ size: [8], disorder: 6, times: [1, 50], seed: 1, observables: ["qfi"] })).observables;
  assertClose([at("0"), at("0.5")], [0, 0, ...qfi.mean.map((value) => value / 4)], 2e-6);

  assert.match(await shell("lbit report study"), /time +momentum +structureFactor\n +1 +0 /);
  assert.match(Deno.readTextFileSync(`${folder.path}/study.npz`), /momenta\.npy[^]*'shape': \(1, 2, 5,\)/);
  assert.match(await shell("lbit plot study -o study.svg; cat study.svg"), />momentum</);
  assert.match(await shell(`lbit compare ${flags}`), /time +momentum +lbit/);
  assert.match(await shell("lbit run --help; lbit schema"), /--momenta LIST[^]*"momenta": \{/);
  assert.match(await shell("lbit run --size 8 -W 6 --momenta 0.1 2>&1"), /momenta = \[0.1\] is not used/);
});

Deno.test("a statistic is one file and one line, and a run that was stored before it has it too", async () => {
  using folder = temporaryDirectory();
  const { shell, json, edit, write, list } = copyOfLbit(folder.path);
  await shell("lbit run --size 8 -W 6 --times 1,50 --seed 1 -n 2 --out study");
  write("lib/ensemble/reducers/largest.ts");
  list("lib/ensemble/reducers/table.ts", "largest", "./largest.ts");
  edit("lib/ensemble/series.ts", (text) => text.replace("interface Estimate {", "$&\n  largest?: Series;"));
  await shell("deno check lib/ensemble/reducers/table.ts");
  // Two values lie one standard error to either side of their mean.
  const { mean, stderr, largest } = (await json("lbit report study")).observables.imbalance;
  assertClose(largest, mean.map((value, t) => value + stderr[t]), 1e-14);
});

Deno.test("a kind of question that a solver or a cost leaves out fails to compile", async () => {
  using folder = temporaryDirectory();
  const { shell, edit } = copyOfLbit(folder.path);
  edit("lib/questions/questions.ts", (text) => text.replace("export type StateQuestion =", '$& | { kind: "current" }'));
  await assert.rejects(shell("deno check mod.ts"), ({ message }) => {
    const places = ["questions/questions", "questions/additive", "methods/lbit/", "solvers/exact/answers"];
    assert.deepEqual(places.filter((place) => !message.includes(`lib/${place}`)), []);
    return true;
  });
});

Deno.test("a method that is named but left out of its table fails to compile", async () => {
  using folder = temporaryDirectory();
  const { shell, edit } = copyOfLbit(folder.path);
  edit("lib/methods/table.ts", (text) => text.replace('MethodName = "lbit"', '$& | "third"'));
  await assert.rejects(shell("deno check lib/methods/table.ts"), /'third' is missing/);
});
