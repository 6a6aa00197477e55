/** A realisation that is too entangled for the budget of work. */
import { readRealizations, realization, report, runStored, simulate } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { temporaryDirectory } from "../support/process.ts";

Deno.test("it keeps its best value, and the warning has the count, the first time and the bias", async () => {
  using folder = temporaryDirectory();
  const strong = Array.from({ length: 60 }, (_, site) => 20 * Math.sin(site * site));
  const fields = [strong, strong.map((field) => field / 8)];
  const spec = { size: [60], boundary: "open", fields, times: [1e12, 0.1], observables: ["entropy"] };
  const { warnings, observables, realizations } = await runStored(folder.path, spec);
  const warning = warnings.find((text) => text.includes("budget"));
  const [, bias] = /^entropy reached .* in 1 of 2 realisations, first at t = 1e12\..* up to about (\S+),/.exec(warning);
  assert.ok(Number(bias) > 0.005);
  const values = (await Array.fromAsync(readRealizations(folder.path))).map((one) => one.observables.entropy[0]);
  assert.ok(realizations === 2 && values[1] > values[0] + 1);
  assertClose(observables.entropy.mean[0], (values[0] + values[1]) / 2, 1e-14);
  assert.deepEqual((await report(folder.path)).warnings, warnings);
});

Deno.test("orbitals far too wide for a list still give the early entropy, and a warning whose bias covers the error", async () => {
  const chain = { size: [200], boundary: "open", disorder: 1, times: [1], observables: ["entropy"], seed: 1 };
  const { observables: { entropy }, warnings } = await simulate(chain);
  const [, bias] = /budget.* up to about (\S+),/.exec(warnings.join());
  // So early and at so small a V, H_eff is close to H, which 16 sites around the cut solve.
  const fields = realization(chain).fields.slice(92, 108);
  const exact = await simulate({ ...chain, size: [16], disorder: undefined, fields, method: "exact" });
  assertClose(entropy.mean, exact.observables.entropy.mean, Math.min(0.02, Number(bias)));
  assert.ok(entropy.lostWeight[0] <= 1);
});
