import { workspaceOf } from "../../lib/ensemble/measure.ts";
import { unitaryEigensystem } from "../../lib/linalg/unitary.ts";
import { motionOf } from "../../lib/orbitals/motion.ts";
import { answersFrom } from "../../lib/solvers/exact/answers.ts";
import { byFloquetStates, byPeriods } from "../../lib/solvers/exact/floquet.ts";
import { couplingsOf, findBasis } from "../../lib/solvers/lbit/basis.ts";
import { batchesOf, batchTask } from "../../lib/solvers/lbit/couplings/batches.ts";
import { joinCouplings } from "../../lib/solvers/lbit/couplings/couplings.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { rowOf } from "../../lib/support/sparse.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { fermionMatrix } from "../../lib/system/jordan_wigner.ts";
import { model, realization, simulate } from "../../mod.ts";
import { assert, assertAlike, assertClose, distance } from "../support/assert.ts";
import { QUENCH_OBSERVABLES } from "../support/observables.ts";
import { densityOf } from "../support/density.ts";
import { drivenDensity, floquetModel } from "../support/open_oracle.ts";
import { dot, eigen, range, sum } from "../support/oracle.ts";

const FIELDS = [2.1, -3.4, 0.6, 4.2, -1.3, 0.2];
const ALL = { observables: QUENCH_OBSERVABLES, region: [0, 1, 3], otherRegion: [4] };
const systemOf = (spec) => workspaceOf(resolveSpec(spec), 0, serialExecutor()).system;

Deno.test("the driven H matches Runge-Kutta steps, at the nearest whole periods", async () => {
  for (
    const keys of [
      { size: [6], interaction: 1.3, drive: { amplitude: 0.8, frequency: 2.5 } },
      { size: [3, 2], boundary: "open", model: "xxz", anisotropy: 0.7, drive: { amplitude: -1.5, frequency: 7 } },
    ]
  ) {
    const input = { ...keys, fields: FIELDS, initial: "101100", method: "exact", observables: ["density"] };
    const { spec, times, observables } = await simulate({ ...input, times: [0.4, 4.8] });
    const period = 2 * Math.PI / spec.drive.frequency;
    assertClose(times, [0, Math.round(4.8 / period) * period], 1e-15);
    assertClose(observables.density.mean[1], drivenDensity(spec, times[1], 8000), 1e-8);
  }
});

Deno.test("quasi-energies and the average J match Runge-Kutta steps", async () => {
  for (const keys of [{ size: [6], interactionExponent: 2 }, { size: [3, 2] }]) {
    const found = await model({ ...keys, fields: FIELDS, interaction: -0.4, drive: { amplitude: 0.7, frequency: 3 } });
    const expected = floquetModel(found.spec, 3000);
    const order = range(6).sort((a, b) => found.energies[a] - found.energies[b]);
    assertClose(order.map((l) => found.energies[l]), expected.energies, 1e-9);
    assertClose(order.map((l) => order.map((m) => found.couplings[l][m])), expected.couplings, 1e-9);
  }
});

Deno.test("a faint drive has the plain J, also between modes that share no site", async () => {
  const spec = { size: [40], disorder: 100, interactionExponent: 2, seed: 1 };
  const driven = await model({ ...spec, drive: { amplitude: 1e-13, frequency: 1000 } });
  assertClose(driven.couplings, (await model(spec)).couplings, 1e-12);
});

Deno.test("eigenvectors of U are parted where its real combination cannot tell them apart", () => {
  // That combination is cos(θ - 1).
  const angles = [-2, 0.3, 1 - 1e-7, 1 + 2e-7, 1.7, 3];
  const { vectors: modes } = eigen(range(6).map((i) => range(6).map((j) => Math.sin(1 + i * j + (i + j) ** 2))));
  const part = (of) =>
    Float64Array.from(
      range(36),
      (k) => sum(modes.map((phi, l) => of(angles[l]) * phi[k % 6] * phi[Math.floor(k / 6)])),
    );
  const { values, vectors } = unitaryEigensystem(6, part(Math.cos), part((angle) => -Math.sin(angle)));
  assertClose(values, angles, 1e-14);
  assertClose(modes.map((phi, l) => Math.abs(dot(phi, vectors.subarray(6 * l)))), Array(6).fill(1), 1e-13);
});

