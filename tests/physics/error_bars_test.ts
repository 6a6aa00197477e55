/** Standard errors, and what is judged by them, against the textbook formulas. */
import { convergenceWarnings } from "../../lib/ensemble/reducers/convergence.ts";
import { Bootstrap } from "../../lib/statistics/bootstrap.ts";
import { Moments } from "../../lib/statistics/moments.ts";
import { Turns } from "../../lib/support/turns.ts";
import { compare, realization } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { range, sum } from "../support/oracle.ts";

const meanOf = (values) => sum(values) / values.length;

function stderrOf(values) {
  const mean = meanOf(values);
  return Math.sqrt(meanOf(values.map((x) => (x - mean) ** 2)) / (values.length - 1));
}

Deno.test("compare gives each method its own standard error", async () => {
  const spec = { size: [6], disorder: 3, interaction: 1, times: [20], realizations: 4, seed: 1 };
  const errorOf = async (method) =>
    stderrOf((await Promise.all(range(4).map((k) => realization({ ...spec, method }, k).observe("imbalance")))).flat());
  const { lbitStderr, exactStderr } = (await compare(spec)).observables.imbalance;
  assertClose([lbitStderr, exactStderr], [await errorOf("lbit"), await errorOf("exact")], 1e-12);
});

Deno.test("the bootstrap of a mean gives its standard error, for three realisations and for more than its groups", async () => {
  for (const count of [3, 1234]) {
    const values = range(count).map((k) => 2 + Math.sin(k * k));
    const bootstrap = new Bootstrap(1);
    for (const value of values) bootstrap.add([value]);
    assertClose(bootstrap.mean(), meanOf(values), 1e-13);
    // Each run of 400 replicas is good to 3.5%, and grouping the realisations adds 3%.
    const error = meanOf(
      (await Promise.all(range(10).map((seed) => bootstrap.errors((mean) => [...mean], seed, new Turns())))).flat(),
    );
    assertClose(error / stderrOf(values), 1, 0.08);
  }
});

Deno.test("a change of window is weighed against its own noise, and given as a share of the value", () => {
  const { spec } = realization({
    size: [12],
    disorder: 6,
    method: "cluster",
    window: [6],
    times: [1],
    realizations: 20,
  });
  /** For an imbalance of 0.5, with the scatter of the value and that of the change. */
  const warningsOf = (change, scatter, changeScatter) => {
    const moments = new Moments(2);
    for (const k of range(20)) moments.add([0.5 + scatter * (-1) ** k, change + changeScatter * (-1) ** k]);
    return convergenceWarnings(spec, moments).join();
  };
  assert.match(warningsOf(0.05, 0.4, 0.01), /^imbalance has not converged.* 10% of the value/);
  assert.equal(warningsOf(0.05, 0.01, 0.4), "");
  assert.equal(warningsOf(0.005, 0, 0), "");
});
