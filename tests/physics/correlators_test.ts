/** The correlators of two times and the coherences, against their definitions and against each other's routes. */
import { buildSystem } from "../../lib/model/build.ts";
import { extentOf } from "../../lib/solvers/exact/algorithms/extent.ts";
import { ALGORITHMS } from "../../lib/solvers/exact/algorithms/table.ts";
import { answersFrom } from "../../lib/solvers/exact/answers.ts";
import { averagedAnswers } from "../../lib/solvers/exact/average/evolution.ts";
import { VectorCorrelators } from "../../lib/solvers/exact/correlators/vectors.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { compare, diagnose, model, simulate } from "../../mod.ts";
import { assert, assertAlike, assertClose, assertRefused, distance, fc, forAll, uniform } from "../support/assert.ts";
import { correlators } from "../support/correlator_oracle.ts";
import { range, sum } from "../support/oracle.ts";

const HOT = { initial: "infinite-temperature", observables: ["autocorrelation", "twoTime", "otoc"], seed: 1 };
const meansOf = async (spec) =>
  Object.fromEntries(Object.entries((await simulate(spec)).observables).map(([name, { mean }]) => [name, mean]));

async function assertAsDefined(input, tolerance, levelShift) {
  const expected = correlators(resolveSpec(input), levelShift);
  for (const [name, mean] of Object.entries(await meansOf(input))) assertClose(mean, expected[name], tolerance, name);
}

const lattices = fc.oneof(
  ...[[2], [3], [4], [5], [6], [3, 2]].map((size) => fc.constant(size)),
).chain((size) => {
  const sites = size.reduce((a, b) => a * b);
  return fc.record({
    size: fc.constant(size),
    boundary: fc.constantFrom("open", "periodic"),
    fields: fc.array(uniform(-2, 2), { minLength: sites, maxLength: sites }),
    origin: fc.nat(sites - 1),
    times: fc.tuple(uniform(0, 3), uniform(3, 300)),
  });
});

for (const method of ["lbit", "exact"]) {
  Deno.test(`at infinite temperature, ${method} gives the traces of the definitions for fermions`, () =>
    forAll(
      fc.tuple(lattices, fc.constantFrom(0, 0.3, -2)),
      12,
      ([lattice, interaction]) => assertAsDefined({ ...lattice, ...HOT, interaction, method, tolerance: 0 }, 1e-9),
    ));

  Deno.test(`${method} gives them for rings of spins, whose orbitals depend on the parity`, async () => {
    for (const [length, anisotropy] of [[3, 0.7], [4, 0], [4, 1.3], [5, 0], [5, 0.6], [6, 1]]) {
      const fields = range(length).map((site) => Math.sin(3 + 5 * site * site));
      const ring = { size: [length], model: "xxz", anisotropy, fields, origin: 1, times: [0.8, 41] };
      await assertAsDefined({ ...ring, ...HOT, method, tolerance: 0 }, 1e-9);
    }
  });

  Deno.test(`from a configuration, ${method} gives the coherences and the correlators of the definitions`, () =>
    forAll(fc.tuple(lattices, fc.nat(63), fc.constantFrom(0, 0.7)), 10, ([lattice, bits, interaction]) => {
      const initial = lattice.fields.map((_, site) => bits >> site & 1).join("");
      const observables = ["coherence", "coherenceImag", "autocorrelation", ...method === "exact" ? ["otoc"] : []];
      return assertAsDefined({ ...lattice, initial, interaction, observables, method, tolerance: 0 }, 1e-9);
    }));
}

Deno.test("at infinite temperature the Hartree-Fock field is V / 2 from each neighbour", async () => {
  const chain = { size: [5], boundary: "open", fields: [1, -2, 0.3, 2.5, -0.8], interaction: 0.8, times: [1, 30] };
  await assertAsDefined({ ...chain, ...HOT, basis: "hartree-fock", tolerance: 0 }, 1e-8, [0.4, 0.8, 0.8, 0.8, 0.4]);
});

