import { report, spectrum } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { lbit, lbitJson, temporaryDirectory } from "../support/process.ts";

Deno.test("a stored sweep of spectra meets a target, resumes with its own observable, and has a curve for each size", async () => {
  using folder = temporaryDirectory();
  const out = `${folder.path}/levels`;
  const flags = "--sweep size=6,8 --sweep disorder=1,6 -V 1 --fraction 0.5 --observe gapRatio --seed 1";
  await lbitJson(`spectrum ${flags} --target-error 0.03 --out ${out}`);
  const resumed = await lbitJson(`spectrum --target-error 0.015 --out ${out}`);
  assert.deepEqual(resumed, await report(out));
  const keys = {
    sweep: { size: [6, 8], disorder: [1, 6] },
    interaction: 1,
    fraction: 0.5,
    seed: 1,
    targetError: 0.015,
  };
  const fresh = await spectrum({ ...keys, observables: ["gapRatio"] });
  assert.deepEqual(
    resumed.points.map(({ observables }) => observables),
    fresh.points.map(({ observables }) => observables),
  );
  assert.ok(resumed.points.every(({ observables }) => observables.gapRatio.stderr <= 0.015));

  assert.equal((await lbit(`plot ${out} --against disorder -o ${out}.svg`)).code, 0);
  assert.match(Deno.readTextFileSync(`${out}.svg`), /L = 6.*L = 8/s);
  assert.match((await lbit(`report ${out} --over 1:10`)).stderr, /over must be left out, since no observable/);
});