Deno.test("more nodes change no J, from fast drives to slow and strong ones", async () => {
  for (
    const [disorder, amplitude, frequency] of [[6, 0.3, 200], [6, 0.3, 20], [6, 3, 20], [6, 0.6, 2], [1, 1, 5], [
      20,
      1.5,
      0.7,
    ]]
  ) {
    const system = systemOf({ size: [30], disorder, drive: { amplitude, frequency }, seed: 1 });
    const basis = await findBasis(system, "anderson", serialExecutor());
    const body = { oneBody: fermionMatrix(system), fields: system.fields, drive: system.protocol };
    const finer = { ...basis, motion: await motionOf(body, basis.vectors, 3 * basis.motion.nodes, serialExecutor()) };
    const [usual, fine] = await Promise.all([basis, finer].map((one) => couplingsOf(one, 0, serialExecutor())));
    const dense = (couplings) =>
      range(30).map((l) => range(30).map((m) => rowOf(couplings, l).value[rowOf(couplings, l).index.indexOf(m)] ?? 0));
    assertClose(dense(usual), dense(fine), 1e-14, `J at ${[disorder, amplitude, frequency]}`);
  }
});

Deno.test("batches of modes have all the partners that the whole lattice has", async () => {
  const system = systemOf({ size: [1200], disorder: 30, drive: { amplitude: 0.3, frequency: 60 }, seed: 1 });
  const basis = await findBasis(system, "anderson", serialExecutor());
  const body = { oneBody: fermionMatrix(system), fields: system.fields, drive: system.protocol };
  const context = {
    ...basis,
    interactions: system.hamiltonian.interactions,
    floor: 0,
    body,
    nodes: basis.motion.nodes,
  };
  const tiles = range(24).map((k) => Int32Array.from(range(50), (l) => 50 * k + l));
  const batches = batchesOf(context, tiles, 1);
  assert.ok(batches.length >= 3 && batches.every(({ needed }) => needed.length < 600));
  const found = joinCouplings(1200, tiles, (await serialExecutor().map(batchTask, context, batches)).flat());
  const whole = await couplingsOf(basis, 0, serialExecutor());
  assert.deepEqual(found.start, whole.start);
  assertClose(found.value, whole.value, 1e-16);
});

Deno.test("stepping and the eigenvectors of U(T) agree, in every model", () => {
  const drive = { amplitude: 0.9, frequency: 3 };
  const questions = [{ kind: "density" }, { kind: "entropy", order: 1, region: Uint8Array.of(1, 1, 0, 0, 0) }];
  const times = [0, 1, 40].map((periods) => periods * 2 * Math.PI / 3);
  for (
    const keys of [
      { initial: "11010" },
      { model: "hubbard", initial: "u2d0u" },
      { model: "bose-hubbard", initial: "20110" },
      // Its levels are degenerate.
      { disorder: 0, initial: "11000" },
    ]
  ) {
    const system = systemOf({ size: [5], disorder: 2, interaction: 1.5, drive, method: "exact", seed: 1, ...keys });
    const [stepped, whole] = [byPeriods(system), byFloquetStates(system)]
      .map((evolution) => answersFrom(evolution, times, questions).map((answer) => [...answer]));
    assertClose(stepped, whole, 1e-11);
  }
});

Deno.test("zero amplitude gives the plain results, and a tiny one comes near them", async () => {
  for (const method of ["lbit", "exact", "cluster", "corrected"]) {
    const keys = ["lbit", "exact"].includes(method) ? ALL : { window: [4], observables: ["density", "qfi", "entropy"] };
    const spec = { size: [8], disorder: 6, seed: 1, method, times: [0, 2, 50], ...keys };
    const drive = (amplitude) => ({ drive: { amplitude, frequency: 2 * Math.PI } });
    await assertAlike(spec, { ...spec, ...drive(0) }, 0);
    await assertAlike(spec, { ...spec, ...drive(1e-12) }, 1e-8);
  }
});