Deno.test("the closed forms keep their tolerance, and do cut something", async () => {
  const times = [0.5, 30, 1e4, 1e9];
  for (
    const keys of [
      { size: [30], disorder: 6, origin: 7 },
      { size: [14], disorder: 3, interaction: 0.5, boundary: "open" },
      { size: [4, 4], disorder: 25 },
      { size: [18], disorder: 8, interactionExponent: 2 },
      { size: [16], disorder: 6, model: "xxz", drive: { amplitude: 0.3, frequency: 20 } },
      { size: [16], disorder: 0.01, tilt: 3, boundary: "open", origin: 8 },
    ]
  ) {
    for (const asked of [HOT, ...keys.model ? [] : [{ observables: ["coherence", "coherenceImag"], seed: 1 }]]) {
      const spec = { ...keys, ...asked, times };
      const right = await meansOf({ ...spec, tolerance: 1e-10 });
      for (const tolerance of [1e-2, 1e-5]) {
        for (const [name, mean] of Object.entries(await meansOf({ ...spec, tolerance }))) {
          assertClose(mean, right[name], tolerance, `${name} of ${JSON.stringify(keys)}`);
          if (tolerance === 1e-2) assert.ok(distance(mean, right[name]) > 1e-9, name);
        }
      }
    }
  }
});

Deno.test("a long ring of spins has the correlators of its fermions, and Z_o spreads without being lost", async () => {
  const ring = { size: [200], disorder: 8, times: [2, 1e5], origin: 199, ...HOT };
  await assertAlike({ ...ring, model: "xxz", anisotropy: 0.2 }, { ...ring, hopping: -0.5, interaction: 0.2 }, 1e-6);
  assertClose((await meansOf(ring)).twoTime.map(sum), [1, 1], 1e-5);
});

Deno.test("a graph has the correlators of the chain that it numbers otherwise", async () => {
  const fields = range(40).map((site) => 6 * Math.sin(site * site + 1));
  const place = (site) => site * 7 % 40;
  const bonds = range(39).map((site) => [place(site), place(site + 1)]);
  const common = { size: [40], boundary: "open", times: [3, 1e6], ...HOT };
  const chain = await meansOf({ ...common, fields, origin: 11 });
  const moved = range(40).map((site) => fields[range(40).find((other) => place(other) === site)]);
  const graph = await meansOf({ ...common, fields: moved, bonds, origin: place(11), sites: range(40).map(place) });
  for (const name in chain) assertClose(graph[name], chain[name], 2e-6, name);
});

Deno.test("workers and the choice of sites change no bit", async () => {
  const spec = { size: [3000], disorder: 6, times: [1, 1e6], origin: 5, tolerance: 1e-4, ...HOT };
  const [one, two] = await Promise.all([1, 2].map((workers) => simulate(spec, { workers })));
  assert.deepEqual(two, one);
  const { otoc } = await meansOf({ ...spec, sites: [9, 2999] });
  assert.deepEqual(otoc, one.observables.otoc.mean.map((row) => [row[9], row[2999]]));
});

Deno.test("the OTOC of a vector is the same by each algorithm", async () => {
  for (const drive of [undefined, { amplitude: 0.5, frequency: 2 * Math.PI }]) {
    const system = buildSystem(resolveSpec({ size: [6], disorder: 2, interaction: 1, drive, seed: 1 }), 0);
    const question = { kind: "otoc", origin: 2, wanted: Uint8Array.of(1, 1, 1, 0, 1, 1) };
    const suited = ALGORITHMS.filter(({ protocol, takes }) =>
      protocol === system.protocol.kind && (takes?.(extentOf(system)) ?? true)
    );
    const found = [];
    for (const { load } of suited) {
      const evolution = (await load())(system);
      found.push(
        new VectorCorrelators(evolution, evolution.initial(), false, [0, 2, 7], null, () => {}).answer(question),
      );
    }
    assert.ok(found.length >= 2 && found[0][13] > 0.01);
    for (const other of found) assertClose(other, found[0], 1e-9);
  }
});

