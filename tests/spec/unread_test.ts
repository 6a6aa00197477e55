import { dependsOnTime, OBSERVABLE_NAMES, OBSERVABLES } from "../../lib/observables/table.ts";
import { compare, diagnose, model, runStored, simulate } from "../../mod.ts";
import { createServer } from "../../server/mod.ts";
import { clientOf } from "../server/client.ts";
import { assert } from "../support/assert.ts";
import { lbit, temporaryDirectory } from "../support/process.ts";

const BASE = { size: [6], boundary: "open", disorder: 8, times: [1], seed: 1 };
const FIELDS = [7, -5, 3, -8, 6, -2];

const TILTED = { model: "xxz", method: "exact", initial: "random-bloch" };
/** The keys that an observable cannot do without. */
const NEEDS = {
  mutualInformation: { otherRegion: [5] },
  magnetizationX: TILTED,
  magnetizationY: TILTED,
  weightedSum: { weights: FIELDS },
  weightedVariance: { weights: FIELDS },
  doublons: { model: "hubbard", method: "exact" },
  twoTime: { initial: "infinite-temperature" },
  otoc: { initial: "infinite-temperature" },
};

const unreadIn = ({ warnings }) => warnings.filter((text) => /is not used|takes only/.test(text));

Deno.test("an unread key changes nothing, and its warning says what was meant or what is measured", async () => {
  for (
    const [keys, unread, message] of [
      [
        { observables: ["entropy"] },
        { sites: [0, 1] },
        /Did you mean "region"\?$/,
      ],
      [
        { observables: ["renyi2", "numberVariance"] },
        { origin: 1 },
        /Did you mean "region"\?$/,
      ],
      [{ observables: ["qfi"] }, { origin: 2 }, /qfi always refers to all sites.$/],
      [{ observables: ["qfi"], size: [3, 2] }, { origin: 3 }, /qfi always refers to the first row along x.$/],
      [{ observables: ["density"] }, { origin: 2 }, /"correlation", .* or "otoc". Did you mean "sites"\?$/],
      [{ method: "cluster", window: [4] }, { tolerance: 1e-9 }, /^tolerance = 1e-9 .* Did you mean "window"\?$/],
    ]
  ) {
    const found = await simulate({ ...BASE, ...keys, ...unread });
    assert.deepEqual(found.observables, (await simulate({ ...BASE, ...keys })).observables);
    assert.match(unreadIn(found).join("\n"), message);
  }
  const some = await simulate({ size: [6], fields: [FIELDS, FIELDS.toReversed()], realizations: 1, times: [1] });
  assert.match(unreadIn(some).join(), /lists 2 realisations, and realizations takes only the first 1/);
});

Deno.test("every observable reads sites or says which it refers to, and a result's own spec is quiet", async () => {
  for (const name of OBSERVABLE_NAMES) {
    const own = {
      ...BASE,
      times: dependsOnTime(name) ? BASE.times : undefined,
      observables: [name],
      ...NEEDS[name],
    };
    const expected = "sites" in OBSERVABLES[name].keys ? /^$/ : /always refers to|Did you mean "(region|weights)"/;
    assert.match(unreadIn(await simulate({ ...own, sites: [1] })).join(), expected, name);
    const methods = name === "fluctuation" ? ["lbit", "exact"] : ["lbit", "exact", "cluster"];
    for (const method of dependsOnTime(name) ? methods.slice(own.method ? 1 : 0) : ["exact"]) {
      const { spec } = await simulate({ ...own, method });
      assert.deepEqual(unreadIn(await simulate(spec)), [], `${name} under ${method}`);
    }
  }
});

Deno.test("the command warns of an unread key, and runs", async () => {
  const { code, stdout, stderr } = await lbit("run --size 6 -W 8 --times 1 --observe entropy --sites 0,1");
  assert.equal(code, 0);
  assert.match(stdout, /entropy/);
  assert.match(stderr, /^warning: sites = \[0,1\] is not used.*"region"/);
});

Deno.test("model and diagnose warn of what they do not read, also on the server", async () => {
  const { app, close } = createServer();
  await using server = { ...clientOf(app.request), [Symbol.asyncDispose]: close };
  const spec = { ...BASE, fields: FIELDS, sites: [0, 1], method: "exact" };
  for (const [name, call] of Object.entries({ model, diagnose })) {
    const found = unreadIn(await call(spec));
    assert.deepEqual(found.map((text) => text.split(" ")[0]), ["disorder", "sites", "method"]);
    assert.deepEqual(unreadIn(await server.call(name, spec)), found);
    assert.deepEqual(unreadIn(await call((await call(BASE)).spec)), []);
  }
});

Deno.test("a key is not called unread when a comparison's own method reads it, or a stored run's other observable", async () => {
  assert.deepEqual(unreadIn(await compare({ ...BASE, tolerance: 1e-9, reference: "cluster", window: [4] })), []);
  using folder = temporaryDirectory();
  const stored = { ...BASE, observables: ["correlation", "qfi"], sites: [0, 1], origin: 2 };
  const whole = await runStored(folder.path, stored);
  assert.deepEqual(unreadIn(await runStored(folder.path, { observables: "qfi,entropy" })), []);
  const again = await runStored(folder.path, { observables: ["correlation"] });
  assert.deepEqual(again.observables.correlation, whole.observables.correlation);
});
