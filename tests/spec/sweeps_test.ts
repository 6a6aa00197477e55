/** Sweeps over ranges, initial states and boundaries. */
import { sweepFromFlags } from "../../lib/spec/flags.ts";
import { formFields } from "../../lib/spec/form_fields.ts";
import { resolveStudy } from "../../lib/spec/study.ts";
import { plot, report, runStored, simulate } from "../../mod.ts";
import { specOf, textsOf } from "../../server/page/fields.js";
import { assert, assertRefused } from "../support/assert.ts";
import { temporaryDirectory } from "../support/process.ts";

const SPEC = { size: [8], disorder: 6, times: [10], seed: 1 };

Deno.test("a range is written out as the numbers that a user would write", async () => {
  const sweep = { disorder: "linear:2:10:5", interaction: "linear:-0.1:0.2:4", size: "log:4:16:3" };
  const expected = { disorder: [2, 4, 6, 8, 10], interaction: [-0.1, 0, 0.1, 0.2], size: [[4], [8], [16]] };
  assert.deepEqual(resolveStudy({ sweep }).spec.sweep, expected);
  const flags = sweepFromFlags(Object.entries(sweep).map((pair) => pair.join("=")));
  assert.deepEqual(resolveStudy({ sweep: flags }).spec.sweep, expected);
  for (const disorder of ["log:0:1:3", "linear:1:2", "linear:1:2:1", "linear:1:2:1e9", "linear:1:2:2.5"]) {
    await assertRefused(() => simulate({ ...SPEC, sweep: { disorder } }), "sweep", /FROM:TO:COUNT/);
  }
  await assertRefused(() => simulate({ ...SPEC, sweep: { size: "linear:8:15:3" } }), "sweep", /11\.5/);
});

Deno.test("each point of a sweep over states and boundaries is the run of its keys, and a study grows by them", async () => {
  using folder = temporaryDirectory();
  const first = await runStored(folder.path, { ...SPEC, boundary: "open" });
  const sweep = { initial: ["cdw", "random", "repeat:1100"], boundary: ["open", "periodic"] };
  const result = await runStored(folder.path, { ...SPEC, filling: 0.25, sweep });
  assert.deepEqual([result.points[0].observables, await report(folder.path)], [first.observables, result]);
  for (const [k, keys] of result.coordinates.entries()) {
    const filling = keys.initial === "random" ? 0.25 : undefined;
    assert.deepEqual(result.points[k], await simulate({ ...SPEC, ...keys, filling }));
  }
  assert.equal(new Set(result.points.map(({ observables }) => observables.imbalance.mean[0])).size, 6);
  await assertRefused(() => plot(result, { against: "boundary" }), "against", /has a number/);
  const twice = { ...SPEC, size: [3, 2], sweep: { boundary: ["open", "open,open"] } };
  await assertRefused(() => simulate(twice), "sweep", /repeated values of boundary/);
});

Deno.test("semicolons part the values that have commas, in a flag and on the page", () => {
  assert.deepEqual(sweepFromFlags(["boundary=open;periodic,open", "initial=cdw,1100"]), {
    boundary: [["open"], ["periodic", "open"]],
    initial: ["cdw", "1100"],
  });
  const texts = { size: "2x2", boundary: "open,open;periodic,open", disorder: "linear:2:4:2", initial: "1,0,0,1" };
  const { spec } = resolveStudy(specOf(formFields(), texts));
  assert.deepEqual([spec.initial, spec.sweep.boundary.length, spec.sweep.disorder], ["1001", 2, [2, 4]]);
  assert.equal(textsOf(formFields(), spec).boundary, texts.boundary);
});
