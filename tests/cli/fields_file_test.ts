import { readFieldsFile } from "../../cli/files/fields_file.ts";
import { assert, assertRefused } from "../support/assert.ts";
import { utf16, withFile } from "../support/files.ts";
import { findPython, lbitJson, output, temporaryDirectory } from "../support/process.ts";

const CLEAN = [1.5, -2.25, 0.03, 4, -5.5, 0.625];
const COLUMN = CLEAN.join("\n");

const read = (contents, size = [6]) => withFile("fields.txt", contents, (path) => readFieldsFile(path, size));

const commas = (text) => text.replaceAll(".", ",");
const FORMS = {
  "a column": COLUMN,
  "a row with commas": CLEAN.join(", "),
  "a row with tabs": CLEAN.join("\t"),
  "comments, a title and blank rows": `Sample 3 of run 12\n# W = 6\n\n${CLEAN.join("\n\n")} # last\n\n`,
  "a header and an index": `site,h\n${CLEAN.map((h, i) => `${i + 1},${h}`).join("\n")}`,
  "decimal commas in a column": commas(COLUMN).replace("\n4\n", "\n4,0\n"),
  "decimal commas and semicolons": commas(CLEAN.join(";")),
  "quoted cells": CLEAN.map((h) => `"${commas(String(h))}"`).join(","),
  "Fortran's exponents, wrapped": "  0.15D+01 -0.225D+01  0.3D-01  0.4D+01\n -0.55D+01  0.625D+00\n",
  "a Mathematica list": "{1.5, -2.25, 3.*^-2, 4., -5.5`, 0.625}",
  "NumPy's repr": "array([ 1.5  , -2.25 ,  0.03 ,  4.   ,\n       -5.5  ,  0.625])",
  "a document's minus signs and powers": "1.5\u00a0−2.25 3×10⁻² 4 –5.5 0.625",
  "a byte-order mark and CRLF": `\ufeff${CLEAN.join("\r\n")}\r\n`,
  "PowerShell's UTF-16": utf16(CLEAN.join("\r\n")),
  "a title in a Windows code page": Uint8Array.from(`Désordre\n${COLUMN}`, (c) => c.charCodeAt(0)),
  "a named column beside text": `site;note;field\n${CLEAN.map((h, i) => `${i};seen;${commas(String(h))}`).join("\n")}`,
  "a Markdown table": `| site | h |\n| --- | ---: |\n${CLEAN.map((h, i) => `| ${i} | ${h} |`).join("\n")}`,
  "a fenced block": `\`\`\`text\n${COLUMN}\n\`\`\`\n`,
  "JSON": JSON.stringify({ fields: CLEAN }),
};

for (const [form, contents] of Object.entries(FORMS)) {
  Deno.test(`fields as ${form} give the clean numbers`, async () => assert.deepEqual(await read(contents), CLEAN));
}

Deno.test("a grid has x along its rows", async () => {
  for (
    const grid of [
      "1.5 -2.25 0.03\n4 -5.5 0.625",
      "{{1.5, -2.25, 0.03}, {4, -5.5, 0.625}}",
      ";0;1;2\n0;1,5;-2,25;0,03\n1;4;-5,5;0,625",
    ]
  ) {
    assert.deepEqual(await read(grid, [3, 2]), CLEAN);
  }
  await assertRefused(() => read("1.5 4\n-2.25 -5.5\n0.03 0.625", [3, 2]), "fields", /transpose/);
});

for (
  const [form, contents, message] of [
    ["too few numbers", "1.5\n2.5", /lines 1 to 2.*6 sites; got 2/],
    ["a word among the numbers", COLUMN.replace("0.03", "oops"), /line 3: "oops"/],
    ["NaN in the first row", `nan\n${COLUMN}`, /line 1: "nan"/],
    ["an empty cell", "1.5,,0.03,4,-5.5,0.625", /line 1: a cell is empty/],
    ["commas that may group thousands", "7,500\n2,250\n3,030\n4,000\n5,500\n6,625", /line 1: the comma in 7,500/],
    ["an index or decimal commas", "0,5\n1,2\n2,7\n3,1\n4,9\n5,3", /two ways/],
    ["an index and no fields", "site,field\n0,\n1,\n2,\n3,\n4,\n5,", /line 1: the only numbers count the sites/],
    ["nothing", "", /no line of numbers/],
    ["a huge file", "1\n".repeat(1e7), /at most 17 MB/],
  ]
) {
  Deno.test(`fields with ${form} are refused with the cause`, () =>
    assertRefused(() => read(contents), "fields", message));
}

