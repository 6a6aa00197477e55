import { readBondsFile } from "../../cli/files/bonds_file.ts";
import { readSiteFile } from "../../cli/files/fields_file.ts";
import { simulate } from "../../mod.ts";
import { assert, assertRefused } from "../support/assert.ts";
import { utf16, withFile } from "../support/files.ts";
import { findPython, lbitJson, output, temporaryDirectory } from "../support/process.ts";

const PLAIN = [[0, 1], [1, 2], [0, 3], [4, 5]];
const WEIGHTED = [[0, 1, 0.5], [1, 2, -1.25], [0, 3, 2], [4, 5, 0.03]];
const BOTH = WEIGHTED.map((bond, k) => [...bond, k / 4]);
const MATRIX = [0, 1, 2, 3, 4, 5].map((i, _, sites) =>
  sites.map((j) => WEIGHTED.find(([a, b]) => (a === i && b === j) || (a === j && b === i))?.[2] ?? 0)
);

const read = (contents, size = [6], note = undefined) =>
  withFile("bonds.txt", contents, (path) => readBondsFile(path, size, note));
const rows = (bonds, separator = " ") => bonds.map((bond) => bond.join(separator)).join("\n");
const indexed = (bonds) => bonds.map((bond, k) => [k, ...bond]);

const FORMS = {
  "two columns": [PLAIN, rows(PLAIN)],
  "commas": [BOTH, rows(BOTH, ",")],
  "commas and spaces": [PLAIN, rows(PLAIN, ", ")],
  "comments and a title": [WEIGHTED, `Ladder of run 12\n# i j a\n\n${rows(WEIGHTED, "\t")} # last\n`],
  "rows of several lengths": [[[0, 1], [1, 2, 0.5], [2, 3, 1, 0]], "0 1\n1 2 0.5\n2 3 1 0"],
  "decimal commas": [WEIGHTED, rows(WEIGHTED, ";").replaceAll(".", ",")],
  "decimal commas and spaces": [WEIGHTED, rows(WEIGHTED).replaceAll(".", ",")],
  "savetxt's floats": [PLAIN, rows(PLAIN.map((bond) => bond.map((x) => x.toExponential(18))))],
  "a header": [WEIGHTED, `source,target,weight\n${rows(WEIGHTED, ",")}`],
  "a header with J": [WEIGHTED, `i j J\n${rows(WEIGHTED)}`],
  "columns in another order": [BOTH, `V,t,i,j\n${rows(BOTH.map(([i, j, a, b]) => [b, a, i, j]), ",")}`],
  "only the interaction": [[[0, 1, 1, 0.5]], "i j interaction\n0 1 0.5"],
  "an index column": [PLAIN, `,source,target\n${rows(indexed(PLAIN), ",")}`],
  "an index under numbered columns": [WEIGHTED, `,0,1,2\n${rows(indexed(WEIGHTED), ",")}`],
  "a printed data frame": [PLAIN, `   source  target\n${rows(indexed(PLAIN), "   ")}`],
  "a printed data frame that was sorted": [
    WEIGHTED,
    `   i  j  t\n${rows(WEIGHTED.map((bond, k) => [[2, 0, 7, 1][k], ...bond]))}`,
  ],
  "a Markdown table": [PLAIN, `| i | j |\n| --- | --- |\n${PLAIN.map(([i, j]) => `| ${i} | ${j} |`).join("\n")}`],
  "PowerShell's UTF-16": [PLAIN, utf16(rows(PLAIN).replaceAll("\n", "\r\n"))],
  "a Mathematica list": [PLAIN, "{{0, 1}, {1, 2}, {0, 3}, {4, 5}}"],
  "a list of lists": [BOTH, JSON.stringify(BOTH)],
  "a spec": [WEIGHTED, JSON.stringify({ spec: { bonds: WEIGHTED } })],
  "a tuple on each line": [PLAIN, PLAIN.map((bond) => `(${bond.join(", ")})`).join("\n")],
  "a commented header": [BOTH, `# i j V t\n${rows(BOTH.map(([i, j, a, b]) => [i, j, b, a]))}`],
  "a commented header with commas over spaces": [
    BOTH,
    `# i,j,V,t\n# run 7\n${rows(BOTH.map(([i, j, a, b]) => [i, j, b, a]))}`,
  ],
  "a header in a MATLAB comment, with units": [[[0, 1, 1, 0.5]], "% columns: site1 site2 V (eV)\n0 1 0.5"],
  "a comment that is no header": [WEIGHTED, `# my first ring\n${rows(WEIGHTED)}`],
  "a comment that only speaks of the sites": [WEIGHTED, `# bond i j\n${rows(WEIGHTED)}`],
  "a title of as many words as columns": [WEIGHTED, `My first ring\n${rows(WEIGHTED)}`],
  "Jz before Jxy": [BOTH, `u,v,J_z,Jxy\n${rows(BOTH.map(([i, j, a, b]) => [i, j, b, a]), ",")}`],
  "a J before the sites": [WEIGHTED, `J,i,j\n${rows(WEIGHTED.map(([i, j, a]) => [a, i, j]), ",")}`],
  "sites of any name": [WEIGHTED, `a;b;Hopping [MHz]\n${rows(WEIGHTED, ";")}`],
  "a column of notes and one of keys": [
    [[0, 1, 2], [1, 2, 3]],
    "source,target,key,note,weight\n0,1,0,,2\n1,2,0,weak,3",
  ],
  "a separator after each row": [WEIGHTED, rows(WEIGHTED, ",").replace(/$/gm, ",")],
  "two tabs between the columns": [WEIGHTED, rows(WEIGHTED, "\t\t")],
  "padded tabs under a comment with a word for each cell": [
    WEIGHTED,
    `# the bonds from i to j\n${rows(WEIGHTED, "\t\t").replace(/^/gm, "\t")}`,
  ],
  "a comment that names the sites after another word": [[[0, 1, 0.5], [1, 2, 1.5]], "# bonds i j\n0 1 0.5\n1 2 1.5"],
  "a comment whose sites would stand above padding": [
    [[0, 1, 0.5, 2], [1, 2, 1.5, 3]],
    `# the bonds from i to j\n${rows([[0, 1, 0.5, 2], [1, 2, 1.5, 3]], "\t\t")}`,
  ],
  "both directions": [WEIGHTED, rows([...WEIGHTED, ...WEIGHTED.map(([i, j, a]) => [j, i, a])])],
  "a multigraph's keys": [PLAIN, `MultiEdgeView([${PLAIN.map(([i, j]) => `(${i}, ${j}, 0)`).join(", ")}])`],
  "keys before attributes": [[[0, 1, 0.5]], "[(0, 1, 0, {'weight': 0.5})]"],
  "keys before weights": [[[0, 1, 0.5]], "MultiEdgeDataView([(0, 1, 0, 0.5)])"],
  "records with j and J": [[[0, 1, 0.5]], '[{"i": 0, "j": 1, "J": 0.5}]'],
  "an attribute that is no number": [[[0, 1, 2]], "0 1 {'colour': 'red, dark', 'weight': np.float64(2.0)}"],
};

