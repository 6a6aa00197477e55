/** A stored run that has a `targetError`. */
import { report, runStored, simulate } from "../../mod.ts";
import { assert, assertRefused } from "../support/assert.ts";
import { lbit, lbitJson, temporaryDirectory } from "../support/process.ts";

const SPEC = { size: [8], times: [1, 100], seed: 1, sweep: { disorder: [4, 12] }, observables: ["imbalance", "qfi"] };
const numbers = ({ points }) =>
  points.map(({ realizations, observables, missing }) => [realizations, observables, missing]);
const countOf = ({ points }) => points.reduce((sum, { realizations }) => sum + realizations, 0);

/** The result, and the number of realisations that were computed for it. */
async function counted(directory, spec) {
  let done = 0;
  return [await runStored(directory, spec, { onProgress: (progress) => done = progress.done }), done];
}

Deno.test("a stopped run resumes to the same numbers, and a smaller target extends it", async () => {
  using folder = temporaryDirectory();
  const spec = { ...SPEC, targetError: 0.05 };
  const stop = new AbortController();
  const onProgress = ({ done }) => done >= 20 && stop.abort(new Error("stopped"));
  await assert.rejects(runStored(folder.path, spec, { signal: stop.signal, onProgress, workers: 1 }), /stopped/);
  const partial = await report(folder.path);
  assert.ok(partial.points[1].missing && /targetError = 0.05 .*not be? ?reached|is not reached/.test(partial.warnings));
  const fresh = await simulate(spec);
  assert.deepEqual(await runStored(folder.path, {}), fresh);

  const [extended, done] = await counted(folder.path, { ...SPEC, targetError: 0.03 });
  assert.deepEqual(extended, await simulate({ ...fresh.spec, targetError: 0.03 }));
  assert.deepEqual([done, await report(folder.path)], [countOf(extended) - countOf(fresh), extended]);
  // A larger target, or none, takes nothing away.
  for (const again of [{ targetError: 0.2 }, SPEC]) {
    const [result, more] = await counted(folder.path, again);
    assert.deepEqual([numbers(result), more], [numbers(extended), 0]);
  }
  assert.deepEqual(await report(folder.path), extended);
});

Deno.test("a plain run serves as the pilot of a target, and keeps its tolerances", async () => {
  using folder = temporaryDirectory();
  const spec = { ...SPEC, size: [18], times: [1], observables: ["numberEntropy"], sweep: { disorder: [1.5] } };
  await runStored(folder.path, { ...spec, realizations: 2 });
  const { spec: kept } = await runStored(folder.path, { ...spec, targetError: 0.5, realizations: 3 });
  assert.deepEqual([kept.tolerance, kept.entropyTolerance, countOf(await report(folder.path))], [1e-6, undefined, 3]);
});

Deno.test("a study with a target grows by an observable and by a point, and takes a plain count", async () => {
  using folder = temporaryDirectory();
  const spec = { ...SPEC, targetError: 0.05 };
  await runStored(folder.path, { ...spec, observables: ["imbalance"], sweep: { disorder: [12] } });
  const grown = { ...spec, observables: ["qfi", "imbalance"] };
  assert.deepEqual(numbers(await runStored(folder.path, grown)), numbers(await simulate(grown)));
  const plain = await runStored(folder.path, { ...SPEC, realizations: 200 });
  assert.deepEqual([plain.spec.targetError, countOf(plain), countOf(await report(folder.path))], [undefined, 400, 400]);
});

Deno.test("runs of two seeds pool, and nothing counts as missing between them", async () => {
  using folder = temporaryDirectory();
  const paths = [`${folder.path}/a`, `${folder.path}/b`];
  const first = await runStored(paths[0], { ...SPEC, targetError: 0.1, tolerance: 1e-6 });
  await runStored(paths[1], { ...SPEC, seed: 2, realizations: 1 });
  const pooled = await report(paths);
  assert.deepEqual([countOf(pooled), pooled.points[0].missing], [countOf(first) + 2, undefined]);
});

Deno.test("submit estimates the count from what is stored, and its shards stop there", async () => {
  using folder = temporaryDirectory();
  const options = { cwd: folder.path };
  const flags = "--size 8 --times 1,100 --seed 1 --sweep disorder=4,12 --out study";
  const upTo = async () =>
    /--up-to (\S+)/.exec((await lbit(`submit ${flags} --target-error 0.02 --tasks 2 --dry-run`, options)).stdout)?.[1];
  assert.equal(await upTo(), "16,16");
  await assertRefused(
    () => runStored(`${folder.path}/study`, { ...SPEC, targetError: 0.1 }, { shard: { index: 0, count: 2 } }),
    "shard",
    /lbit submit, or .* --up-to/,
  );
  await lbitJson(`run ${flags} -n 40`, options);
  const counts = await upTo();
  const seconds = async () => (await lbitJson("run --out study --target-error 0.02 --dry-run", options)).seconds;
  const before = await seconds();
  await Promise.all(
    [0, 1].map((k) => lbitJson(`run ${flags} --target-error 0.02 --shard ${k}/2 --up-to ${counts}`, options)),
  );
  const { points, warnings } = await report(`${folder.path}/study`);
  assert.deepEqual([points.map(({ realizations }) => realizations).join(), warnings], [counts, []]);
  assert.ok(points.every(({ observables }) => Math.max(...observables.imbalance.stderr) <= 0.02));
  assert.deepEqual([await upTo(), await seconds() < before], [undefined, true]);
  assert.match((await lbit("run --out study --shard 0/2 --up-to 5", options)).stderr, /up-to must be .* each of the 2/);
});

Deno.test("a dry run counts only the work that is not stored", async () => {
  using folder = temporaryDirectory();
  const run = (flags) => lbitJson(`run --size 8 -W 6 --workers 1 ${flags}`, { cwd: folder.path });
  await run("-n 30 --out study");
  const [rest, fresh] = await Promise.all([run("-n 100 --out study --dry-run"), run("-n 70 --dry-run")]);
  assert.equal(rest.seconds, fresh.seconds);
});