Deno.test("past 14 sites a random vector estimates the trace, with the noise that the run names", async () => {
  // Without interaction H_eff is H, so the closed forms give the right values.
  const fields = range(15).map((site) => 2 * Math.sin(site * site));
  const spec = { size: [15], fields, interaction: 0, times: [0, 2], origin: 3, sites: [2, 3, 5], ...HOT };
  const right = await meansOf({ ...spec, tolerance: 0 });
  const { observables, warnings } = await simulate({ ...spec, method: "exact", realizations: 3 }, { workers: 1 });
  assert.match(warnings.join(), /estimated from a random vector.*= 0\.01/);
  assert.doesNotMatch(warnings.join(), /the same one/);
  for (const [name, { mean, stderr }] of Object.entries(observables)) {
    assertClose(mean[0], right[name][0], 1e-12, `${name} at the start`);
    assertClose(mean[1], right[name][1], 0.011, name);
    assert.ok([stderr[1]].flat().every((error) => error > 1e-5 && error < 0.011), name);
  }
});

/** The average of the definition, by the midpoint rule or over the even periods. */
async function plainAverage(spec, share, time) {
  const times = spec.drive
    ? range(2 * time + 1).filter((n) => (n - time) % 2 === 0 && Math.abs(n - time) <= share * time)
    : range(500).map((k) => time * (1 + share * ((k + 0.5) / 250 - 1)));
  const weights = times.map((t) => Math.cos(Math.PI * (t - time) / (2 * share * time)) ** 2);
  return Object.entries(await meansOf({ ...spec, times })).map(([name, mean]) => {
    const rows = mean.map((row) => [row].flat());
    return [name, rows[0].map((_, k) => sum(rows.map((row, t) => weights[t] * row[k])) / sum(weights))];
  });
}

Deno.test("under the full H, each linear observable is averaged over time within one realisation", async () => {
  const drive = { amplitude: 0.4, frequency: 2 * Math.PI };
  const traced = { ...HOT, observables: ["autocorrelation", "twoTime"] };
  const own = ["coherence", "coherenceImag", "weightedSum", "numberDistribution"];
  const weights = [3, -1, 0, 40, 2, 1];
  for (
    const keys of [
      traced,
      { ...traced, drive },
      { ...traced, method: "cluster", window: [4] },
      { observables: [...own, "autocorrelation"], weights },
      { observables: own, weights, drive },
      { observables: own, weights, method: "cluster", window: [4], boundary: "open" },
      { observables: own, weights: [1, 2, 3, 4], size: [4], dephasing: 0.1 },
      { observables: [...own, "doublons"], weights: [1, 2, 3], size: [3], model: "bose-hubbard", initial: "301" },
    ]
  ) {
    const spec = { size: [6], disorder: 2, interaction: 1, origin: 1, method: "exact", seed: 1, ...keys };
    const found = await meansOf({ ...spec, times: [12], timeAverage: 0.45, tolerance: 1e-8 });
    for (const [name, expected] of await plainAverage(spec, 0.45, 12)) {
      assertClose(found[name], expected, 1e-7, `${name} of ${JSON.stringify(keys)}`);
    }
  }
});

Deno.test("the coherences in a bath, and their averages, are the same by each algorithm", async () => {
  for (const dephasing of [0, 3]) {
    const system = buildSystem(resolveSpec({ size: [5], disorder: 2, interaction: 1, dephasing, seed: 1 }), 0);
    const questions = ["re", "im"].map((part) => ({ kind: "coherence", origin: 1, part }));
    const suited = ALGORITHMS.filter(({ protocol, takes }) =>
      protocol === system.protocol.kind && (takes?.(extentOf(system)) ?? true)
    );
    const found = [];
    for (const { load } of suited) {
      const evolution = (await load())(system);
      const averaged = averagedAnswers(system, evolution, { share: 0.3, tolerance: 1e-9 }, [1, 40], questions);
      found.push([...answersFrom(evolution, [1, 40], questions), ...averaged].map((values) => [...values]));
    }
    assert.equal(found.length, 3);
    for (const other of found) assertClose(other, found[0], 1e-8);
  }
});

Deno.test("in a bath the imaginary coherence is the current that changes the density", async () => {
  const spec = { size: [5], boundary: "open", disorder: 2, interaction: 1, dephasing: 0.3, origin: 2, seed: 1 };
  const times = [1.999, 2, 2.001];
  const found = await meansOf({ ...spec, method: "exact", times, observables: "density,coherence,coherenceImag" });
  // d<n_o>/dt = -2 hopping Σ_x Im <c†_o c_x>, over the neighbours x.
  const slope = (found.density[2][2] - found.density[0][2]) / 0.002;
  assertClose(-(found.coherenceImag[1][1] + found.coherenceImag[1][3]), slope, 1e-6);
  assert.ok(Math.abs(slope) > 0.01);
  assertClose(found.coherence[1][2], found.density[1][2], 1e-12);
});

