/** The terms that an average over time leaves out under H_eff, against the brute-force average of the oracle. */
import { buildSystem } from "../../lib/model/build.ts";
import { findBasis } from "../../lib/solvers/lbit/basis.ts";
import { effectiveAnswers } from "../../lib/solvers/lbit/dynamics.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { questionsOf } from "../../lib/spec/spec.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { realization, simulate } from "../../mod.ts";
import { assert, assertClose, distance } from "../support/assert.ts";
import { dot, oracle, range, sum } from "../support/oracle.ts";

const SHARE = 0.3;

for (const [interaction, time, seed] of [[0.1, 15, 1], [0.1, 150, 2], [1, 60, 3], [1, 150, 4], [0.02, 60, 5]]) {
  Deno.test(`leaving out detuned terms keeps the average around t = ${time} at V = ${interaction}`, async () => {
    const count = 40 + Math.ceil(2 * time);
    const nodes = range(count).map((k) => (2 * k + 1) / count - 1);
    const weights = nodes.map((u) => 2 * Math.cos(Math.PI * u / 2) ** 2 / count);
    const times = nodes.map((u) => time * (1 + SHARE * u));
    const spec = resolveSpec({ size: [6], disorder: 3, interaction, times, observables: ["qfi"], seed });
    const system = buildSystem(spec, 0);
    const basis = await findBasis(system, "anderson", serialExecutor());
    const halfSpans = times.map(() => SHARE * time);
    const [found] = await effectiveAnswers(
      basis,
      times,
      1e-3,
      serialExecutor(),
      questionsOf(spec).questions,
      spec,
      halfSpans,
    );
    const { qfi } = oracle(spec, [...system.fields], [...system.state.occupation]);
    const average = dot(weights, qfi);
    assertClose(dot(weights, found), average, 2e-4);
    assert.ok(distance(found, qfi) > 0.01, "nothing was left out");
  });
}

Deno.test("which terms are left out at one time does not depend on the other times", async () => {
  const one = realization({ size: [20], disorder: 6, timeAverage: SHARE, tolerance: 1e-4, seed: 1 });
  const times = [1, 10, 30, 100, 300, 1e4, 1e9];
  const alone = await Promise.all(times.map((time) => one.observe("qfi", [time])));
  assertClose(await one.observe("qfi", times), alone, 2e-4);
});

Deno.test("late, what is left scatters far less among the sampled times than the QFI does", async () => {
  const fields = realization({ size: [24], disorder: 6, seed: 1 }).fields;
  const keys = { size: [24], fields, observables: ["qfi"], tolerance: 1e-3, seed: 1 };
  const { stderr } = (await simulate({ ...keys, times: [1e4], timeAverage: SHARE, realizations: 40 })).observables.qfi;
  const plain = await realization(keys).observe("qfi", "linear:7e3:1.3e4:40");
  const scatter = Math.sqrt(dot(plain, plain) / 40 - (sum(plain) / 40) ** 2);
  assert.ok(stderr[0] * Math.sqrt(40) < 0.7 * scatter, `${stderr[0] * Math.sqrt(40)} against ${scatter}`);
});
