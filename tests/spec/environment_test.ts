import { compare, diagnose, plot, report, runStored, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { findPython, lbit, lbitJson, output, temporaryDirectory } from "../support/process.ts";

const BASE = { size: [6], disorder: 6, times: [0.1, 10], seed: 1, realizations: 2 };
const drive = { amplitude: 0.3, frequency: 20 };

Deno.test("what has no formula under a drive or in a bath is refused by name, with the methods that would take it", async () => {
  for (
    const [keys, key, message] of [
      ...["entropy", "renyi2", "numberEntropy", "qfi", "fluctuation"].map((name) => [
        { dephasing: 0.1, method: "exact", observables: [name] },
        "observables",
        new RegExp(`"${name}" has a formula only for a pure state`),
      ]),
      [{ dephasing: 0.1, observables: ["covariance"] }, "observables", /in a bath. Method "exact" or "cluster" would/],
      [{ dephasing: 0.1, observables: ["numberVariance"], method: "corrected", window: 4 }, "observables", /in a bath/],
      [{ dephasing: 0.1, initial: "lbit-superposition", observables: ["density"] }, "initial", /a product state/],
      [{ dephasing: 0.1, size: [8], model: "hubbard", method: "exact", times: [1e9] }, "method", /only 70 states/],
      [{ dephasing: 0.1, drive }, "dephasing", /0 under a drive.*got 0.1/],
      [{ dephasing: -1 }, "dephasing", /from 0 to 1e3; got -1/],
      [{ dephasing: 0.1, size: [14], method: "exact" }, "method", /at most 924 many-body states.*"lbit", "cluster"/],
      [{ dephasing: 0.1, size: [10], method: "exact", times: [1e9] }, "method", /in a bath only 8 sites/],
      [{ drive, size: [16], method: "exact", times: [1e9] }, "method", /under a drive only 14 sites/],
      [{ drive, size: [16], method: "exact", observables: ["fluctuation"] }, "observables", /whole spectrum/],
      [{ drive, basis: "hartree-fock" }, "basis", /"anderson" under a drive/],
      [{ drive, basis: "hartree-fock", method: "corrected", window: 4 }, "basis", /"anderson" under a drive/],
      [{ drive: { amplitude: 0.3 } }, "drive", /both an amplitude.*got {"amplitude":0.3}/],
      [{ driveFrequency: 3 }, "drive", /--drive-amplitude/],
      [{ drive: { amplitude: 0.3, frequency: 0 } }, "drive", /got 0 at drive\["frequency"\]/],
      [{ drive: { ...drive, phase: 1 } }, "drive", /phase/],
      [{ drive: { amplitude: 1, frequency: 0.002 } }, "drive", /a frequency of at least 0.006/],
    ]
  ) await assertRefused(() => simulate({ ...BASE, ...keys }), key, message);
});

Deno.test("lbit warns of a slow or strong drive and of a strong bath, and the other methods do not", async () => {
  const warnings = async (keys) => (await simulate({ ...BASE, ...keys })).warnings.join("\n");
  assert.match(await warnings({ drive: { amplitude: 0.6, frequency: 2 } }), /slow or strong enough to delocalise/);
  assert.match(await warnings({ dephasing: 0.5, interaction: 0 }), /bath is not weak: γ = 0.5/);
  for (
    const keys of [
      { drive },
      { dephasing: 0.01, times: [1e20] },
      { drive: { amplitude: 0.6, frequency: 2 }, interaction: 0 },
      { drive: { amplitude: 0.6, frequency: 2 }, method: "exact" },
      { dephasing: 0.5, method: "exact" },
    ]
  ) assert.equal(await warnings(keys), "");
});

Deno.test("the flags make one drive, override a part of a file's, and sweep it", async () => {
  const found = await lbitJson(
    "run --size 6 -W 6 --times 0.1,10 --seed 1 -n 2 --drive-amplitude 0.3 --drive-frequency 20",
  );
  assert.deepEqual(found, await simulate({ ...BASE, drive }));
  assert.deepEqual(found.spec.drive, drive);
  assert.deepEqual(found.times, [0, 32 * Math.PI / 10]);
  const input = JSON.stringify(found);
  assert.deepEqual((await lbitJson("run - --drive-frequency 5", { input })).spec.drive, {
    amplitude: 0.3,
    frequency: 5,
  });
  const { stdout } = await lbit("run - --sweep drive-frequency=5,20 --sweep driveAmplitude=0.3 --format csv", {
    input,
  });
  assert.match(
    stdout,
    /^driveAmplitude,driveFrequency,observable,time,.*\n0.3,5,imbalance,0,.*\n0.3,5,imbalance,10.053/,
  );
  assert.match((await lbit("run -", { input })).stdout, /driveAmplitude=0.3 driveFrequency=20 /);
});

const python = findPython("numpy");

Deno.test("a sweep of a drive reruns, grows on disk, is labelled, and has the times of each point", async () => {
  using folder = temporaryDirectory();
  const path = `${folder.path}/study`;
  const swept = await simulate({ ...BASE, drive, sweep: { driveFrequency: [5, 20] } });
  assert.deepEqual(swept.points[1], await simulate({ ...BASE, drive }));
  assert.deepEqual([swept.spec.drive, swept.spec.driveAmplitude], [undefined, 0.3]);
  assert.deepEqual(await simulate(swept.spec), swept);
  await runStored(path, { ...BASE, drive });
  await assertRefused(
    () => runStored(path, { ...BASE, drive, driveAmplitude: 0.1 }),
    "driveAmplitude",
    /0.3 there, not 0.1/,
  );
  await assertRefused(() => runStored(path, BASE), "driveAmplitude", /another spec/);
  await runStored(path, swept.spec);
  assert.deepEqual((await report(path)).points, swept.points);
  assert.match(await plot(swept), /ω = 5[^]*ω = 20/);
  if (!python) return;
  await lbit(["report", path, "--npz", `${path}.npz`]);
  const script = "import numpy, sys; print(numpy.load(sys.argv[1])['driveFrequency=5/times'].tolist())";
  assert.deepEqual(JSON.parse(await output([python, "-c", script, `${path}.npz`])), swept.points[0].times);
});

Deno.test("compare and diagnose measure the error under a drive and in a bath", async () => {
  const spec = { size: [6], disorder: 6, times: [3, 30, 300], seed: 1, realizations: 12 };
  for (const keys of [{ drive: { amplitude: 0.6, frequency: 2 } }, { dephasing: 0.1, interaction: 0 }]) {
    const { observables: { imbalance }, times } = await compare({ ...spec, ...keys });
    const { measuredError, probes } = await diagnose({ ...spec, ...keys });
    assert.equal(probes.count, 12);
    assert.ok(measuredError.imbalance.value > 1e-3 && times.includes(measuredError.imbalance.time));
    assertClose(measuredError.imbalance.value, Math.max(...imbalance.meanError), 1e-4);
    assert.equal("entropy" in measuredError, !keys.dephasing);
  }
  const large = { ...spec, size: [30], realizations: 2, window: 4, sweep: { dephasing: [0.01, 0.1] } };
  assert.deepEqual((await compare(large)).points.map(({ reference }) => reference), ["cluster", "cluster"]);
});
