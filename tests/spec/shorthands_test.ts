import { Ajv } from "npm:ajv@^8.20.0";
import { parse as parseToml } from "npm:smol-toml@^1.6.0";
import { parse as parseYaml } from "npm:yaml@^2.8.0";
import { keysFromFlags } from "../../lib/spec/flags.ts";
import { specJsonSchema } from "../../lib/spec/json_schema.ts";
import { resolveStudy } from "../../lib/spec/study.ts";
import { compare, diagnose, model, realization, runStored, simulate } from "../../mod.ts";
import { createServer } from "../../server/mod.ts";
import { clientOf } from "../server/client.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { blocksOf, PAGES } from "../support/docs.ts";
import { lbitCommand, lbitJson, output, temporaryDirectory } from "../support/process.ts";

const BASE = { size: [8], disorder: 6, times: [0, 10], observables: ["density"], seed: 1 };
const FIELDS = [1.5, -2, 3, 0.5, -1, 2, 4, -3];

/** What is written, and what it stands for. */
const SHORTHANDS = [
  [{ size: 12 }, { size: [12] }],
  [{ size: "4x2", boundary: "open, periodic" }, { size: [4, 2], boundary: ["open", "periodic"] }],
  [{ times: "log:1:1e8:9" }, { times: { from: 1, to: 1e8, count: 9 } }],
  [{ times: "0,1,10" }, { times: [0, 1, 10] }],
  [{ times: 1e21 }, { times: [1e21] }],
  [{ observables: "qfi,imbalance" }, { observables: ["qfi", "imbalance"] }],
  [{ method: "cluster", window: 4 }, { method: "cluster", window: [4] }],
  [{ sites: "0:4,7" }, { sites: [0, 1, 2, 3, 7] }],
  [{ sites: ["1:8:3", 0] }, { sites: [1, 4, 7, 0] }],
  [{ initial: [0, 1, 1, 0, 0, 0, 1, 1] }, { initial: "01100011" }],
  [{ sweep: { size: [4, "6", [8]] } }, { sweep: { size: [[4], [6], [8]] } }],
];

const TYPED = [
  [{ fields: Float64Array.from(FIELDS), times: Float32Array.of(0.5, 2) }, { fields: FIELDS, times: [0.5, 2] }],
  [{ fields: [Float32Array.from(FIELDS), FIELDS] }, { fields: [FIELDS, FIELDS] }],
  [{ size: Int32Array.of(4), initial: Uint8Array.of(0, 1, 1, 0) }, { size: [4], initial: "0110" }],
  [
    { sweep: { disorder: Float64Array.of(4, 6), size: [Uint8Array.of(6)] } },
    { sweep: { disorder: [4, 6], size: [[6]] } },
  ],
];

Deno.test("shorthands and typed arrays give the plain spec's result, in the library and on the server", async () => {
  const { app, close } = createServer();
  await using server = { ...clientOf(app.request), [Symbol.asyncDispose]: close };
  for (const [written, plain] of [...SHORTHANDS, ...TYPED]) {
    const expected = await simulate({ ...BASE, ...plain });
    assert.deepEqual(await simulate({ ...BASE, ...written }), expected);
    assert.deepEqual(await server.call("simulate", { ...BASE, ...written }), expected);
  }
  assert.deepEqual(resolveStudy({ ...BASE, sites: BigInt64Array.of(3n, 1n) }).spec.sites, [3, 1]);
});

Deno.test("every function that takes a spec takes its shorthands", async () => {
  using folder = temporaryDirectory();
  const written = { ...BASE, size: 4, times: "0,10", fields: Float64Array.from(FIELDS.slice(4)) };
  const plain = { ...BASE, size: [4], fields: FIELDS.slice(4) };
  for (const call of [compare, diagnose, model, (spec) => runStored(folder.path, spec)]) {
    assert.deepEqual(await call(written), await call(plain));
  }
  const observed = await realization(written).observe("qfi", Float64Array.of(3));
  assert.deepEqual(observed, await realization(plain).observe("qfi", [3]));
});

