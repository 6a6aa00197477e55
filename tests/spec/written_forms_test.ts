/** Masks, written states and tables in a spec, and the warnings of inputs that do not do what they seem to. */
import { model, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { lbit, lbitJson, ROOT } from "../support/process.ts";

const FIELDS = [1.5, -2.2, 0.3, 2.9, -1.1, 0.8];
const SPEC = { size: 6, fields: FIELDS, interaction: 2, times: 5, method: "exact" };
const RING = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 0]];
const warningsOf = async (keys) => (await simulate({ ...SPEC, ...keys })).warnings.join("\n");

Deno.test("a region may be a mask, in digits or in truth values", async () => {
  const mask = [1, 1, 0, 0, 1, 0];
  for (const region of [mask, mask.map(Boolean), "1,1,0,0,1,0", Uint8Array.from(mask)]) {
    assert.deepEqual((await simulate({ ...SPEC, observables: "entropy", region })).spec.region, [0, 1, 4]);
  }
  const line =
    "run -L 6 -W 3 --observe mutualInformation --region 1,1,0,0,1,0 --other-region False,False,True,False,False,True";
  const { spec } = await lbitJson(line);
  assert.deepEqual([spec.region, spec.otherRegion], [[0, 1, 4], [2, 5]]);
  const entropy = (region) => simulate({ ...SPEC, observables: "entropy", region });
  assert.deepEqual((await entropy([1, 0])).spec.region, [0, 1]);
  await assertRefused(() => entropy([1, 1, 0, 0]), "region", /a mask with 6 entries and not 4/);
  await assertRefused(() => entropy(Array(6).fill(false)), "region", /at least one site/);
});

Deno.test("sites may be a mask of truth values, and one of digits is warned of", async () => {
  const density = (sites) => simulate({ ...SPEC, observables: "density", sites });
  assert.deepEqual((await density([true, false, false, true, false, false])).axes.density.site, [0, 3]);
  assert.match((await density([1, 0, 0, 1, 0, 0])).warnings.join(), /read as a list of the sites 0 and 1/);
});

Deno.test("an initial state may be a list of spins, or of more than nine bosons", async () => {
  const hubbard = { size: 4, disorder: 2, seed: 1, model: "hubbard", method: "exact", observables: "magnetization" };
  for (const [list, text] of [[["u", "d", "u", "d"], "udud"], [["u", 0, "2", "d"], "u02d"]]) {
    assert.deepEqual(await simulate({ ...hubbard, initial: list }), await simulate({ ...hubbard, initial: text }));
  }
  const bosons = { size: 2, boundary: "open", fields: [1.5, -2.2], interaction: 0.3, model: "bose-hubbard", times: 5 };
  const result = await simulate({ ...bosons, initial: [10, 0], method: "exact", observables: "density" });
  assertClose(result.observables.density.mean, [[9.96508, 0.03492]], 1e-5);
  assert.deepEqual(await simulate(result.spec), result);
  const cell = await lbitJson("model -L 4 -W 1 --model bose-hubbard --initial repeat:12,0");
  assert.equal(cell.initial, "12,0,12,0");
  await assertRefused(
    () => simulate({ ...SPEC, size: 2, fields: [1, 2], initial: [10, 0] }),
    "initial",
    /only 0 and 1/,
  );
  await assertRefused(() => simulate({ ...bosons, initial: [10], method: "exact" }), "initial", /got/);
  await assertRefused(() => simulate({ ...bosons, initial: "300,0", method: "exact" }), "initial", /at most 255/);
});

Deno.test("an imbalance that cannot change is warned of", async () => {
  for (const keys of [{ model: "bose-hubbard", initial: "repeat:21" }, { model: "hubbard", initial: "ududud" }]) {
    assert.match(await warningsOf(keys), /No site starts empty, so the imbalance is always 1/);
  }
});