Deno.test("in a weak bath the coherences under H_eff follow those of the Lindblad equation", async () => {
  const spec = { size: [5], fields: [3, -2, 0.5, -4, 2], interaction: 0, dephasing: 1e-3, origin: 2, seed: 1 };
  const asked = { ...spec, times: [2, 700, 3e4], observables: ["coherence", "coherenceImag"] };
  await assertAlike(asked, { ...asked, method: "exact" }, 5e-4);
  const [damped, free] = await Promise.all([asked, { ...asked, dephasing: 0 }].map(meansOf));
  assert.ok(distance(damped.coherenceImag[1], free.coherenceImag[1]) > 0.02);
});

Deno.test("compare, diagnose, model and a target take infinite temperature", async () => {
  const spec = { size: [6], disorder: 6, times: [1, 1e3], ...HOT };
  const { observables } = await compare({ ...spec, realizations: 20 });
  assert.ok(observables.autocorrelation.meanError.every((error) => error > 0 && error < 0.02));
  const { measuredError } = await diagnose({ ...spec, observables: undefined, realizations: 20 });
  assert.deepEqual(Object.keys(measuredError), ["imbalance", "autocorrelation", "otoc"]);
  assertClose(measuredError.autocorrelation.value, Math.max(...observables.autocorrelation.meanError), 1e-3);
  assert.equal((await model({ ...spec, observables: undefined })).initial, undefined);
  const converged = await simulate({ ...spec, size: [30], observables: "autocorrelation", targetError: 0.01 });
  assert.ok(converged.observables.autocorrelation.stderr.every((error) => error <= 0.01));
});

Deno.test("windows mark the correlators whose two ends they do not hold", async () => {
  const spec = { size: [12], disorder: 6, times: [5], method: "cluster", window: [4], sites: [1, 3, 6], ...HOT };
  const { observables } = await simulate(spec);
  for (const name of ["twoTime", "otoc"]) assert.deepEqual(observables[name].windowsHolding, [2, 1, 0]);
});

Deno.test("what is trivial or undefined for a state is refused, with a state that would do", async () => {
  const hot = { initial: "infinite-temperature" };
  for (
    const [keys, key, message] of [
      [{ observables: "twoTime" }, "observables", /always 0.*initial "infinite-temperature" would do/],
      [
        { ...hot, observables: "entropy" },
        "observables",
        /autocorrelation, twoTime or otoc.*never changes.*"cdw" would do/,
      ],
      [{ ...hot, observables: "imbalance" }, "observables", /got "imbalance".*never changes/],
      [{ ...hot, observables: "density", method: "exact" }, "observables", /never changes/],
      [{ ...hot, observables: "gapRatio" }, "observables", /"cdw" would do/],
      [{ observables: "otoc" }, "observables", /only when initial is "infinite-temperature".*"exact" or "cluster"/],
      [{ observables: "otoc", method: "corrected" }, "observables", /under method "corrected" only when initial/],
      [{ ...HOT, model: "hubbard", method: "exact" }, "initial", /needs sites of two states/],
      [{ observables: "autocorrelation", model: "hubbard", method: "exact" }, "observables", /two states.*"imbalance"/],
      [{ ...HOT, dephasing: 0.1 }, "observables", /in a bath.*initial "random"/],
      [{ observables: "otoc", dephasing: 0.1, method: "exact" }, "observables", /Leave dephasing out/],
      [{ observables: "coherence", model: "xxz" }, "observables", /"fermions" or "bose-hubbard"; got "xxz"/],
      [{ ...HOT, size: [40], method: "cluster", window: [15] }, "window", /at most 4096 many-body states/],
      [{ ...HOT, size: [22], method: "exact" }, "method", /times must be at most about/],
      [{ ...HOT, size: [100000], method: "exact" }, "method", /at most 1024 sites/],
    ]
  ) await assertRefused(() => simulate({ size: [8], disorder: 6, ...keys }), key, message);
});
