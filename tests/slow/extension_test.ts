/** The recipes of `docs/architecture.md`, followed in a copy of lbit. */
import { simulate } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { blocksOf, cloneInto } from "../support/docs.ts";
import { temporaryDirectory } from "../support/process.ts";

function copyOfLbit(path) {
  const run = cloneInto(path);
  return {
    shell: (code) => run({ language: "sh", code }),
    edit(file, change) {
      const text = Deno.readTextFileSync(`${path}/${file}`);
      assert.notEqual(change(text), text, file);
      Deno.writeTextFileSync(`${path}/${file}`, change(text));
    },
  };
}

/** Imports a name into a table, and lists it there. */
const listed = (name, from) => (text) =>
  `import { ${name} } from "${from}";\n${text.replace("const TABLE = {\n", `$&  ${name},\n`)}`;

Deno.test("an observable with a key and an axis of its own is one file and a line in each of two tables", async () => {
  using folder = temporaryDirectory();
  const { shell, edit } = copyOfLbit(folder.path);
  const { code } = blocksOf("docs/architecture.md").find(({ language }) => language === "typescript");
  Deno.writeTextFileSync(`${folder.path}/lib/observables/structure_factor.ts`, code);
  edit("lib/observables/table.ts", listed("structureFactor", "./structure_factor.ts"));
  await assert.rejects(shell("deno check lib/spec/keys.ts"), /'momenta' is missing/);
  edit("lib/spec/keys.ts", listed("momenta", "../observables/structure_factor.ts"));
  await shell("deno check cli/main.ts");

  const flags = "--size 8 -W 6 --times 1,50 --seed 1 --observe structureFactor,density --momenta 0,0.1,0.2,0.3,0.5";
  const csv = await shell(`lbit run ${flags} --out study --npz study.npz --format csv`);
  const [header, ...rows] = csv.trim().split("\n").map((line) => line.split(","));
  assert.deepEqual(header.slice(0, 5), ["observable", "time", "site", "momentum", "mean"]);
  const at = (momentum) => rows.filter((row) => row[3] === momentum).map((row) => Number(row[4]));
  const { qfi } =
    (await simulate({ size: [8], disorder: 6, times: [1, 50], seed: 1, observables: ["qfi"] })).observables;
  assertClose([at("0"), at("0.5")], [0, 0, ...qfi.mean.map((value) => value / 4)], 2e-6);

  assert.match(await shell("lbit report study"), /time +momentum +structureFactor\n +1 +0 /);
  assert.match(Deno.readTextFileSync(`${folder.path}/study.npz`), /momenta\.npy[^]*'shape': \(1, 2, 5,\)/);
  assert.match(await shell("lbit plot study -o study.svg; cat study.svg"), />momentum</);
  assert.match(await shell(`lbit compare ${flags}`), /time +momentum +lbit/);
  assert.match(await shell("lbit run --help; lbit schema"), /--momenta LIST[^]*"momenta": \{/);
  assert.match(await shell("lbit run --size 8 -W 6 --momenta 0.1 2>&1"), /momenta = \[0.1\] is not used/);
});

Deno.test("a method that is named but left out of its table fails to compile", async () => {
  using folder = temporaryDirectory();
  const { shell, edit } = copyOfLbit(folder.path);
  edit("lib/methods/table.ts", (text) => text.replace('MethodName = "lbit"', '$& | "third"'));
  await assert.rejects(shell("deno check lib/methods/table.ts"), /'third' is missing/);
});
