import { COMMANDS } from "../../cli/commands.ts";
import { compare, diagnose, localization, model, simulate, VERSION } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { lbit, lbitCommand, lbitJson, start } from "../support/process.ts";

Deno.test("flags give the library's result, negative values included", async () => {
  const flags = "--size 4x2 --boundary open,periodic -W 25 -V -0.3 --hopping=-1 --initial 00110101 --times 0,10,1 " +
    "--observe qfi,covariance --sites 3,1 --origin 2 --tolerance 1e-8 -n 3 --seed 5";
  const spec = {
    size: [4, 2],
    boundary: ["open", "periodic"],
    disorder: 25,
    interaction: -0.3,
    hopping: -1,
    initial: "00110101",
    times: [0, 10, 1],
    observables: ["qfi", "covariance"],
    sites: [3, 1],
    origin: 2,
    tolerance: 1e-8,
    realizations: 3,
    seed: 5,
  };
  for (const [name, compute] of Object.entries({ run: simulate, model, compare, diagnose })) {
    assert.deepEqual(await lbitJson(`${name} ${flags}`), await compute(spec));
  }
  assert.deepEqual(await lbitJson("localization -W 6 --seed 1"), await localization({ disorder: 6, seed: 1 }));
});

Deno.test("no format fails or prints NaN on one realisation, an error bar of 0, or an empty or full lattice", async () => {
  const observe = "--observe density,imbalance,correlation,qfi,fluctuation,entropy,numberVariance";
  for (
    const flags of [
      "run --initial 0000 -n 2",
      "run --initial 1111",
      "compare --initial 0000",
      "diagnose -V 0",
      "model -V 0",
    ]
  ) {
    await Promise.all(["table", "csv", "json"].map(async (format) => {
      const { code, stdout } = await lbit(`${flags} --size 4 -W 6 --times 0,5 ${observe} --format ${format}`);
      assert.equal(code, 0);
      assert.doesNotMatch(stdout, /NaN|Infinity|undefined/);
      assert.match(stdout, /\d/);
    }));
  }
});

Deno.test("a sweep is one tidy table with a column for each swept key", async () => {
  const { stdout } = await lbit("run --sweep size=4,6 --sweep disorder=6,8 --times 0 --seed 1 --format csv");
  const [header, ...rows] = stdout.trim().split("\n");
  assert.equal(header, "size,disorder,observable,time,site,mean,stderr,realizations");
  assert.deepEqual(rows.map((row) => row.split(",", 2).join()), ["4,6", "4,8", "6,6", "6,8"]);
});

/** A busy machine can make any run long enough to log its progress. */
const withoutProgress = (stderr) => stderr.replace(/^progress after .*\n/gm, "");

Deno.test("warnings go to standard error, and a bar of progress only to a terminal", async () => {
  const { stdout, stderr } = await lbit("run --size 16 -W 1 --observe qfi -n 2 --times 1,1e3 --format json");
  assert.equal(withoutProgress(stderr), JSON.parse(stdout).warnings.map((text) => `warning: ${text}\n`).join(""));
  assert.match(stderr, /too weak/);
});

for (
  const [args, message] of [
    ["rn", /unknown command "rn". Did you mean "run"/],
    ["run --size 8 --disoder 6", /Did you mean "--disorder"/],
    ["run --size 8 -W", /-W needs a value/],
    ["run --size 8 -W nan", /disorder must be a number; got "nan"/],
    ["run --size 8 -W 1e999", /got Infinity/],
    ["run --size 8.5 -W 6", /size must be whole lengths/],
    ["run --size 8 -W 6 --times log:0:10:5", /times must be above 0/],
    ["run --size 8 -W 6 --times 1 2 3", /unexpected argument "3"/],
    ["run --size 8 -W 6 --format xml", /format must be table, csv or json; got "xml"/],
    ["run --size 8 -W 6 --shard 0/2", /needs --out/],
    ["run absent.json", /no such file/],
    ["report absent", /holds no stored run/],
    ["localization -W 0", /disorder must be/],
    ["serve --port 70000", /port must be/],
  ]
) {
  Deno.test(`lbit ${args} exits 2 with one line`, async () => {
    const { code, stdout, stderr } = await lbit(args);
    assert.deepEqual([code, stdout, stderr.trim().split("\n").length], [2, "", 1], stderr);
    assert.match(stderr, message);
  });
}

Deno.test("a closed pipe ends the output quietly", async () => {
  const child = start(lbitCommand("run --size 2000 -W 6 --observe density -n 2 --format csv"));
  const reader = child.stdout.getReader();
  await reader.read();
  await reader.cancel();
  assert.deepEqual([withoutProgress(await new Response(child.stderr).text()), (await child.status).code], ["", 0]);
});

Deno.test("each command has help with examples", async () => {
  assert.equal((await lbit("--version")).stdout, `lbit ${VERSION}\n`);
  for (const name in COMMANDS) {
    assert.match((await lbit(`${name} --help`)).stdout, /Usage: lbit [^]*Examples:\n {2}lbit /);
  }
});

Deno.test("a dry run estimates, and computes nothing", async () => {
  const [one, many] = await Promise.all(
    [1e4, 1e7].map((n) => lbitJson(`run --size 48 -W 6 --observe qfi -n ${n} --dry-run`)),
  );
  assert.ok(Math.abs(many.seconds / one.seconds - 1000) < 10 && many.bytes === one.bytes);
});

Deno.test("--observables is --observe, and an unknown flag names the nearest one", async () => {
  const { spec } = await lbitJson("run -L 4 -W 6 --observables qfi --observe density --times 1");
  assert.deepEqual(spec.observables, ["qfi", "density"]);
  for (const [typed, meant] of [["--num-realizations", "--realizations"], ["--lattice-size", "--size"]]) {
    assert.match(
      (await lbit(`run ${typed} 4`)).stderr,
      new RegExp(`^lbit: unknown flag "${typed}". The nearest is "${meant}"`),
    );
  }
});

Deno.test("a dry run refuses the orbitals that a run would find too wide", async () => {
  const bonds = Array.from({ length: 19999 }, (_, k) => [19999, k]);
  for (const spec of [{ size: 20000, disorder: 6, bonds }, { size: 20000, disorder: 0.05 }]) {
    const { code, stderr } = await lbit("run - --dry-run", { input: JSON.stringify(spec) });
    assert.deepEqual([code, /size must be at most 4096 sites/.test(stderr)], [2, true], stderr);
  }
  assert.equal((await lbit("run -L 20000 -W 0 -V 0 --times 1 --dry-run")).code, 0);
});

Deno.test("model shows a random initial state, which reruns as that realisation", async () => {
  const keys = "-L 6 -W 3 --model hubbard --seed 2";
  const { initial, fields } = await lbitJson(`model ${keys} --initial random`);
  assert.match((await lbit(`model ${keys} --initial random`)).stdout, new RegExp(`initial state.*: ${initial}\\n`));
  const spec = { size: 6, model: "hubbard", method: "exact", observables: "magnetization", times: 3, seed: 2 };
  assert.deepEqual(
    (await simulate({ ...spec, fields, initial })).observables,
    (await simulate({ ...spec, disorder: 3, initial: "random" })).observables,
  );
});

Deno.test("diagnose prints its verdict before its tables", async () => {
  assert.match((await lbit("diagnose -L 6 -W 6 -n 3")).stdout, /^# size=6.*\nVerdict: /);
});
