/** Fields with structure: close levels, wide orbitals, and the quick part of the search in `bench/structured.ts`. */
import { drawCase, FAMILIES, mirrorError } from "../../bench/structured_study.ts";
import { realizationCost } from "../../lib/spec/plan.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { realization, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { structuredFields, structuredFile } from "../support/files.ts";
import { range } from "../support/oracle.ts";

Deno.test("levels 1e-9 apart keep the tolerance, against orbitals in extended precision", async () => {
  const { spec, expected } = JSON.parse(structuredFile("near-degenerate.json"));
  const { observables, warnings } = await simulate(spec);
  assertClose(observables.density.mean, expected.lbit.density, 1e-6);
  assert.deepEqual(warnings.filter((text) => /degenerate|precision/.test(text)), []);
});

Deno.test("under Hartree-Fock, close levels keep the tolerance up to the time that the warning names", async () => {
  const { fields } = JSON.parse(structuredFile("near-degenerate.json")).spec;
  const initial = range(24).map((i) => i % 2);
  const times = [1, 1e2, 1e4, 1e6, 1e8];
  const run = (keys) => simulate({ size: [24], basis: "hartree-fock", times, observables: ["density"], ...keys });
  const own = await run({ fields, initial: initial.join("") });
  const image = await run({ fields: fields.toReversed(), initial: initial.toReversed().join("") });
  const limit = Number(own.warnings.join().match(/Times past (\S+) are beyond/)[1]);
  const trusted = times.filter((time) => time <= limit).length;
  assert.ok(trusted > 1 && trusted < times.length, `the warning names ${limit}`);
  assertClose(
    own.observables.density.mean.slice(0, trusted),
    image.observables.density.mean.slice(0, trusted).map((row) => row.toReversed()),
    2e-6,
  );
});

Deno.test("seeded structured lattices, on both sides of 256 sites, agree with their mirror images or warn", async () => {
  const checked = new Set();
  for (const [seed, sizes] of [[101, [24, 40]], [102, [24, 40]], [103, [260]]]) {
    for (const index of range(Object.keys(FAMILIES).length)) {
      const drawn = drawCase(seed, index, sizes, [1]);
      const ratio = await mirrorError(drawn, 0.5);
      if (typeof ratio !== "number") continue;
      assert.ok(ratio <= 1, `${drawn.family} of seed ${seed} is off by ${ratio} times the tolerance`);
      checked.add(drawn.family).add(sizes[0]);
    }
  }
  assert.deepEqual([...Object.keys(FAMILIES), 260].filter((kind) => !checked.has(kind)), []);
});

Deno.test("binary disorder on 5,000 sites is solved, and matches windows that are cut from it", async () => {
  const fields = structuredFields("binary.txt");
  const keys = { times: [1, 30], observables: ["density"], tolerance: 1e-5 };
  const { mean } = (await simulate({ size: [5000], fields, ...keys })).observables.density;
  for (const first of [1000, 3210]) {
    const piece = { size: [100], boundary: "open", fields: fields.slice(first, first + 100), ...keys, tolerance: 1e-8 };
    const window = await realization(piece).observe("density");
    // Twin levels have no right mixture, but whichever is taken shows only long after these times.
    assertClose(mean.map((row) => row.slice(first + 40, first + 60)), window.map((row) => row.slice(40, 60)), 1e-5);
  }
});

Deno.test("a long lattice whose fields repeat is refused with that cause", () =>
  assertRefused(
    () => simulate({ size: [4200], fields: range(4200).map((i) => [6, -6, 2][i % 3]), times: [1] }),
    "size",
    /fields that repeat, however strong.*"cluster"/,
  ));

Deno.test("the estimate follows the width of the orbitals, and not the spread of the fields", () => {
  const fields = structuredFields("fibonacci.txt");
  const seconds = (keys) => realizationCost(resolveSpec({ size: [260], times: [1, 1e4], ...keys })).seconds;
  const random = realization({ size: [260], disorder: Math.sqrt(3) * Math.abs(fields[0]), seed: 1 }).fields;
  assert.ok(seconds({ fields }) > 40, `Fibonacci fields are estimated at ${seconds({ fields })} s`);
  assert.ok(seconds({ fields: random }) < 1, `random ones of that spread, at ${seconds({ fields: random })} s`);
});
