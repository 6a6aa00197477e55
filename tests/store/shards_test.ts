/** A shard reads in proportion to its own work, and still finds all that is its own. */
import { report, runStored, simulate } from "../../mod.ts";
import { assert, fc, forAll } from "../support/assert.ts";
import { range } from "../support/oracle.ts";
import { lbit, lbitJson, output, ROOT, temporaryDirectory } from "../support/process.ts";

const SPEC = { size: 12, disorder: 6, interaction: 0, observables: "density", realizations: 200, seed: 1 };
const COUNT = 40;

const namesIn = (path) => [...Deno.readDirSync(path)].map(({ name }) => name).filter((name) => name.endsWith(".lbit"));

/** The data files that a call opens, and the bytes that it reads of them, in a process of its own. */
async function reading(call) {
  const code = `
    import { report, runStored } from "${ROOT}mod.ts";
    const counted = { opens: 0, bytes: 0 };
    const { openSync } = Deno;
    Deno.openSync = (path, options) => {
      const file = openSync(path, options);
      const readSync = file.readSync.bind(file);
      counted.opens += Number(path.endsWith(".lbit"));
      file.readSync = (buffer) => {
        const count = readSync(buffer);
        counted.bytes += count;
        return count;
      };
      return file;
    };
    await ${call};
    console.log(JSON.stringify(counted));`;
  return JSON.parse(await output([Deno.execPath(), "eval", "-q", code]));
}

Deno.test("the last shard opens no file of another, and of unlabelled files reads only the headers", async () => {
  using folder = temporaryDirectory();
  const { path } = folder;
  for (const index of range(COUNT - 1)) {
    await runStored(path, SPEC, { shard: { index, count: COUNT }, averages: "shard" });
  }
  const stored = namesIn(path).reduce((sum, name) => sum + Deno.statSync(`${path}/${name}`).size, 0);
  const last = `runStored("${path}", {}, { shard: { index: ${COUNT - 1}, count: ${COUNT} }, averages: "shard" })`;
  const labelled = await reading(last);
  assert.ok(labelled.opens <= 3 && labelled.bytes > 0 && labelled.bytes < 3 * stored / COUNT, JSON.stringify(labelled));
  const whole = await reading(`report("${path}")`);
  assert.ok(whole.opens <= 2 * COUNT && whole.bytes < 2.2 * stored, JSON.stringify(whole));

  namesIn(path).forEach((name, k) => Deno.renameSync(`${path}/${name}`, `${path}/data-${k}.lbit`));
  const unlabelled = await reading(last);
  assert.ok(unlabelled.opens <= 3 * COUNT && unlabelled.bytes < stored / 5, JSON.stringify(unlabelled));
  assert.equal(namesIn(path).length, COUNT, "nothing may be computed again");
  assert.deepEqual(await report(path), await simulate(SPEC));
});

Deno.test("whatever shards came before, each realisation is computed once", () => {
  const shard = fc.record({
    count: fc.integer({ min: 1, max: 6 }),
    index: fc.nat(5),
    more: fc.nat(3),
    isTurned: fc.boolean(),
  });
  return forAll(fc.array(shard, { minLength: 3, maxLength: 8 }), 15, async (shards) => {
    using folder = temporaryDirectory();
    let realizations = 3;
    let computed = 0;
    const run = async (disorder, shard) => {
      let own = 0;
      const spec = { size: 4, times: 1, seed: 1, realizations, sweep: { disorder } };
      const result = await runStored(folder.path, spec, { shard, onProgress: ({ total }) => own = total });
      computed += own;
      return [result, spec];
    };
    for (const { count, index, more, isTurned } of shards) {
      realizations += more;
      await run(isTurned ? [8, 6, 4] : [4, 6, 8], { index: index % count, count });
    }
    const [result, spec] = await run([4, 6, 8]);
    assert.equal(computed, 3 * realizations);
    assert.deepEqual(result, await simulate(spec));
  });
});

Deno.test("the command prints a small study whole, and of a large one says that it prints its own part", async () => {
  using folder = temporaryDirectory();
  const shard = (index) => `run --out ${folder.path} --shard ${index}/${COUNT}`;
  const fill = async (indices) => {
    for (const index of indices) {
      await runStored(folder.path, SPEC, { shard: { index, count: COUNT }, averages: "shard" });
    }
  };
  await fill([0]);
  assert.equal((await lbitJson(shard(1))).realizations, 10);
  await fill(range(COUNT - 1));
  const { stdout, stderr } = await lbit(shard(COUNT - 1));
  assert.match(stdout, /the averages are over 5 realisations/);
  assert.match(stderr, /over shard 39\/40 alone.*lbit report averages the whole study/);
});