for (const [form, [clean, contents]] of Object.entries(FORMS)) {
  Deno.test(`bonds as ${form} give the clean list`, async () => assert.deepEqual(await read(contents), clean));
}

Deno.test("a faulty file of bonds is refused with its line", async () => {
  for (
    const [contents, message] of [
      ["# ring\n0 1\n1 2\n\n1 0", /sites 1 and 0 on line 2, and again on line 5/],
      ["0 1 {}\n2 2 {}", /site 2 bonded to itself on line 2/],
      ["i,j\n1,2\n5,6", /from 0 to 5; got 6 on line 3. If these count from 1/],
      ["0 1\n-1 2", /got -1 on line 2/],
      ["0 1\n1 2.5", /got 2.5 on line 2/],
      ["0 1\n1 2 nan", /line 2: "nan" is not a finite number/],
      ["# id i j\n0 2 3\n1 3 4.5\n2 4 5", /got 4.5 on line 3/],
      ["O 1\n1 2", /line 1: "O" is not/],
      ["0 1\n2", /line 2: a bond must be two sites/],
      ["0 1 1 1 1", /line 1: a bond must be two sites/],
      ["i,j,length\n0,1,2.5", /line 1: a column after the sites must be "weight".*got "length"/],
      ["0 1 {}\n1 2 {'length': 2.5}", /line 2: a number must be named "weight".*got "length"/],
      ["0 1 {'weight': nan}", /line 1: "weight" must be a finite number/],
      ["0,1,2\n2,3,0.5\n3,4,1.5", /line 1 may number the columns/],
      ["(0, 0) (0, 1) {}", /line 1: coordinates must be from \(0\) to \(5\); got \(0, 0\)/],
      ["a b {}\nb c {}", /numbers of its two sites; got none/],
      ["", /got none/],
      ["# i j V t\n0 1 0.5\n1 2 0.7", /line 1: a header must have one name for each column; got .* above 3 columns/],
      ["src,dst,distance\n0,1,0.5", /line 1: a column after the sites must be .*got "distance"/],
      ["# n1 n2 r\n0 1 0.5", /line 1: a column after the sites must be .*got "r"/],
      ["from_atom,to_atom,overlap\n0,1,0.5", /line 1: a column after the sites must be .*got "overlap"/],
      ["i\tj\ta\tb\n0\t1\t\t2\n1\t2\t1\t1", /line 2: a cell is empty, in the column "a"/],
      ["0\t1\t\t2\n1\t2\t1\t1", /line 1: a cell is empty/],
      ["0\t1\t1\t2\n1\t\t2\t3", /line 2: a cell is empty/],
      ["i,j,interaction,hopping\n0,1,3,\n1,2,5,6", /line 2: a cell is empty, in the column "hopping"/],
      ["i;j;t\n0;1;\n1;2;", /line 2: a cell is empty, in the column "t"/],
      ["0,1,\n1,2,0.5", /line 1: a cell is empty/],
      ["source,target,weight\n1,2,0.5\n2,3,(0.75)", /line 3: "\(0.75\)" is not a finite number/],
      ["0 1 (0.75)\n1 2 0.5", /line 1: "\(0.75\)" is not a finite number/],
      ["0 1 0.5\n1 2 [0.75]", /line 2: "\[0.75\]" is not a finite number/],
      ["0 1 0.5\n1 0 0.6", /same factors in both directions; got that of sites 1 and 0 on line 1, and again on line 2/],
      ['[{"i": 0, "j": 1, "t": null}]', /row 0: a cell is empty, in the column "t"/],
      [rows(MATRIX.with(2, [0, -1.25, 3, 0, 0, 0])), /0 on its diagonal; got 3 at site 2/],
      [rows(MATRIX.with(2, [0, 1.25, 0, 0, 0, 0])), /symmetric; got -1.25 at \(1, 2\) and 1.25 at \(2, 1\)/],
      [rows(MATRIX.slice(1)), /adjacency matrix of 6 × 6; got 5 rows of 6 numbers/],
      ['{"bonds": [[0, 1], [1, "2"]]}', /row 1: a bond must be/],
    ]
  ) await assertRefused(() => read(contents), "bonds", message).catch((error) => assert.fail(`${contents}\n${error}`));
});