Deno.test("times that a drive moves far, or onto one period, keep their rows and are warned of", async () => {
  const drive = { amplitude: 0.3, frequency: 0.2 };
  const { times, warnings } = await simulate({ ...SPEC, drive, times: [1, 2, 5, 10] });
  assert.deepEqual(times, [0, 0, 0, 0]);
  assert.match(warnings.join(), /period here is 31.4: t = 1, 2, 5, 10 move to t = 0\./);
  assert.match(await warningsOf({ drive, times: [20, 1e4] }), /: t = 20 moves to t = 31.4\./);
  assert.match(await warningsOf({ drive, times: [1000, 1010] }), /t = 1000, 1010 move to t = 1010/);
  assert.equal(await warningsOf({ drive, times: [0, 30, 1e4] }), "");
});

Deno.test("a spec takes tables with named columns, matrices and both directions, as a file does", async () => {
  const imbalance = async (keys) => (await simulate({ ...SPEC, ...keys })).observables.imbalance.mean;
  const interaction = [0.5, 1.5, 0.7, 1.2, 0.9, 1.1];
  const columns = { i: RING.map(([i]) => i), j: RING.map(([, j]) => j), interaction };
  for (const bonds of [columns, RING.map(([u, v], k) => ({ Jz: interaction[k], u, v }))]) {
    assertClose(await imbalance({ bonds }), [0.604383], 1e-6);
  }
  const matrix = FIELDS.map((_, i) => FIELDS.map((_, j) => Number([1, 5].includes(Math.abs(i - j)))));
  for (
    const keys of [{ bonds: matrix }, { bonds: [...RING, ...RING.map(([i, j]) => [j, i])] }, { fields: { h: FIELDS } }]
  ) {
    assertClose(await imbalance(keys), [0.425188], 1e-6);
  }
  await assertRefused(() => imbalance({ bonds: { ...columns, length: interaction } }), "bonds", /got "length"/);
  await assertRefused(() => imbalance({ bonds: { 0: [1, 2], 1: [0, 2], 2: [0, 1] } }), "bonds", /a key for each site/);
  await assertRefused(() => imbalance({ bonds: [...RING, [1, 0]] }), "bonds", /only one direction at bonds\[1\]/);
});

Deno.test("a graph in parts, or on which nothing hops, is warned of by run and by model", async () => {
  assert.match(await warningsOf({ bonds: RING.map(([i, j]) => [i, j, 0]) }), /Nothing hops on this graph/);
  const bonds = RING.map(([i, j]) => [i, j, Number(i !== 1 && i !== 3)]);
  assert.match(await warningsOf({ bonds }), /falls into 2 parts.*the sites \[2,3\]/);
  assert.match((await model({ size: 6, disorder: 6, bonds })).warnings.join(), /falls into 2 parts/);
  assert.equal(await warningsOf({ bonds: RING.slice(1) }), "");
});

Deno.test("the files of bonds that were once misread give the right number, a warning or a refusal", async () => {
  const expected = {
    "commented-header.txt": / -0.158722\n/,
    "multigraph.txt": / 0.425188\n/,
    "neighbours.json": /falls into 2 parts[^]*may list the neighbours/,
    "unknown-header.csv": /^lbit: .*got "distance"\n$/,
    "empty-cell.tsv": /^lbit: .*line 2: a cell is empty, in the column "a"\n$/,
    "trailing-empty.csv": /^lbit: .*line 2: a cell is empty, in the column "hopping"\n$/,
    "brackets.csv": /^lbit: .*line 2: a cell is empty, in the column "weight"\n$/,
  };
  for (const [name, pattern] of Object.entries(expected)) {
    const line = `run -L 6 --fields fields-6.txt -V 2 --method exact --times 5 --bonds ${name}`;
    const { stdout, stderr } = await lbit(line, { cwd: `${ROOT}tests/fixtures/faults` });
    assert.match(stdout + stderr, pattern);
  }
});
