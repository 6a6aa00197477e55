import { readFieldsFile } from "../../cli/files/fields_file.ts";
import { simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { withFile } from "../support/files.ts";
import { findPython, lbit, output, temporaryDirectory } from "../support/process.ts";

const ROWS = [
  [-1.73, 4.873, -1.813, 2.885, 3.699, -1.089],
  [-0.621, -1.273, -3.93, -0.21, -2.586, -2.429],
  [-3.153, -3.061, 3.138, -0.77, -2.441, 0.909],
];
const table = (rows, separator = ",") => rows.map((row) => row.join(separator)).join("\n");
const CSV = table(ROWS);
const COLUMNS = ROWS[0].map((_, site) => ROWS.map((row) => row[site]));
const NUMBERS = [0, 1, 2, 3, 4, 5];

const read = (contents, size = [6], note = undefined) =>
  withFile("fields.txt", contents, (path) => readFieldsFile(path, size, note));

Deno.test("a table is an ensemble or one lattice by the size, and the command says which", async () => {
  const run = (size) => lbit(`run --size ${size} --fields - --times 10 --format json`, { input: CSV });
  const [chains, grid] = [await run("6"), await run("6x3")];
  const { realizations, observables } = JSON.parse(chains.stdout);
  assert.equal(realizations, 3);
  assertClose(observables.imbalance.mean, [0.446389], 1e-6);
  assert.match(chains.stderr, /^note: standard input is read as 3 realisations of size 6.*--size 6x3/);
  assert.deepEqual(JSON.parse(grid.stdout).spec.fields, ROWS.flat());
  assert.match(grid.stderr, /^note: .* one realisation of size 6x3. For 3 realisations, give --size 6\./);
  await assertRefused(() => simulate({ size: [6, 3], fields: ROWS }), "fields", /list of lists is an ensemble/);
});

Deno.test("a list that is wrapped over lines stays one chain, and a plain list gets no note", async () => {
  const notes = [];
  assert.deepEqual(await read(ROWS[0].join("\n"), [6], (text) => notes.push(text)), ROWS[0]);
  assert.deepEqual(await read(table(ROWS, " "), [18], (text) => notes.push(text)), ROWS.flat());
  assert.match(notes.join("\n"), /^\S+ is read as one realisation of size 18. For 3 realisations, give --size 6.$/);
});

for (
  const [form, contents] of Object.entries({
    "white space, a title and comments": `Sample 3 of run 12\n# W = 5\n${table(ROWS, "  ")} # last\n`,
    "semicolons and decimal commas": table(ROWS, ";").replaceAll(".", ","),
    "named columns": `h0,h1,h2,h3,h4,h5\n${CSV}`,
    "a named index and numbered columns": table([["run", ...NUMBERS], ...ROWS.map((row, k) => [k + 1, ...row])]),
    "a Mathematica list": `{${ROWS.map((row) => `{${row}}`)}}`,
    "JSON": JSON.stringify({ fields: ROWS }),
  })
) {
  Deno.test(`an ensemble with ${form} gives its rows`, async () => assert.deepEqual(await read(contents), ROWS));
}

Deno.test("a ramp with decimal points is a realisation, and a row may be a whole 2D lattice", async () => {
  assert.deepEqual(await read(`${NUMBERS.map((x) => x.toFixed(1))}\n${CSV}`), [NUMBERS, ...ROWS]);
  assert.deepEqual(await read(CSV, [3, 2]), ROWS);
});

for (
  const [form, contents, message, size] of [
    ["a short row", CSV.replace(",-2.429", ""), /line 2: there must be 6 numbers, as on line 1; got 5/],
    ["a short first row", CSV.replace(",-1.089", ""), /line 2: there must be 5 numbers/],
    ["a word in the first row", CSV.replace("4.873", "oops"), /line 1: "oops"/],
    ["a first row in brackets", CSV.replace(/^.*/, (row) => row.replace(/-([\d.]+)/g, "($1)")), /line 1: "\(1.73\)"/],
    ["a header that counts from 2", table([NUMBERS.map((x) => x + 2), ...ROWS]), /line 1 may number the columns/],
    ["NaN in the last row", CSV.replace("0.909", "nan"), /line 3: "nan"/],
    ["a realisation in each column", table(COLUMNS), /shape \(6, 3\).*\(N, 6\): transpose it/],
    ["rows of another length", CSV, /5 sites; got 18, in the shape \(3, 6\)/, [5]],
    ["seeds in place of a site", table(ROWS.map((row, k) => [10 * k + 7, ...row])), /may number the rows/, [7]],
    ["whole numbers under a count", table([NUMBERS, [6, -6, 6, 6, -6, 6], [6, 6, -6, 6, -6, 6]]), /may number the col/],
    ["rows headed as sites", `site,a,b,c\n${table(COLUMNS.slice(3).map((row, k) => [k, ...row]))}`, /transpose/, [3]],
  ]
) {
  Deno.test(`an ensemble with ${form} is refused with the cause`, () =>
    assertRefused(() => read(contents, size), "fields", message));
}

const python = findPython("numpy, pandas");

Deno.test("ensembles are read as NumPy and pandas write them", { ignore: !python }, async () => {
  using folder = temporaryDirectory();
  const script = `
import numpy as np, pandas as pd
h = np.array(${JSON.stringify(ROWS)})
np.save("rows.npy", h)
np.save("fortran.npy", np.asfortranarray(h))
np.save("grids.npy", np.asfortranarray(h.reshape(3, 2, 3)))
np.save("transposed-grids.npy", h.reshape(3, 3, 2))
np.savetxt("savetxt.txt", h, header="fields")
pd.DataFrame(h).to_csv("frame.csv")
pd.DataFrame(h).to_csv("bare.csv", index=False)
pd.DataFrame(h).to_csv("german.csv", sep=";", decimal=",")
print(h, file=open("print.txt", "w"))
print(pd.DataFrame(h), file=open("printed-frame.txt", "w"))`;
  await output([python, "-c", script], { cwd: folder.path });
  const names = [...Deno.readDirSync(folder.path)].map(({ name }) => name);
  assert.equal(names.length, 10);
  for (const name of names) {
    const work = () => readFieldsFile(`${folder.path}/${name}`, name.includes("grids") ? [3, 2] : [6]);
    if (name.startsWith("transposed")) await assertRefused(work, "fields", /shape \(3, 3, 2\)/);
    else assert.deepEqual(await work(), ROWS, name);
  }
});