Deno.test("an adjacency matrix gives its bonds, with or without labels, and from one triangle", async () => {
  const order = [3, 0, 5, 1, 2, 4];
  const shuffled = order.map((i) => order.map((j) => MATRIX[i][j]));
  for (
    const contents of [
      rows(MATRIX),
      rows(MATRIX, ";").replaceAll(".", ","),
      JSON.stringify(MATRIX),
      rows(MATRIX.map((row, i) => row.map((weight, j) => j > i ? weight : 0)), "\t"),
      `,${order}\n${rows(shuffled.map((row, k) => [order[k], ...row]), ",")}`,
      `${order.map((site) => site + 1)}\n${rows(shuffled, ",")}`,
    ]
  ) assert.deepEqual(await read(contents), WEIGHTED.toSorted(), contents);
  assert.deepEqual(await read("0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0", [4]), [[0, 1], [0, 3], [1, 2], [2, 3]]);
  assert.deepEqual(
    await read(rows(MATRIX.map((row) => row.map((weight) => weight ? "True" : "False")), ",")),
    PLAIN.toSorted(),
  );
  const square = [[0, 1, 1, 2], [1, 2, 1, 1], [2, 3, 0, 1], [3, 0, 1, 0]];
  assert.deepEqual(await read(rows(square), [4]), square);
});

