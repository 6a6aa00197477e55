/** Rates far below the rounding of the Lindblad equation, against arithmetic with 70 digits. */
import { simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { densityOf } from "../support/density.ts";
import { manyDigitDensity } from "../support/many_digits.ts";

const FIELDS = [1.5, -4.2, 3.1, -0.6];
const chain = (weak) => [[0, 1], [1, 2, weak], [2, 3]];
const exact = (spec) => densityOf({ ...spec, size: spec.fields.length, method: "exact" });

for (
  const [what, keys] of Object.entries({
    "a weak bond": { bonds: chain(1e-4), dephasing: 1e-4, times: [1e3, 3e6, 1e12, 1e14, 1e16, 1e30] },
    "a weaker bond in a strong bath": { bonds: chain(1e-8), dephasing: 0.1, times: [50, 1e9, 1e17, 1e19] },
    "a tiny γ": { bonds: chain(1), dephasing: 1e-13, times: [1e5, 1e15, 3e15, 1e16, 1e28] },
    "strong disorder": {
      bonds: chain(1),
      fields: FIELDS.map((h) => 1e4 * h),
      dephasing: 1e-4,
      times: [1e6, 1e13, 1e14],
    },
    "two flat halves at a high step": {
      bonds: chain(1),
      fields: [0, 0, 1e5, 1e5],
      dephasing: 1,
      times: [1e8, 1e10, 1e11],
    },
    "a slow exchange of spins": {
      model: "hubbard",
      fields: FIELDS.slice(0, 3),
      bonds: [[0, 1], [1, 2, 1e-4]],
      initial: "ud0",
      dephasing: 1e-3,
      times: [1e4, 1e11, 1e13],
    },
    "a total spin that it cannot change": {
      model: "hubbard",
      fields: FIELDS.slice(0, 3),
      bonds: [[0, 1], [1, 2]],
      initial: "ud0",
      dephasing: 1e-10,
      times: [1e12, 1e13, 1e25],
    },
  })
) {
  Deno.test(`a bath relaxes the system at the right rate with ${what}`, async () => {
    const spec = { fields: FIELDS, initial: "1100", interaction: 0.7, ...keys };
    const expected = manyDigitDensity(spec);
    assertClose(await exact(spec), expected, 3e-8);
    // A late time by itself must not lean on the earlier ones.
    assertClose(await exact({ ...spec, times: spec.times.slice(-1) }), expected.slice(-1), 3e-8);
  });
}

Deno.test("a particle crosses a weak bond as 50-digit arithmetic says", async () => {
  const spec = { fields: FIELDS, bonds: chain(1e-4), initial: "1000", interaction: 0, dephasing: 1e-4 };
  const [early, middle, late] = await exact({ ...spec, times: [1e12, 1e14, 1e16], sites: [3] });
  assertClose(early, [0.00273], 5e-6);
  assertClose([middle, late], [[0.1665], [0.25]], 5e-5);
});

Deno.test("at W = 1e4 the average imbalance still decays, with no warning about phases", async () => {
  const spec = { size: 4, disorder: 1e4, interaction: 0, dephasing: 1e-4, method: "exact", times: [1e13, 1e15] };
  const { observables, warnings } = await simulate({ ...spec, realizations: 50, seed: 1 });
  assertClose(observables.imbalance.mean[0], 0, 0.03);
  assertClose(observables.imbalance.mean[1], 0, 1e-8);
  assert.deepEqual(warnings, []);
});

Deno.test("windows in a bath add up to the sum of their many-digit solutions", async () => {
  const fields = [...FIELDS, 2.2].map((h) => 3e3 * h);
  const keys = { interaction: 0, dephasing: 1e-4, times: [1e12, 1e13, 1e14] };
  const expected = keys.times.map(() => fields.map(() => 0));
  for (const [first, end, sign] of [[0, 4, 1], [1, 4, -1], [1, 5, 1]]) {
    const bonds = chain(1).slice(0, end - first - 1);
    const own = manyDigitDensity({
      ...keys,
      bonds,
      fields: fields.slice(first, end),
      initial: "10101".slice(first, end),
    });
    own.forEach((row, t) => row.forEach((n, k) => expected[t][first + k] += sign * n));
  }
  assertClose(
    await densityOf({ ...keys, size: 5, boundary: "open", fields, method: "cluster", window: 4 }),
    expected,
    1e-8,
  );
});

Deno.test("a time that rounding cannot reach is refused", () =>
  assertRefused(
    () => exact({ fields: FIELDS, bonds: chain(1e-13), initial: "1100", dephasing: 1, times: [1e28] }),
    "times",
    /at most about .* has not yet relaxed the system .*; got 1e\+28/,
  ));

Deno.test("so is a time by which rounding would have changed the total spin", () => {
  const spec = { model: "hubbard", fields: FIELDS.slice(0, 3), bonds: [[0, 1], [1, 2, 1e-8]], initial: "ud0" };
  return assertRefused(() => exact({ ...spec, interaction: 2, dephasing: 1, times: [1e19] }), "times", /at most about/);
});
