import { simulate } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { withFile } from "../support/files.ts";
import { lbit, lbitJson, temporaryDirectory } from "../support/process.ts";
import { readSiteFile } from "../../cli/files/fields_file.ts";

Deno.test("a table gives its column of weights to weights, and its column of fields to fields", async () => {
  const table = "site,h,weight\n2,-3,30\n0,1,10\n1,5,20\n";
  const spec = { size: [3], times: [2], observables: "weightedSum" };
  const expected = (await simulate({ ...spec, fields: [1, 5, -3], weights: [10, 20, 30] })).observables;
  const found = await withFile(
    "sites.csv",
    table,
    (path) => lbitJson(`run --size 3 --times 2 --observe weightedSum --fields ${path} --weights ${path}`),
  );
  assert.deepEqual(found.observables, expected);
  const frame = { site: [2, 0, 1], h: [-3, 1, 5], w: [30, 10, 20] };
  assert.deepEqual((await simulate({ ...spec, fields: frame, weights: frame })).observables, expected);
  for (
    const [name, text] of [["w.txt", "10\n20\n30\n"], ["w.json", JSON.stringify(frame)], [
      "w.json",
      '{"weights": [10, 20, 30]}',
    ]]
  ) {
    assert.deepEqual(await withFile(name, text, (path) => readSiteFile(path, [3], "weights")), [10, 20, 30]);
  }
  const short = await withFile(
    "w.txt",
    "1\n2\n",
    (path) => lbit(`run --size 3 -W 6 --observe weightedSum --weights ${path}`),
  );
  assert.deepEqual([short.code, /weights.*3/.test(short.stderr)], [2, true]);
});

Deno.test("a truncated distribution is stored, printed with its changes, averaged over times and drawn", async () => {
  using folder = temporaryDirectory();
  const out = `${folder.path}/run`;
  const flags = "--size 30 -W 8 --observe numberDistribution,entropy --times 1,10 -n 2 --seed 1";
  const { axes, observables: { numberDistribution: { mean, lostWeight } } } = await lbitJson(
    `run ${flags} --out ${out}`,
  );
  assert.deepEqual([axes.numberDistribution.change.length, axes.numberDistribution.change[0]], [17, -8]);
  const [header, ...rows] = (await lbit(`report ${out} --format csv`)).stdout.trim().split("\n").map((line) =>
    line.split(",")
  );
  const cell = (row, name) => Number(row[header.indexOf(name)]);
  const row = rows.find((row) => cell(row, "time") === 10 && cell(row, "change") === -1);
  assert.deepEqual([cell(row, "mean"), cell(row, "lostWeight")], [mean[1][7], lostWeight[1]]);
  const over = await lbitJson(`report ${out} --over 1:10`);
  assertClose(over.observables.numberDistribution.mean[7], (mean[0][7] + mean[1][7]) / 2, 1e-15);
  assert.equal((await lbit(`plot ${out} -o ${out}.svg`)).code, 0);
  assert.match(Deno.readTextFileSync(`${out}.svg`), /probability of the change/);
});