Deno.test("at V = 0 the driven lbit equals exact", async () => {
  for (
    const keys of [{ size: [8] }, { size: [4, 2], tilt: 0.4 }, {
      size: [8],
      model: "xxz",
      anisotropy: 0,
      interaction: undefined,
    }]
  ) {
    const drive = { amplitude: 0.6, frequency: 2 };
    const spec = { disorder: 4, interaction: 0, ...keys, ...ALL, drive, times: [3, 100, 1e5], seed: 2, tolerance: 0 };
    await assertAlike(spec, { ...spec, method: "exact" }, 1e-8);
  }
});

Deno.test("truncated observables and entropies keep their tolerances under a drive", async () => {
  const spec = {
    size: [14],
    disorder: 6,
    drive: { amplitude: 0.4, frequency: 5 },
    times: [10, 1e4, 1e12],
    seed: 3,
    ...ALL,
  };
  await assertAlike({ ...spec, tolerance: 0 }, { ...spec, tolerance: 1e-5, entropyTolerance: 1e-5 }, 1e-5);
});

Deno.test("distant modes of one quasi-energy are not mixed", async () => {
  // Every level of the left half has a twin in the right half, one quantum of the drive higher. A wall parts them.
  for (const half of [40, 150]) {
    const { fields } = realization({ size: [half], disorder: 6, seed: 5 });
    const shared = { boundary: "open", drive: { amplitude: 0.2, frequency: 5 }, times: [10, 1e6] };
    const chain = range(2 * half - 1).map((i) => [i, i + 1, ...i === half - 1 ? [0, 0] : []]);
    const raised = fields.map((field) => field + 5 + 1e-9);
    const both = await densityOf({ ...shared, size: [2 * half], fields: [...fields, ...raised], bonds: chain });
    const alone = await densityOf({ ...shared, size: [half], fields });
    assertClose(both, alone.map((row) => [...row, ...row]), 2e-6);
  }
});

Deno.test("a driven lattice and its mirror image agree until the time that the warning names", async () => {
  const { fields: random } = realization({ size: [300], disorder: 6, seed: 6 });
  const nearlyBinary = random.map((field, i) => 6 * Math.sign(field) + 1e-3 * random[(7 * i + 3) % 300]);
  for (const fields of [random, random.slice(0, 40), nearlyBinary.slice(0, 40)]) {
    const times = range(11).map((power) => 10 ** power);
    const initial = fields.map((_, i) => i % 2);
    const spec = { size: [fields.length], drive: { amplitude: 0.3, frequency: 20 }, times, observables: ["density"] };
    const { warnings, observables } = await simulate({ ...spec, fields, initial });
    const [, limit] = /Times past (\S+) \(\S+ periods\) are beyond/.exec(warnings.join());
    const image = await densityOf({ ...spec, fields: fields.toReversed(), initial: initial.toReversed() });
    const gaps = image.map((row, t) => distance(row.toReversed(), observables.density.mean[t]));
    assert.ok(times.every((time, t) => time > limit || gaps[t] <= 1e-6), `${limit}: ${gaps}`);
    assert.ok(gaps.at(-1) > 1e-6, "the warning must be needed");
  }
});

Deno.test("a drive leaves alone what the sites outside a window add to its levels", async () => {
  // The last site interacts but cannot hop, so freezing it is exact, and so is the sum over windows.
  const bonds = [[0, 1], [1, 2], [2, 3], [3, 4, 0, 1]];
  const drive = { amplitude: 0.8, frequency: 2 };
  const input = { size: [5], boundary: "open", bonds, fields: [0.4, -0.9, 0.3, -1.1, 2], initial: "01101", drive };
  const spec = resolveSpec({ ...input, interaction: 1.5, method: "cluster", window: [4], times: [2 * Math.PI] });
  assertClose(await densityOf(spec), drivenDensity(spec, 2 * Math.PI, 4000), 1e-8);
});
