/** The verdict of `diagnose` rests on a measured error, and a run's warnings on the fields from site to site. */
import { drawCase, FAMILIES, judgeCase } from "../../bench/structured_study.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { specWarnings } from "../../lib/spec/warnings.ts";
import { compare, diagnose, realization, simulate } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { structuredFields } from "../support/files.ts";
import { range } from "../support/oracle.ts";

const times = [1, 10, 1e2, 1e3, 1e4];
const open = (name) => {
  const fields = structuredFields(name);
  return { size: [fields.length], boundary: "open", fields, times };
};
const warningsOf = (spec) => specWarnings(resolveSpec(spec));

Deno.test("a ramp, a tilt, a vacancy and a trap are not reliable, however wide the spread of their fields", async () => {
  const tilted = { size: [10], boundary: "open", disorder: 0, tilt: 3, times };
  for (const spec of [open("ramp.txt"), tilted, open("vacancy.txt")]) {
    assert.equal((await diagnose(spec)).verdict, "unreliable", JSON.stringify(spec));
  }
  assert.notEqual((await diagnose(open("trap.txt"))).verdict, "reliable");
});

Deno.test("a run warns of fields that are flat, even or repeating from site to site", () => {
  assert.match(warningsOf(open("ramp.txt")).join(), /spaces the levels equally/);
  for (const name of ["vacancy.txt", "trap.txt", "binary.txt", "fibonacci.txt"]) {
    assert.match(warningsOf(open(name)).join(), /too weak for the method, however wide its spread/, name);
  }
});

Deno.test("ordinary strong disorder raises no false alarm", async () => {
  for (const [size, disorder] of [[[12], 6], [[48], 6], [[300], 4], [[1000], 10], [[12, 12], 25]]) {
    const warned = range(40).filter((seed) => {
      const { fields } = realization({ size, disorder, seed });
      return warningsOf({ size, fields, times }).some((text) => /however wide|equally/.test(text));
    });
    assert.deepEqual(warned, [], `W = ${disorder} on ${size}`);
  }
  const found = await diagnose({ size: [48], disorder: 6, realizations: 30, seed: 1 });
  assert.equal(found.verdict, "reliable", found.explanation);
  assert.deepEqual(found.warnings, []);
  assert.deepEqual(found.probes, { size: [8], count: 180 });
  assert.ok(Object.values(found.measuredError).every(({ stderr }) => stderr > 0));
});

Deno.test("a sample that is too small to be within a tenth at every time is not reliable, and is told so", async () => {
  const found = await diagnose({ size: [16], disorder: 6, realizations: 20, seed: 1 });
  assert.equal(found.verdict, "qualitative");
  assert.match(found.explanation, /sample is too small/);
  assert.deepEqual(found.warnings, []);
});

Deno.test("on a small lattice the measured error is the one that compare finds", async () => {
  const spec = { size: [8], disorder: 4, interaction: 0.3, times, realizations: 6, seed: 3, tolerance: 1e-9 };
  const { measuredError } = await diagnose(spec);
  const { observables } = await compare({ ...spec, observables: Object.keys(measuredError) });
  for (const [name, { value, time }] of Object.entries(measuredError)) {
    const { meanError } = observables[name];
    assertClose(value, Math.max(...meanError), 1e-6, name);
    assert.equal(time, times[meanError.indexOf(Math.max(...meanError))]);
  }
});

Deno.test("no seeded structured lattice is reliable where compare finds more than a tenth", async () => {
  const verdicts = new Set();
  for (const index of range(3 * Object.keys(FAMILIES).length)) {
    const drawn = drawCase(104, index, [6, 8], [1, 10]);
    const { verdict, error = 0 } = await judgeCase(drawn, Infinity);
    assert.ok(error <= 0.1, `case ${index}, ${drawn.family}, is off by ${error}`);
    verdicts.add(verdict);
  }
  assert.equal(verdicts.size, 3);
});

Deno.test("workers, which see only their own rows of an explicit ensemble, give its numbers", async () => {
  const drawn = { size: [10], disorder: 6, seed: 1 };
  const fields = range(12).map((index) => realization(drawn, index).fields);
  const [own, same] = [{ size: [10], fields }, { ...drawn, realizations: 12 }].map((spec) => ({ ...spec, times }));
  const options = { workers: 2 };
  assert.deepEqual((await diagnose(own, options)).measuredError, (await diagnose(same, options)).measuredError);
  for (const keys of [{ method: "exact" }, { method: "corrected", window: [8] }]) {
    const [a, b] = [await simulate({ ...own, ...keys }, options), await simulate({ ...same, ...keys }, options)];
    assert.deepEqual(a.observables, b.observables);
  }
});
