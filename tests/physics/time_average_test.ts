/** `timeAverage`, against the cases from NumPy and against plain sums over many times. */
import { buildSystem } from "../../lib/model/build.ts";
import { extentOf } from "../../lib/solvers/exact/algorithms/extent.ts";
import { earlyTimeCount } from "../../lib/solvers/exact/algorithms/nodes.ts";
import { ALGORITHMS } from "../../lib/solvers/exact/algorithms/table.ts";
import { answersFrom } from "../../lib/solvers/exact/answers.ts";
import { timeAveraged } from "../../lib/solvers/exact/average/evolution.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { compare, diagnose, realization, report, runStored, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { range, sum } from "../support/oracle.ts";
import { ROOT, temporaryDirectory } from "../support/process.ts";

function runsOf(name) {
  const { spec, expected } = JSON.parse(Deno.readTextFileSync(`${ROOT}tests/fixtures/time-average/${name}.json`));
  return Object.entries(expected).map(([method, values]) => {
    const window = ["cluster", "corrected"].includes(method) ? spec.window : undefined;
    return { spec: { ...spec, method, window, observables: Object.keys(values), seed: 1 }, values };
  });
}

for (const name of ["ring", "heisenberg", "plane", "sampled"]) {
  for (const { spec, values } of runsOf(name)) {
    const isSampled = name === "sampled" || ["lbit", "corrected"].includes(spec.method);
    Deno.test(`the averages of the case ${name} are right under ${spec.method}`, async () => {
      const { observables, warnings } = await simulate({ ...spec, realizations: isSampled ? 150 : 1 });
      assert.doesNotMatch(warnings.join(), /the same one|not used/);
      for (const [observable, expected] of Object.entries(values)) {
        const { mean, stderr } = observables[observable];
        if (!isSampled) assertClose(mean, expected, 1e-6, observable);
        else {
          const errors = stderr.flat();
          const deviations = mean.flat().map((value, k) => (value - expected.flat()[k]) / (errors[k] + 1e-6));
          assertClose(deviations, deviations.map(() => 0), 4, observable);
        }
      }
    });
  }
}

/** The times and weights of the definition: by the midpoint rule, or each period an even number away. */
function definition({ drive }, share, time) {
  const period = drive && 2 * Math.PI / drive.frequency;
  const count = drive ? Math.round(time / period) : NaN;
  const times = drive
    ? range(2 * count + 1).filter((n) => (n - count) % 2 === 0 && Math.abs(n - count) <= share * count).map((n) =>
      n * period
    )
    : range(600).map((k) => time * (1 + share * ((k + 0.5) / 300 - 1)));
  return { times, weights: times.map((t) => Math.cos(Math.PI * (t - time) / (2 * share * time)) ** 2) };
}

const PERIOD = 2 * Math.PI / 7;
const drive = { amplitude: 0.4, frequency: 7 };
const complex = "a:XX,strength=0.3 b:YY,strength=0.3 c:ZZ,strength=0.1 y:Y,values=0.3/0.4/0.5/0.6";

for (
  const [name, keys] of [
    ["fermions", { size: [6], interaction: 1 }],
    ["bosons", { size: [4], model: "bose-hubbard", interaction: 2, initial: "3001" }],
    ["a drive", { size: [5], interaction: 1, drive }],
    ["a weak bath", { size: [4], dephasing: 0.05 }],
    ["a strong bath", { size: [4], dephasing: 8 }],
    ["the Hubbard model in a bath", { size: [2], model: "hubbard", interaction: 3, initial: "ud", dephasing: 8 }],
    ["tilted spins under a complex H", { size: [4], model: "spins", terms: complex, initial: { theta: 1, phi: 2 } }],
  ]
) {
  Deno.test(`every exact algorithm gives the average of the definition for ${name}`, async () => {
    const spec = resolveSpec({ disorder: 3, method: "exact", seed: 1, ...keys });
    const system = buildSystem(spec, 0);
    const questions = [{ kind: "density" }, { kind: "spin" }];
    const suited = ALGORITHMS.filter(({ protocol, takes }) =>
      protocol === system.protocol.kind && (takes?.(extentOf(system)) ?? true)
    );
    const evolutions = await Promise.all(suited.map(async ({ load }) => (await load())(system)));
    assert.ok(evolutions.length >= 2);
    const centres = [2, 9, 12].map((periods) => periods * PERIOD);
    for (const share of [0.45, 1]) {
      const expected = questions.map((question) =>
        centres.flatMap((time) => {
          const { times, weights } = definition(spec, share, time);
          const [all] = answersFrom(evolutions[0], times, [question]);
          const sites = spec.size[0];
          return range(sites).map((site) =>
            sum(weights.map((weight, t) => weight * all[t * sites + site])) / sum(weights)
          );
        })
      );
      evolutions.forEach((evolution, k) => {
        const found = answersFrom(timeAveraged(system, evolution, { share, tolerance: 1e-9 }), centres, questions);
        assertClose(found.map((values) => [...values]), expected, 1e-8, suited[k].name);
      });
    }
  });
}

const SPEC = { size: [8], disorder: 4, interaction: 0.5, times: [30, 0, 1e5], timeAverage: 0.3, seed: 1 };
const densityOf = async (keys) => (await simulate({ ...SPEC, observables: ["density"], ...keys })).observables.density;