const python = findPython("numpy, pandas");

Deno.test("fields are read as NumPy and pandas write them", { ignore: !python }, async () => {
  using folder = temporaryDirectory();
  const script = `
import numpy as np, pandas as pd
for name, h in (("chain", np.array(${JSON.stringify(CLEAN)})), ("grid", np.reshape(${JSON.stringify(CLEAN)}, (2, 3)))):
    np.save(name + "-c.npy", h)
    np.save(name + "-fortran.npy", np.asfortranarray(h).astype(">f8"))
    np.savetxt(name + "-savetxt.txt", h, header="fields")
    pd.DataFrame(h).to_csv(name + "-frame.csv")
    pd.DataFrame(h).to_csv(name + "-bare.csv", index=False)
    pd.DataFrame(h).to_csv(name + "-german.csv", sep=";", decimal=",")
    print(h, file=open(name + "-print.txt", "w"))
    print(pd.DataFrame(h), file=open(name + "-printed-frame.txt", "w"))`;
  await output([python, "-c", script], { cwd: folder.path });
  const names = [...Deno.readDirSync(folder.path)].map(({ name }) => name);
  assert.equal(names.length, 16);
  for (const name of names) {
    assert.deepEqual(
      await readFieldsFile(`${folder.path}/${name}`, name.startsWith("grid") ? [3, 2] : [6]),
      CLEAN,
      name,
    );
  }
  assert.deepEqual((await lbitJson("run --size 3x2 --fields grid-c.npy", { cwd: folder.path })).spec.fields, CLEAN);
});

Deno.test("an array of any real type of NumPy gives its numbers", { ignore: !python }, async () => {
  using folder = temporaryDirectory();
  const arrays = {
    u1: [0, 255, 128],
    u2: [1, 65535, 256],
    u4: [2, 999999999, 65536],
    u8: [3, 999999999, 256],
    f2: [1.5, -65504, 2 ** -24],
  };
  const script = `
import numpy as np
for kind, values in ${JSON.stringify(arrays)}.items():
    np.save(kind + "-little.npy", np.array(values, dtype="<" + kind))
    np.save(kind + "-big.npy", np.array(values, dtype=">" + kind))`;
  await output([python, "-c", script], { cwd: folder.path });
  for (const [kind, values] of Object.entries(arrays)) {
    for (const order of ["little", "big"]) {
      assert.deepEqual(await readFieldsFile(`${folder.path}/${kind}-${order}.npy`, [3]), values, kind);
    }
  }
});

Deno.test("a table of fields follows the rules of one of bonds, and its rows may come in any order", async () => {
  const order = [3, 0, 5, 1, 2, 4];
  for (
    const contents of [
      `# h error site\n${CLEAN.map((h, i) => `${h} 0.1 ${i}`).join("\n")}`,
      `Site,Field (MHz)\n${order.map((i) => `${i + 1},${CLEAN[i]}`).join("\n")}`,
      `x y h\n${order.map((i) => `${i % 3} ${Math.floor(i / 3)} ${CLEAN[i]}`).join("\n")}`,
      JSON.stringify(order.map((i) => ({ site: i, h: CLEAN[i] }))),
      JSON.stringify({ site: order, h: order.map((i) => CLEAN[i]) }),
    ]
  ) assert.deepEqual(await read(contents, [3, 2]), CLEAN, contents);
  await assertRefused(
    () => read("site\th\terror\n0\t\t0.1\n1\t2.5\t0.1", [2]),
    "fields",
    /line 2: a cell is empty, in the column "h"/,
  );
  await assertRefused(
    () => read("site,h\n0,1.5\n1,2.5\n1,3.5", [3]),
    "fields",
    /line 4: each site must be listed once/,
  );
});
