/** Infinite-time averages where levels coincide, against the density itself averaged over a long time. */
import { realization } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { range, sum } from "../support/oracle.ts";

const COUNT = 20000;
/** A smooth window makes the average of each oscillation fall faster than any power of its length. */
const window = range(COUNT).map((k) => Math.sin(Math.PI * k / COUNT) ** 4);
const CLEAN = { size: [7], disorder: 0, initial: "1101000", times: [0, 2], tolerance: 0 };

for (const [method, interaction] of [["lbit", 0], ["exact", 0], ["exact", 0.8]]) {
  Deno.test(`a clean ring at V = ${interaction} fluctuates about its true average under ${method}`, async () => {
    const one = realization({ ...CLEAN, method, interaction });
    const history = await one.observe("density", range(COUNT).map((k) => 0.5 * k));
    const average = range(7).map((site) => sum(history.map((row, k) => window[k] * row[site])) / sum(window));
    const expected = (await one.observe("density")).map((row) => sum(row.map((n, i) => (n - average[i]) ** 2)) / 7);
    assertClose(await one.observe("fluctuation"), expected, 1e-6);
  });
}
