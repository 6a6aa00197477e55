/** Any terms, circuits and tilted spins, against Taylor series that share no code with the solvers. */
import { buildSystem } from "../../lib/model/build.ts";
import { extentOf } from "../../lib/solvers/exact/algorithms/extent.ts";
import { ALGORITHMS } from "../../lib/solvers/exact/algorithms/table.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { model, simulate, spectrum } from "../../mod.ts";
import { assert, assertAlike, assertClose, fc, forAll, uniform } from "../support/assert.ts";
import { eigen, range, sum } from "../support/oracle.ts";
import { applied, copiesOf, evolved, overlap, spinAlong, stateAt, tiltedState } from "../support/spin_oracle.ts";

const listOf = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });
const meanOf = async (spec, name) => (await simulate({ ...spec, observables: [name] })).observables[name].mean;

/** Families that keep Sᶻ, that keep its parity, that are real, and that have none of these. */
const FAMILIES = [
  ["XX+YY", "ZZ", "XY-YX", "ZZZ", "Z"],
  ["XX", "YY", "XY", "ZZ", "XZX", "YZX"],
  ["X", "ZZ", "YY", "XZ", "YXY"],
  ["X", "Y", "Z", "XY", "ZY", "YYY", "XZYX"],
];

/** A spec whose terms list their places and values. */
const specs = fc.tuple(fc.integer({ min: 4, max: 7 }), fc.constantFrom(...FAMILIES)).chain(([sites, family]) => {
  const copy = fc.tuple(fc.shuffledSubarray(range(sites), { minLength: 4, maxLength: 4 }), uniform(-1, 1));
  const term = fc.tuple(fc.constantFrom(...family), listOf(copy, 3), fc.nat(2));
  return fc.tuple(
    listOf(term, 4),
    fc.boolean(),
    fc.oneof(listOf(uniform(0, 3), sites), listOf(fc.constantFrom(0, Math.PI), sites)),
    listOf(uniform(-3, 3), sites),
    listOf(uniform(-2, 2), sites),
  ).map(([drawn, isCircuit, theta, phi, fields]) => {
    const [terms, steps] = [{}, [["fields"], [], []]];
    drawn.forEach(([sumOfLetters, copies, step], k) => {
      for (const [, sign, operator] of sumOfLetters.matchAll(/([+-]?)(\w+)/g)) {
        const places = copies.map(([place]) => place.slice(0, operator.length));
        terms[operator + k] = { operator, places, values: copies.map(([, value]) => sign === "-" ? -value : value) };
        steps[step].push(operator + k);
      }
    });
    const isSharp = theta.every((angle) => angle % Math.PI === 0);
    const spec = {
      size: [sites],
      model: "spins",
      method: "exact",
      terms,
      fields,
      steps: isCircuit ? steps.filter(({ length }) => length) : undefined,
      initial: isSharp ? theta.map((angle) => angle ? 0 : 1).join("") : { theta, phi },
      times: [0, 1, 3],
    };
    return { spec, start: tiltedState(theta, phi), sites: range(sites) };
  });
});

Deno.test("each algorithm gives the state of the Taylor series, whatever the terms conserve", async () => {
  const used = new Set();
  await forAll(specs, 40, async ({ spec, start, sites }) => {
    const states = spec.times.map((time) => stateAt(spec, time, start));
    for (const [name, axis] of [["magnetization", "Z"], ["magnetizationX", "X"], ["magnetizationY", "Y"]]) {
      const expected = states.map((state) => sites.map((site) => spinAlong(axis, site, state)));
      // Where it vanishes by symmetry, it may be refused.
      if (axis !== "Z" && expected.flat().every((value) => Math.abs(value) < 1e-12)) continue;
      assertClose(await meanOf(spec, name), expected, 1e-9, name);
    }
    const system = buildSystem(resolveSpec({ ...spec, observables: ["density"] }), 0);
    const weights = states.map((state) => state.map(([re, im]) => re * re + im * im));
    const purities = weights.map((all) => sum(all.map((weight) => weight ** 2)));
    for (const { name, protocol, takes, load } of ALGORITHMS) {
      if (protocol !== system.protocol.kind || takes?.(extentOf(system)) === false) continue;
      const found = [];
      (await load())(system).eachSnapshot(
        spec.times,
        (now) => found.push(sum([...now.probabilities()].map((p) => p * p))),
      );
      assertClose(found, purities, 1e-9, name);
      used.add(name);
    }
  });
  for (const name of ["diagonalisation", "series of strings", "sparse series", "gate by gate", "circuit states"]) {
    assert.ok(used.has(name), name);
  }
});