Deno.test("the command takes -L, ranges of sites and occupations with commas", async () => {
  const found = await lbitJson(
    "run -L 4 -W 6 --initial 0,1,1,0 --sites 0:2 --sites 3 --observe density --times 0 --tolerance 0",
  );
  assert.deepEqual([found.spec.size, found.spec.sites], [[4], [0, 1, 3]]);
  assertClose(found.observables.density.mean, [0, 1, 0], 1e-12);
});

Deno.test("neel alternates along every axis, and a marked cell repeats at any size", async () => {
  for (
    const [size, initial, digits] of [
      [5, "neel", "10101"],
      ["4x2", "neel", "10100101"],
      [8, "repeat:1100", "11001100"],
      ["3x2", "repeat:100", "100100"],
      ["2x4", "repeat:1001", "10011001"],
    ]
  ) {
    const { density } = (await simulate({ ...BASE, size, initial, times: 0, tolerance: 0 })).observables;
    assertClose(density.mean, [...digits].map(Number), 1e-12, initial);
  }
  const { points } = await simulate({ ...BASE, initial: "repeat:110", sweep: { size: [3, 6] } });
  assert.deepEqual(points[1].observables, (await simulate({ ...BASE, size: 6, initial: "110110" })).observables);
});

Deno.test("a shorthand that stands for nothing is refused by its key", async () => {
  for (
    const [keys, message] of [
      [{ size: 8.5 }, /got 8.5/],
      [{ size: "8x0" }, /got 0 at size\[1\]/],
      [{ times: "log:1:10" }, /log:FROM:TO:COUNT.*got "log:1:10"/],
      [{ times: Float64Array.of(1, NaN) }, /got NaN at times\[1\]/],
      [{ observables: "qfi,imbalence" }, /Did you mean "imbalance"/],
      [{ sites: "4:4" }, /rising ranges.*got "4:4"/],
      [{ sites: "0:4:0" }, /rising ranges/],
      [{ sites: "0:9" }, /0 to 7; got 8/],
      [{ sites: "0:99999999999" }, /at most 2000000/],
      [{ initial: [0, 2, 4, 6] }, /only 0 and 1 .*got "2" at place 1/],
      [{ initial: [1, 0, 1] }, /8 sites; got 3: "101"$/],
      [{ initial: "1100" }, /8 sites; got 4.*write "repeat:1100"/],
      [{ initial: "repeat:110" }, /divides the 8 sites along x; got "repeat:110"/],
      [{ initial: "repeat:10", size: "3x2" }, /divides the 3 sites along x, or whole rows/],
    ]
  ) await assertRefused(() => simulate({ ...BASE, ...keys }), Object.keys(keys)[0], message);
  await assertRefused(() => keysFromFlags((flag) => flag === "sites" ? ["0-4"] : []), "sites", /0:4,7; got "0-4"/);
});

Deno.test("lbit schema accepts the spec files of the docs, as other programs parse them", async () => {
  const fits = new Ajv({ strict: false }).compile(JSON.parse(await output(lbitCommand("schema"))));
  const parsers = { json: JSON.parse, toml: parseToml, yaml: parseYaml };
  const files = PAGES.flatMap(blocksOf).flatMap(({ code }) => [
    ...code.matchAll(/^cat > \S+\.(json|toml|yaml) <<'END'\n([^]*?)^END$/gm),
  ]);
  assert.ok(files.length >= 2);
  for (const [, format, text] of files) assert.ok(fits(parsers[format](text)), text + JSON.stringify(fits.errors));
});

Deno.test("the schema takes each shorthand, and not just any text", () => {
  const fits = new Ajv({ strict: false }).compile(specJsonSchema());
  for (const [keys] of [...SHORTHANDS, [{ $schema: "lbit.schema.json", initial: "repeat:10" }]]) {
    assert.ok(fits({ ...BASE, ...keys }), JSON.stringify(keys));
  }
  for (const key of ["size", "boundary", "times", "observables", "window", "sites", "initial"]) {
    assert.ok(!fits({ ...BASE, [key]: "many" }), key);
  }
});
