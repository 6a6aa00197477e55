/** Known statistics of H_eff, which take a thousand realisations to show. */
import { compare, diagnose } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";

Deno.test("the entropy of one realisation dephases from the exact one, and its average does not", async () => {
  const spec = {
    size: [8],
    disorder: 6,
    interaction: 0.01,
    times: [10, 1e10],
    observables: ["entropy"],
    realizations: 1500,
  };
  const { meanError, sampleError } = (await compare({ ...spec, seed: 1 })).observables.entropy;
  assert.ok(sampleError[0] < 0.03 && sampleError[1] > 0.18 && sampleError[1] < 0.27, String(sampleError));
  assert.ok(Math.max(...meanError) < 0.03, String(meanError));
});

Deno.test("the resonance probability falls as 1/L², with about 0.028 resonances a site", async () => {
  for (const [length, probability] of [[16, 1.2e-4], [32, 3e-5], [64, 7e-6]]) {
    const found = await diagnose({ size: [length], disorder: 6, times: [1e4], realizations: 16000 / length, seed: 1 });
    assertClose(found.resonanceProbability, probability, 3 * found.stderr.resonanceProbability);
    assertClose(found.resonancesPerSite, 0.028, 3 * found.stderr.resonancesPerSite);
    assert.equal(found.verdict, "reliable");
  }
  assert.equal((await diagnose({ size: [16], disorder: 1, realizations: 100, seed: 1 })).verdict, "unreliable");
});
