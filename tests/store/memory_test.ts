import { encodeFrame, MANIFEST_POINT } from "../../lib/store/frame.ts";
import { runStored } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { output, ROOT, temporaryDirectory } from "../support/process.ts";

const COUNT = 400;
const SPEC = { size: [200], disorder: 6, observables: ["density"], realizations: COUNT, seed: 1 };

/** A finished study of made-up values, in some number of files. */
async function writeStudy(path, timeCount, files) {
  const spec = { ...SPEC, times: { from: 1, to: 10, count: timeCount } };
  await runStored(path, spec, { shard: { index: COUNT, count: COUNT + 1 } });
  const manifest = Deno.readFileSync(`${path}/run.json`);
  const run = JSON.parse(new TextDecoder().decode(manifest)).id;
  const append = (file, frame) => Deno.writeFileSync(`${path}/data-${file}.lbit`, frame, { append: true });
  for (let realization = 0; realization < COUNT; realization++) {
    const file = realization % files;
    const values = new Float64Array(200 * timeCount).fill(realization);
    if (realization < files) {
      append(file, encodeFrame({ run, point: MANIFEST_POINT, realization: 0, flags: 0 }, manifest));
    }
    append(file, encodeFrame({ run, point: 0, realization, flags: 0 }, new Uint8Array(values.buffer)));
  }
}

/** The bytes of buffers that stay alive while a study is open and averaged, and one of its means. */
async function held(path) {
  const code = `
    import { StoredRun } from "${ROOT}lib/doors/runs.ts";
    const run = await StoredRun.open(${JSON.stringify(path)});
    const mean = (await run.result()).observables.density.mean[0][0];
    gc();
    gc();
    console.log(JSON.stringify({ bytes: Deno.memoryUsage().external, mean, count: run.indices(0).length }));`;
  return JSON.parse(await output([Deno.execPath(), "eval", "-q", "--v8-flags=--expose-gc", code]));
}

for (const [frames, timeCount] of [["small", 2], ["large", 50]]) {
  Deno.test(`reading a study of ${frames} frames takes no more memory for being in many files`, async () => {
    using folder = temporaryDirectory();
    await writeStudy(`${folder.path}/one`, timeCount, 1);
    await writeStudy(`${folder.path}/many`, timeCount, COUNT);
    const one = await held(`${folder.path}/one`);
    const many = await held(`${folder.path}/many`);
    assert.deepEqual([many.mean, many.count], [(COUNT - 1) / 2, COUNT]);
    assert.ok(many.bytes - one.bytes < 6e6, `${many.bytes} against ${one.bytes}`);
  });
}
