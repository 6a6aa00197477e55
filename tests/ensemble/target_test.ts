/** `targetError` in the library and the command. */
import { Goal } from "../../lib/ensemble/goal.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { checkFrom, SkewedMoments } from "../../lib/statistics/stopping.ts";
import { PURPOSE, randomStream } from "../../lib/support/random.ts";
import { compare, diagnose, realization, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { range, sum } from "../support/oracle.ts";
import { lbit, lbitJson } from "../support/process.ts";

const SPEC = { size: [8], disorder: 6, times: [1, 100], seed: 1 };
const largestError = ({ observables }) =>
  Math.max(...Object.values(observables).flatMap(({ stderr }) => stderr.flat()));

Deno.test("a run stops at the first fixed count that meets the target, with the numbers of a plain run", async () => {
  const result = await simulate({ ...SPEC, targetError: 0.02 }, { workers: 1 });
  const { realizations, spec } = result;
  const plain = (realizations) => simulate({ ...spec, targetError: undefined, realizations });
  const checks = [...new Set(range(realizations + 1).map(checkFrom))];
  assert.equal(checks.at(-1), realizations);
  assert.ok(largestError(result) <= 0.02 && largestError(await plain(checks.at(-2))) > 0.02);
  assert.deepEqual([result.observables, result.warnings], [(await plain(realizations)).observables, []]);
  assert.deepEqual(await simulate(spec, { workers: 3 }), result);
});

Deno.test("each point of a sweep stops by itself, and the progress follows", async () => {
  const seen = [];
  const { points } = await simulate(
    { ...SPEC, targetError: 0.03, sweep: { size: [6, 48] } },
    { onProgress: (progress) => seen.push(progress) },
  );
  assert.ok(
    points[0].realizations > 2 * points[1].realizations && points.every((point) => largestError(point) <= 0.03),
  );
  const total = points[0].realizations + points[1].realizations;
  assert.deepEqual(seen.at(-1), { done: total, total, fraction: 1, error: largestError(points[1]) });
  assert.ok(seen.slice(0, -1).every(({ done, total, fraction }) => done <= total && fraction < 1));
});

Deno.test("the running skewness is that of the definition", () => {
  const xs = range(50).map((k) => Math.exp(2 * Math.sin(k * k)));
  const moments = new SkewedMoments(1);
  for (const x of xs) moments.add([x]);
  const central = (power) => sum(xs.map((x) => (x - sum(xs) / 50) ** power)) / 50;
  assertClose(moments.skewness(0), central(3) / central(2) ** 1.5, 1e-12);
});

Deno.test("where rare samples are large, nine means in ten still lie within two standard errors", () => {
  const spec = resolveSpec({ ...SPEC, times: [1], targetError: 0.02 });
  // x = u^20, for u uniform in [0, 1], has the mean 1 / 21. Half of its samples are under 1e-6.
  const covered = range(300).filter((seed) => {
    const random = randomStream(seed, 0, PURPOSE.fields);
    const goal = new Goal(spec);
    let total = 0;
    while (goal.due > goal.count) {
      for (const values of range(goal.due - goal.count).map(() => [random() ** 20])) {
        goal.add({ values });
        total += values[0];
      }
    }
    return Math.abs(total / goal.count - 1 / 21) <= 2 * goal.outlook.error;
  });
  assert.ok(covered.length >= 270, String(covered.length));
});

Deno.test("realizations is the most to take, and a target out of reach says so at the first check", async () => {
  const seen = [];
  const onProgress = (progress) => seen.push(progress);
  const capped = await simulate({ ...SPEC, targetError: 1e-3, realizations: 40 }, { onProgress });
  assert.equal(capped.realizations, 40);
  const [, more] = /is not reached: .* after 40 realisations. About (\S+) more .* allows 40/.exec(capped.warnings);
  assertClose(Number(more) / (40 * (largestError(capped) / 1e-3) ** 2), 1, 0.3);
  const early = seen.find(({ warning }) => warning);
  assert.deepEqual([early.done, /out of reach: it needs about \de4/.test(early.warning)], [16, true]);
  const hopeless = await simulate({ ...SPEC, targetError: 1e-7 });
  assert.deepEqual([hopeless.realizations, /About \de12 more .* stopped early/.test(hopeless.warnings)], [16, true]);
  const fields = range(5).map((row) => range(8).map((site) => 6 * Math.sin(row + site * site)));
  assert.equal((await simulate({ size: [8], fields, targetError: 1e-3 })).realizations, 5);
});

Deno.test("a target chooses the tolerances that are not given, and warns of one that is too loose", async () => {
  const chosen = (keys) => {
    const { tolerance, entropyTolerance } = resolveSpec({ ...SPEC, targetError: 0.004, ...keys });
    return [tolerance, entropyTolerance];
  };
  assert.deepEqual(chosen({ observables: ["entropy"] }), [0.008, undefined]);
  assert.deepEqual(chosen({ observables: ["entropy"], size: [22] }), [0.008, 0.0008]);
  assert.deepEqual(chosen({ observables: ["entropy"], size: [22], tolerance: 1e-6 }), [1e-6, undefined]);
  assert.equal((await realization({ ...SPEC, targetError: 0.004 })).spec.tolerance, 0.008);
  const loose = { ...SPEC, targetError: 0.04, tolerance: 0.1 };
  assert.match((await simulate(loose)).warnings.join(), /tolerance = 0.1 may shift the means/);
  assert.deepEqual((await simulate({ ...loose, method: "exact" })).warnings, []);
});

for (
  const keys of [
    { method: "cluster", window: [4], times: [1] },
    { method: "corrected", window: [3], observables: ["qfi", "density"] },
    { drive: { amplitude: 0.3, frequency: 20 }, initial: "random" },
    { method: "exact", size: [4], dephasing: 0.1, disorder: 0, bondDisorder: 0.5 },
    { size: [18], times: [10], observables: ["entropy"], bonds: range(17).map((i) => [i, i + 1]) },
  ]
) {
  Deno.test(`a target is met with ${Object.keys(keys)}`, async () => {
    const result = await simulate({ ...SPEC, ...keys, targetError: 0.1 });
    assert.ok(largestError(result) <= 0.1 && result.realizations >= 16 && result.realizations < 200);
    assert.doesNotMatch(result.warnings.join(), /targetError|olerance/);
  });
}

Deno.test("a comparison goes on until both of its methods meet the target, and keeps its tolerance", async () => {
  const { spec, observables: { imbalance }, realizations } = await compare({ ...SPEC, size: [6], targetError: 0.03 });
  assert.ok(Math.max(...imbalance.lbitStderr, ...imbalance.exactStderr) <= 0.03 && realizations < 200);
  assert.equal(spec.tolerance, 1e-6);
});

Deno.test("a target that has no meaning is refused", async () => {
  const run = (keys) => () => simulate({ ...SPEC, targetError: 0.1, ...keys });
  await assertRefused(run({ targetError: 0 }), "targetError", /from 1e-12 to 1; got 0/);
  await assertRefused(run({ targetError: -0.1 }), "targetError", /got -0.1/);
  await assertRefused(run({ realizations: 1 }), "realizations", /at least 2 with targetError/);
  for (
    const keys of [{ disorder: 0 }, { potential: "aubry-andre", phase: 1 }, { disorder: undefined, fields: range(8) }]
  ) {
    await assertRefused(run(keys), "targetError", /needs something random/);
  }
  await assertRefused(() => diagnose({ ...SPEC, targetError: 0.1 }), "targetError", /left out of a diagnosis/);
});

Deno.test("the command prints the count that it took, and a dry run estimates it from a pilot", async () => {
  const run = "run --size 8 -W 6 --times 1,100 --seed 1 --workers 1";
  const { realizations } = await simulate({ ...SPEC, targetError: 0.03 });
  assert.ok((await lbit(`${run} --target-error 0.03`)).stdout.includes(`over ${realizations} realisations\n`));
  const needed = realizations * (0.03 / 3e-4) ** 2;
  const [estimate, plain] = await Promise.all(
    ["--target-error 3e-4", `-n ${needed} --tolerance 6e-4`].map((flags) => lbitJson(`${run} ${flags} --dry-run`)),
  );
  assertClose(Math.log2(estimate.seconds / plain.seconds), 0, 1);
  assert.match((await lbit(`${run} --target-error 1e-7 --dry-run`)).stderr, /out of reach/);
});