const python = findPython("networkx, pandas");

Deno.test("what NetworkX, pandas and NumPy save is read as it is", { ignore: !python }, async () => {
  using folder = temporaryDirectory();
  const script = `
import json, os, sys, networkx as nx, numpy as np
os.chdir(sys.argv[1])
g = nx.Graph(); g.add_weighted_edges_from(${JSON.stringify(WEIGHTED)})
nx.write_edgelist(g, "dicts"); nx.write_edgelist(g, "commas", delimiter=","); nx.write_weighted_edgelist(g, "weighted")
open("printed", "w").write(str(g.edges(data=True))); open("view", "w").write(repr(g.edges(data="weight")))
json.dump(nx.node_link_data(g), open("links.json", "w"))
frame = nx.to_pandas_edgelist(g)
frame.to_csv("frame.csv"); frame.to_json("frame.json", orient="records"); open("frame.txt", "w").write(str(frame))
np.save("array.npy", frame.values); np.savetxt("array.txt", frame.values)
os.mkdir("grid"); os.chdir("grid")
g = nx.grid_2d_graph(3, 2)
nx.write_edgelist(g, "dicts"); nx.write_edgelist(g, "bare", data=False); nx.write_edgelist(g, "commas", delimiter=",")
open("printed", "w").write(str(g.edges)); json.dump(list(g.edges), open("list", "w"))`;
  await output([python, "-c", script, folder.path]);
  const grid = [[0, 1], [1, 2], [3, 4], [4, 5], [0, 3], [1, 4], [2, 5]];
  for (
    const [path, size, clean, count] of [[folder.path, [6], WEIGHTED, 11], [`${folder.path}/grid`, [3, 2], grid, 5]]
  ) {
    const names = [...Deno.readDirSync(path)].filter(({ isFile }) => isFile);
    assert.equal(names.length, count);
    for (const { name } of names) {
      const notes = [];
      const bonds = await readBondsFile(`${path}/${name}`, size, (text) => notes.push(text));
      assert.deepEqual(bonds.toSorted(), clean.toSorted(), name);
      assert.match(notes.join(), clean === grid ? /coordinates \(x, y\)/ : /the hopping alone/);
    }
  }
});

Deno.test("a background is read as fields are, but has one realisation", async () => {
  const background = (text) => withFile("trap.csv", text, (path) => readSiteFile(path, [3], "background"));
  assert.deepEqual(await background("site;background\n0;1,5\n1;0\n2;1,5"), [1.5, 0, 1.5]);
  await assertRefused(() => background("1.5\nx\n2"), "background", /^background in .*line 2/);
  await assertRefused(() => background("1.5 2 3\n4.5 5 6"), "background", /for all realisations; got 6/);
});

Deno.test("the command takes both files, and reruns the bonds that it prints", async () => {
  using folder = temporaryDirectory();
  const [trap, printed] = [`${folder.path}/trap.txt`, `${folder.path}/model.json`];
  Deno.writeTextFileSync(trap, "4\n1\n0\n0\n1\n4.5");
  const shared = ["--size", "6", "--disorder", "3", "--seed", "2", "--model", "hubbard"];
  Deno.writeTextFileSync(printed, JSON.stringify(await lbitJson(["model", ...shared, "--bond-disorder", "0.5"])));
  const found = await lbitJson([
    "run",
    ...shared,
    "--bonds",
    printed,
    "--background",
    trap,
    "--method",
    "exact",
    "--times",
    "2",
  ]);
  const spec = { ...found.spec, bonds: undefined, bondDisorder: 0.5, background: [4, 1, 0, 0, 1, 4.5] };
  assert.deepEqual(found.observables, (await simulate(spec)).observables);
});
