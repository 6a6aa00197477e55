/** Warnings and verdicts where noise, or the small size of a probe, could mislead them. */
import { compare, diagnose, simulate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { sum } from "../support/oracle.ts";

Deno.test("one point of 41 at 3.4 standard errors is no alarm, and a change that is real still is", async () => {
  const chain = { size: 50, model: "xxz", anisotropy: 1, initial: "neel", boundary: "open", method: "cluster" };
  const spec = { ...chain, times: "log:10:1500:41", realizations: 24, seed: 1 };
  assert.deepEqual((await simulate({ ...spec, window: 10, disorder: 4 })).warnings, []);
  assert.match((await simulate({ ...spec, window: 6, disorder: 1 })).warnings.join(), /has not converged/);
});

Deno.test("at weak disorder diagnose finds most of the error that compare does on a longer ring", async () => {
  const spec = { size: 12, disorder: 2, interaction: 1, times: [1e3, 1e4, 1e6, 1e8], seed: 1 };
  const { lbit, exact } = (await compare({ ...spec, realizations: 40 })).observables.imbalance;
  const { measuredError, verdict, explanation } = await diagnose({ ...spec, realizations: 200 });
  assert.ok(measuredError.imbalance.value > 0.6 * (sum(lbit) / sum(exact) - 1), JSON.stringify(measuredError));
  assert.deepEqual([verdict, /off by at least/.test(explanation)], ["unreliable", true]);
});