Deno.test("a loose tolerance leaves out far levels, and is kept", async () => {
  for (const keys of [{ method: "exact" }, { method: "cluster", size: [12], window: [6] }]) {
    const times = [3, 30, 300, 3e3];
    const [right, loose] = await Promise.all([0, 0.01].map((tolerance) => densityOf({ ...keys, times, tolerance })));
    assertClose(loose.mean, right.mean, 0.01);
    assert.notDeepEqual(loose.mean, right.mean);
  }
});

Deno.test("late averages are the average over infinite time, under a drive too", async () => {
  for (const keys of [{}, { drive }]) {
    const spec = { ...SPEC, ...keys, size: [6], method: "exact", times: [1e9, 1e13] };
    const [late, later] = (await densityOf(spec)).mean;
    assertClose(late, later, 1e-9);
    // Δn² is the mean square distance of the plain density from that average.
    const { density, fluctuation } =
      (await simulate({ ...spec, timeAverage: 0, observables: ["density", "fluctuation"] })).observables;
    assertClose(sum(density.mean[0].map((n, site) => (n - late[site]) ** 2)) / 6, fluctuation.mean[0], 1e-9);
  }
});

Deno.test("under a drive the sampled periods have the weights of the closed form", async () => {
  const keys = {
    size: [4],
    disorder: undefined,
    fields: [2, -1, 0.5, -3],
    interaction: 0,
    drive,
    times: [PERIOD, 9 * PERIOD],
  };
  const exact = await densityOf({ ...keys, timeAverage: 0.6, method: "exact" });
  const { mean, stderr } = await densityOf({ ...keys, timeAverage: 0.6, realizations: 300 });
  assertClose(mean[0], exact.mean[0], 1e-6);
  assertClose(mean[1].map((n, site) => (n - exact.mean[1][site]) / stderr[1][site]), [0, 0, 0, 0], 4);
});

Deno.test("a sampled value depends on neither the other times, the other observables nor the workers", async () => {
  const spec = {
    ...SPEC,
    method: "cluster",
    window: [4],
    observables: ["qfi", "imbalance", "entropy"],
    realizations: 4,
  };
  const { observables } = await simulate(spec, { workers: 2 });
  for (const name of spec.observables) {
    const alone = (await simulate({ ...spec, observables: [name], times: [1e5] }, { workers: 1 })).observables[name];
    assertClose([alone.mean, alone.windowChange.mean], [
      observables[name].mean[2],
      observables[name].windowChange.mean[2],
    ], 1e-9);
  }
  const each = await Promise.all(range(4).map((index) => realization(spec, index).observe("qfi")));
  assertClose(sum(each.map(([value]) => value)) / 4, observables.qfi.mean[0], 1e-12);
});

Deno.test("a plain run is the point at which timeAverage is 0, and a target needs fewer realisations with it", async () => {
  using folder = temporaryDirectory();
  const spec = {
    ...SPEC,
    timeAverage: undefined,
    size: [12],
    method: "cluster",
    window: [4],
    times: [1e6],
    targetError: 0.03,
  };
  const plain = await runStored(folder.path, spec);
  const swept = await runStored(folder.path, { ...spec, sweep: { timeAverage: [0, 0.3] } });
  assert.deepEqual([swept.points[0].observables, await report(folder.path)], [plain.observables, swept]);
  assert.ok(swept.points[1].realizations < plain.realizations / 2);
});

Deno.test("a run says where it only samples, and refuses averages that are out of reach", async () => {
  assert.match((await simulate(SPEC)).warnings.join(), /takes imbalance at a random time.*this run has one/);
  assert.deepEqual((await simulate({ ...SPEC, method: "exact" })).warnings, []);
  const several = { ...SPEC, size: [6], realizations: 4 };
  assert.match(
    (await simulate({ ...several, statistics: "median" })).warnings.join(),
    /are not those of averages over time/,
  );
  assert.match((await compare(several)).warnings.join(), /sampleError includes the oscillations/);
  assert.match((await diagnose(several)).warnings.join(), /timeAverage = 0.3 is not used/);
  await assertRefused(() => simulate({ ...SPEC, timeAverage: 1.5 }), "timeAverage", /from 0 to 1; got 1.5/);
  const late = { ...SPEC, size: [20], method: "exact", times: [1e9] };
  await assertRefused(
    () => simulate(late),
    "method",
    /got 1300000000, which is the last of them times 1 \+ timeAverage/,
  );
  const weakBath = { ...SPEC, size: [4], method: "exact", dephasing: 1e-9, times: [1e9] };
  await assertRefused(() => simulate(weakBath), "timeAverage", /in a bath the 6 many-body states.*"lbit"/);
});

Deno.test("a large system takes its early averages by nodes and its late ones by the spectrum, and they join up", async () => {
  const spec = { size: [11], disorder: 3, interaction: 1, method: "exact", timeAverage: 0.3, seed: 1 };
  const system = buildSystem(realization(spec).spec, 0);
  const times = [0, 0.1, 0.5, 2, 8];
  assert.ok([1, 2, 3, 4].includes(earlyTimeCount(extentOf(system), 0.3, times)));
  const [bySeries, mixed] = [times, [...times, 1e6]].map((own) => realization(spec).observe("density", own));
  assertClose((await mixed).slice(0, -1), await bySeries, 1e-6);
});
