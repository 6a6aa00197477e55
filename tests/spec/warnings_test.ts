import { simulate } from "../../mod.ts";
import { assert } from "../support/assert.ts";

const warningsOf = async (keys) =>
  (await simulate({ size: [8], disorder: 6, realizations: 2, seed: 1, ...keys })).warnings;

Deno.test("the paper's parameters get no warning", async () => {
  assert.deepEqual(await warningsOf({}), []);
  assert.deepEqual(await warningsOf({ size: [4, 3], disorder: 25 }), []);
});

for (
  const [keys, message] of [
    [{ disorder: 1 }, /disorder is too weak/],
    [{ size: [4, 3] }, /2D needs/],
    [{ size: [1, 8], disorder: 1, tilt: 10 }, /disorder is too weak/],
    [{ interaction: -2 }, /interaction is too large.*Use method "cluster"/],
    // Gaussian fields of deviation 1.7 have the spread of uniform ones at W = 2.94.
    [{ potential: "gaussian", disorder: 1.7 }, /too weak for the method: W = 2.94,/],
    [{ disorder: 0 }, /degenerate in 2 of 2/],
    [{ times: [1e20] }, /precision of one realisation's phases/],
    [{ size: [12], method: "cluster", realizations: 1, times: [1e9] }, /past 1e8 are beyond the precision/],
    [{ times: [1e30] }, /rounding floor/],
    [{ potential: "aubry-andre", disorder: 0.8 }, /not localised/],
    [{ potential: "aubry-andre" }, /does not fit a ring of 8/],
    [{ tilt: 3, boundary: "open" }, /spaces the levels equally/],
    [{ initial: "00000000" }, /lattice is empty/],
  ]
) {
  Deno.test(`warns of ${JSON.stringify(keys)}`, async () => assert.match((await warningsOf(keys)).join("\n"), message));
}