Deno.test("the correlators at infinite temperature are the traces of the Taylor series", () =>
  forAll(specs.filter(({ sites }) => sites.length === 4), 6, async ({ spec, start, sites }) => {
    const z = (site, state) => applied([["Z", [site], 1]], state);
    const later = (site, state) => stateAt(spec, -1, z(site, stateAt(spec, 1, state)));
    const basis = start.map((_, s) => start.map((_, other) => [+(other === s), 0]));
    const expected = sites.map((x) => sum(basis.map((state) => overlap(z(1, state), later(x, state)))) / basis.length);
    const hot = { ...spec, initial: "infinite-temperature", times: [1], origin: 1 };
    assertClose(await meanOf(hot, "twoTime"), [expected], 1e-9);
  }));

const ISING = { size: [6], model: "spins", disorder: 2, seed: 3, method: "exact", boundary: "open" };
const KICKED = {
  ...ISING,
  terms: "kick:X,strength=1.3 ising:ZZ,strength=-0.8,disorder=0.4",
  steps: "kick,ising+fields",
};

Deno.test("an XXZ model written as terms has the numbers of model xxz", async () => {
  const terms = "x:XX,strength=0.25 y:YY,strength=0.25 z:ZZ,strength=0.175";
  for (
    const keys of [
      { size: [8], method: "exact", observables: ["density", "qfi", "entropy", "numberEntropy", "fluctuation"] },
      { size: [14], method: "cluster", window: [6], timeAverage: 0.3, observables: ["imbalance", "covariance"] },
      { size: [4, 3], method: "cluster", window: [3, 2], initial: "random-bloch", observables: ["magnetizationY"] },
      { size: [6], method: "exact", drive: { amplitude: 0.4, frequency: 5 }, observables: ["density"] },
      { size: [9], method: "cluster", window: [4], dephasing: 0.1, observables: ["density"] },
      { size: [5], bonds: [[0, 1], [1, 3, 0.5, 2], [2, 4], [3, 4]], method: "exact", observables: ["density"] },
      { size: [8], times: undefined, observables: ["gapRatio", "eigenstateEntropy"] },
    ]
  ) {
    const spec = { disorder: 3, seed: 2, times: [0.5, 40, 1e4], ...keys };
    await assertAlike({ ...spec, model: "spins", terms }, { ...spec, model: "xxz", anisotropy: 0.7 }, 1e-9);
  }
});

Deno.test("windows are exact for a circuit whose light cone they hold, also where the kicks turn the spins over", async () => {
  const spec = { ...KICKED, size: [10], times: [1, 2, 3], observables: ["magnetization", "magnetizationY"] };
  await assertAlike(spec, { ...spec, method: "cluster", window: [7] }, 1e-10);
  const perfect = {
    ...spec,
    "terms.kick.strength": Math.PI / 2,
    times: [1e6, 1e6 + 1],
    method: "cluster",
    window: [3],
  };
  assertClose(await meanOf(perfect, "autocorrelation"), [1, -1], 1e-8);
});

Deno.test("the average over time of a circuit is that of the periods an even number away", async () => {
  const [time, share] = [40, 0.3];
  const periods = range(13).map((k) => 28 + 2 * k);
  const weights = periods.map((t) => Math.cos(Math.PI * (t - time) / (2 * share * time)) ** 2);
  for (const keys of [{}, { size: [9], method: "cluster", window: [4] }, { initial: "tilted:1:2" }]) {
    for (const name of ["magnetization", "magnetizationX"]) {
      const all = await meanOf({ ...KICKED, ...keys, times: periods }, name);
      const expected = all[0].map((_, x) => sum(all.map((row, t) => weights[t] * row[x])) / sum(weights));
      assertClose(await meanOf({ ...KICKED, ...keys, times: [time], timeAverage: share }, name), [expected], 1e-6);
    }
  }
});

/** The eigenvalues of a Hermitian operator, from the real matrix [[Re, -Im], [Im, Re]], which has each twice. */
function levelsOf(operator, dimension) {
  const columns = [[1, 0], [0, 1]].flatMap((unit) =>
    range(dimension).map((s) => operator(range(dimension).map((other) => other === s ? unit : [0, 0])))
  );
  const { values } = eigen(columns.map((column) => [0, 1].flatMap((part) => column.map((entry) => entry[part]))));
  return [...values].sort((a, b) => a - b).filter((_, k) => k % 2);
}

function gapRatioOf(levels) {
  const gaps = levels.slice(1).map((level, k) => level - levels[k]);
  return sum(gaps.slice(1).map((gap, k) => Math.min(gap, gaps[k]) / Math.max(gap, gaps[k]))) / (gaps.length - 1);
}

