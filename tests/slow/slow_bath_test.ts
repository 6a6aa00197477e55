import { assertClose } from "../support/assert.ts";
import { densityOf } from "../support/density.ts";
import { manyDigitDensity } from "../support/many_digits.ts";

Deno.test("six and eight sites in a bath cross their weak bonds as 70-digit arithmetic says", async () => {
  const fields = [1.5, -2.2, 0.3, 2.9, -1.1, 0.8, -3.3, 4.1];
  for (const [initial, dephasing] of [["111000", 1e-3], ["11110000", 0.5]]) {
    const size = initial.length;
    const bonds = Array.from({ length: size - 1 }, (_, i) => [i, i + 1, { 1: 1e-5, 3: 1e-7 }[i] ?? 1]);
    const keys = { fields: fields.slice(0, size), bonds, initial, interaction: 0, dephasing };
    const spec = { ...keys, times: [1e2, 1e6, 1e12, 1e15, 1e17, 1e19, 1e30] };
    assertClose(await densityOf({ ...spec, size, method: "exact" }), manyDigitDensity(spec), 3e-8, initial);
  }
});
