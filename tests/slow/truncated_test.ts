/** Truncated entropies, through workers, storage, the command and the server. */
import { compare, fit, plot, readRealizations, realization, report, runStored, simulate } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { range, sum } from "../support/oracle.ts";
import { lbit, lbitJson, temporaryDirectory } from "../support/process.ts";

const SPEC = {
  size: [60],
  disorder: 10,
  times: [1e2, 1e4, 1e6],
  observables: ["imbalance", "entropy", "numberEntropy", "mutualInformation"],
  region: [58, 59, 0, 1],
  otherRegion: [2, 3],
  realizations: 4,
  seed: 1,
};
const FLAGS = "--size 60 -W 10 --times 1e2,1e4,1e6 --region 58:60,0:2 -n 4 --seed 1";

Deno.test("no value depends on the workers, the other observables or the order of the times", async () => {
  const spec = { size: [300], disorder: 6, observables: ["entropy", "numberEntropy"], times: "log:1:1e12:13", seed: 2 };
  const shared = await simulate(spec, { workers: 3 });
  assert.deepEqual(shared, await simulate(spec, { workers: 1 }));
  const alone = await realization(spec).observe("numberEntropy", shared.times.toReversed());
  assert.deepEqual(alone.toReversed(), shared.observables.numberEntropy.mean);
});

Deno.test("lostWeight is the mean over the stored realisations, in a study that is sharded and grows", async () => {
  using folder = temporaryDirectory();
  const { otherRegion: _, ...first } = { ...SPEC, observables: ["entropy"] };
  for (const index of [1, 0]) await runStored(folder.path, first, { shard: { index, count: 2 } });
  const whole = await simulate(SPEC);
  assert.deepEqual(await runStored(folder.path, SPEC), whole);
  assert.deepEqual((await report(folder.path)).observables.entropy, whole.observables.entropy);
  const lost = (await Array.fromAsync(readRealizations(folder.path))).map(({ lostWeight }) => lostWeight.entropy);
  const { lostWeight } = whole.observables.entropy;
  assertClose(lostWeight, range(3).map((t) => sum(lost.map((row) => row[t])) / 4), 1e-15);
  assert.ok(lostWeight.every((weight) => weight > 0 && weight < 1e-3));
  assert.equal(whole.observables.imbalance.lostWeight, undefined);
  const { fits } = (await fit(folder.path)).points[0];
  assert.deepEqual(fits.map(({ observable, quantity }) => `${observable} ${quantity}`), [
    "entropy slope against ln t",
    "numberEntropy slope against ln ln t",
    "mutualInformation slope against ln t",
    "imbalance beta",
    ...Array(3).fill("imbalance beta(t)"),
  ]);
  const { mean } = whole.observables.mutualInformation;
  assertClose(fits[2].value, (mean[2] - mean[0]) / Math.log(1e4), 1e-12);
  assert.match(await plot(whole), /number entropy[^]*mutual information/);
});

Deno.test("lostWeight stands beside each mean in every output, and the heading names the region", async () => {
  using folder = temporaryDirectory();
  const printed = async (args) => (await lbit(args, { cwd: folder.path })).stdout;
  const { mean, stderr, lostWeight } = (await simulate(SPEC)).observables.entropy;
  const csv = await printed(`run ${FLAGS} --observe entropy,imbalance --out study --npz a.npz --format csv`);
  const rows = csv.trim().split("\n");
  assert.equal(rows[0], "observable,time,site,mean,stderr,realizations,lostWeight");
  assert.equal(rows[1], `entropy,100,,${mean[0]},${stderr[0]},4,${lostWeight[0]}`);
  assert.match(rows.at(-1), /^imbalance,.*,4,$/);
  assert.match(await printed("report study"), /region=0,1,58,59[^]*entropy +± +lostWeight +imbalance +±\n/);
  assert.match(Deno.readTextFileSync(`${folder.path}/a.npz`), /entropy_lostWeight\.npy/);
});

Deno.test("compare truncates the tested method only, and does not call the tolerance unused", async () => {
  const spec = { size: [8], disorder: 6, times: [10], observables: ["entropy"], seed: 1 };
  const [cut, whole] = [await compare({ ...spec, entropyTolerance: 0.1 }), await compare(spec)];
  assert.deepEqual([cut.warnings, cut.observables.entropy.exact], [[], whole.observables.entropy.exact]);
  assert.notDeepEqual(cut.observables.entropy.lbit, whole.observables.entropy.lbit);
});

Deno.test("the estimated work does not grow with the chain", async () => {
  const [small, large] = await Promise.all(
    [1e3, 1e4].map((size) => lbitJson(`run --size ${size} -W 6 --observe entropy --workers 1 --dry-run`)),
  );
  assertClose(large.seconds / small.seconds, 1, 0.1);
});