/** The spec that `model` prints, with the fields and the values that were drawn. */
async function drawn(spec) {
  const { fields, terms } = await model(spec);
  return { ...spec, disorder: undefined, seed: 99, fields, terms };
}

Deno.test("the gap ratio of a complex H and of a circuit are those of their dense matrices", async () => {
  const terms = "a:XY,strength=0.5 b:X,disorder=0.7 c:ZZ,strength=0.3 d:Y,strength=0.2";
  const spec = await drawn({ ...ISING, size: [5], terms });
  const ratioOf = async (input) => (await spectrum({ ...input, fraction: 1 })).observables.gapRatio.mean;
  const levels = levelsOf((state) => applied(copiesOf(spec), state), 32);
  assertClose(await ratioOf(spec), gapRatioOf(levels), 1e-8);
  // One short step has these levels for its quasi-energies, on a circle.
  const scaled = (term) => ({ ...term, values: term.values.map((value) => value * 1e-3) });
  const short = {
    ...spec,
    fields: spec.fields.map((field) => field * 1e-3),
    terms: Object.fromEntries(Object.entries(spec.terms).map(([name, term]) => [name, scaled(term)])),
    steps: "a+b+c+d+fields",
  };
  assertClose(
    await ratioOf(short),
    gapRatioOf([...levels, ...levels.slice(0, 2).map((level) => level + 2e3 * Math.PI)]),
    1e-6,
  );
});

Deno.test("a symmetry that the terms leave is warned of in a spectrum", async () => {
  const warningsOf = async (keys) => (await spectrum({ ...ISING, ...keys })).warnings.join();
  const terms = "x:X,disorder=1 z:ZZ,disorder=1 y:XX,strength=0.3";
  assert.match(await warningsOf({ terms, disorder: 0 }), /symmetry/);
  assert.doesNotMatch(await warningsOf({ terms }), /symmetry/);
});

Deno.test("the terms that model prints rerun, and no term changes the copies of another", async () => {
  const spec = { ...KICKED, times: [5], observables: ["magnetization"], initial: "tilted:1" };
  await assertAlike(spec, await drawn(spec), 1e-12);
  const { terms } = await model({
    ...spec,
    "terms.a.operator": "Y",
    "terms.a.disorder": 1,
    steps: "a+kick,ising+fields",
  });
  assert.deepEqual(terms.ising, (await model(spec)).terms.ising);
  assert.ok(
    terms.ising.values.every((value) => Math.abs(value + 0.8) <= 0.4) && new Set(terms.ising.values).size === 5,
  );
});

Deno.test("a drive modulates the fields of any terms", async () => {
  const drive = { amplitude: 0.4, frequency: 2 * Math.PI };
  const spec = await drawn({ ...ISING, size: [4], terms: "a:XY,strength=0.5 b:X,disorder=0.7", initial: "tilted:1:2" });
  let state = tiltedState([1, 1, 1, 1], [2, 2, 2, 2]);
  const slices = 400;
  for (const k of range(slices)) {
    const factor = 1 + drive.amplitude * Math.cos(drive.frequency * (k + 0.5) / slices);
    state = evolved(copiesOf({ ...spec, fields: spec.fields.map((field) => factor * field) }), 1 / slices, state);
  }
  const expected = range(4).map((site) => spinAlong("X", site, state));
  assertClose(await meanOf({ ...spec, drive, times: [1] }, "magnetizationX"), [expected], 1e-5);
});

Deno.test("random-bloch is uniform on the sphere", async () => {
  const spec = { size: [3000], model: "xxz", disorder: 1, seed: 1, method: "cluster", window: [2], times: [0] };
  for (const name of ["magnetization", "magnetizationX", "magnetizationY"]) {
    const [values] = await meanOf({ ...spec, initial: "random-bloch" }, name);
    assertClose([1, 2].map((power) => sum(values.map((value) => value ** power)) / 3000), [0, 1 / 12], 0.015, name);
    assertClose(values.filter((value) => value > 0.25).length / 3000, 0.25, 0.03, name);
  }
});

Deno.test("windows keep the fluctuations of a region's whole number of particles where that is not fixed", async () => {
  const theta = range(12).map((site) => 0.3 + 0.2 * site);
  const spec = { size: [12], model: "xxz", disorder: 3, times: [0, 5], method: "cluster", window: [4], region: "0:12" };
  // The total is conserved, and at the start each spin adds its own variance to it.
  const variance = sum(theta.map((angle) => Math.sin(angle) ** 2 / 4));
  assertClose(await meanOf({ ...spec, initial: { theta } }, "numberVariance"), [variance, variance], 1e-10);
});
