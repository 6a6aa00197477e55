/** A realisation that is too entangled for the budget of work. */
import { readRealizations, report, runStored } from "../../mod.ts";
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
