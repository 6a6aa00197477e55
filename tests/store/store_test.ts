import { readRealizations, realization, report, runStored, simulate } from "../../mod.ts";
import { assert, assertRefused, fc, forAll, uniform } from "../support/assert.ts";
import { execute, finish, lbit, lbitCommand, lbitJson, start, temporaryDirectory, until } from "../support/process.ts";

const SPEC = { size: [8], disorder: 6, times: [1, 1e6], observables: ["qfi", "density"], realizations: 12, seed: 3 };
const whole = await simulate(SPEC);

const filesIn = (path) => [...Deno.readDirSync(path)].map(({ name }) => `${path}/${name}`).sort();
const snapshot = (path) => filesIn(path).map((file) => [file, Deno.readFileSync(file)]);

Deno.test("SIGINT and SIGTERM keep what is finished, and report works meanwhile", async () => {
  for (const [signal, status] of [["SIGINT", 130], ["SIGTERM", 143]]) {
    using folder = temporaryDirectory();
    const child = start(lbitCommand(`run --size 16 -W 6 --observe qfi -n 1000000 --out ${folder.path}`));
    const seen = await until(() => report(folder.path).then(({ realizations }) => realizations, () => 0));
    child.kill(signal);
    const { code, stderr } = await finish(child);
    assert.equal(code, status);
    assert.match(stderr, /the same command resumes/);
    assert.ok((await report(folder.path)).realizations >= seen);
  }
});

Deno.test("a write that fails half-way, as on a full disk, loses only the work in flight", async () => {
  using folder = temporaryDirectory();
  const command = lbitCommand(`run - -n 200 --out ${folder.path}`);
  const input = JSON.stringify(SPEC);
  const { code, stderr } = await execute(["sh", "-c", 'trap "" XFSZ; ulimit -f 16; exec "$@"', "sh", ...command], {
    input,
  });
  assert.equal(code, 1);
  assert.match(stderr, /^lbit: cannot write to .* the same command resumes/m);
  const { realizations } = await report(folder.path);
  assert.ok(realizations > 10 && realizations < 200);
  assert.deepEqual(await runStored(folder.path, {}), await simulate({ ...SPEC, realizations: 200 }));
});

const DAMAGE = {
  truncate: (bytes, at) => bytes.subarray(0, at),
  flip: (bytes, at) => bytes.with(at, bytes[at] ^ 4),
  zero: (bytes, at) => bytes.fill(0, at, at + 300),
  cut: (bytes, at) => Uint8Array.of(...bytes.subarray(0, at), ...bytes.subarray(at + 7)),
};

Deno.test("damaged files are never averaged, and resuming repairs them", () =>
  forAll(
    fc.tuple(fc.constantFrom(...Object.keys(DAMAGE)), fc.constantFrom([0], [0], [1], [0, 1]), uniform(0, 0.999)),
    80,
    async ([kind, files, place]) => {
      using folder = temporaryDirectory();
      await runStored(folder.path, SPEC);
      const before = await Array.fromAsync(readRealizations(folder.path));
      for (const path of files.map((k) => filesIn(folder.path)[k])) {
        const bytes = Deno.readFileSync(path);
        Deno.writeFileSync(path, DAMAGE[kind](bytes, Math.floor(place * bytes.length)));
      }
      if (files.length === 1) {
        for await (const kept of readRealizations(folder.path)) assert.deepEqual(kept, before[kept.index]);
      }
      assert.deepEqual(await runStored(folder.path, SPEC), whole);
    },
  ));

Deno.test("a larger n extends a run, with the stored seed, in few files", async () => {
  using folder = temporaryDirectory();
  await runStored(folder.path, { ...SPEC, realizations: 5 });
  assert.deepEqual(await runStored(folder.path, { ...SPEC, seed: undefined }), whole);
  const before = snapshot(folder.path);
  assert.deepEqual(await runStored(folder.path, SPEC), whole);
  assert.deepEqual([snapshot(folder.path), before.length], [before, 3]);
  const last = (await Array.fromAsync(readRealizations(folder.path))).at(-1);
  assert.deepEqual(last.observables.density, await realization(SPEC, 11).observe("density"));
});

Deno.test("another spec is refused by its keys, and leaves the directory untouched", async () => {
  using folder = temporaryDirectory();
  await runStored(folder.path, SPEC);
  const before = snapshot(folder.path);
  const input = JSON.stringify({ ...SPEC, disorder: 7, seed: 4, realizations: 50 });
  const { code, stderr } = await lbit(`run - --out ${folder.path}`, { input });
  assert.equal(code, 2);
  assert.match(stderr, /disorder is 6 there, not 7; seed is 3 there, not 4/);
  assert.deepEqual(snapshot(folder.path), before);
});

Deno.test("shards that start together in one directory agree on a seed", async () => {
  using folder = temporaryDirectory();
  await Promise.all(
    [0, 1, 2, 3].map((k) => lbitJson(`run --size 8 --sweep disorder=4,6,8 -n 7 --out ${folder.path} --shard ${k}/4`)),
  );
  const merged = await lbitJson(`report ${folder.path}`);
  assert.deepEqual(merged, await simulate(merged.spec));
});

Deno.test("directories merge with each realisation counted once, and the missing ones named", async () => {
  using folder = temporaryDirectory();
  const shard = async (index, count) => {
    await runStored(`${folder.path}/${index}-${count}`, SPEC, { shard: { index, count } });
    return `${folder.path}/${index}-${count}`;
  };
  const paths = [await shard(0, 2), await shard(1, 3)];
  const partial = await report([...paths, paths[0]]);
  assert.deepEqual([partial.realizations, partial.missing], [8, [[3, 3], [5, 5], [9, 9], [11, 11]]]);
  assert.match(partial.warnings.at(-1), /4 of 12 realisations are missing: 3, 5, 9, 11/);
  assert.deepEqual(await report([await shard(1, 2), ...paths]), whole);
  await runStored(`${folder.path}/other`, { ...SPEC, disorder: 7, seed: 4 });
  await assertRefused(() => report([paths[0], `${folder.path}/other`]), "disorder", /another spec/);
  await assertRefused(() => shard(2, 2), "shard", /got "2\/2"/);
});

Deno.test("a run stored in format 1 opens whole", async () => {
  const path = new URL("../fixtures/stored/format-1", import.meta.url).pathname;
  const { spec, observables } = JSON.parse(Deno.readTextFileSync(`${path}.json`));
  const found = await report(path);
  assert.deepEqual([found.spec, found.observables], [spec, observables]);
});
