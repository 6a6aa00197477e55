import metaSchema from "npm:@open-rpc/meta-schema@^1.14.9";
import { Ajv } from "npm:ajv@^8.20.0";
import { JSONRPCClient } from "npm:json-rpc-2.0@^1.8.1";
import { specSchema } from "../../lib/spec/schema.ts";
import { METHODS } from "../../server/methods.ts";
import { assert, fc, forAll } from "../support/assert.ts";
import { findPython, findTool, lbitJson, output, ROOT, temporaryDirectory } from "../support/process.ts";
import { serve } from "./client.ts";

const call = (more) => ({ jsonrpc: "2.0", method: "job.list", ...more });
/** A reply as its id and its error code, or "ok". */
const brief = (reply) =>
  Array.isArray(reply) ? reply.map(brief) : [reply.id, "result" in reply ? "ok" : reply.error.code];

Deno.test("every kind of exchange in the JSON-RPC 2.0 specification passes over HTTP", async () => {
  await using server = await serve();
  const exchanges = [
    [call({ id: 1, params: {} }), [1, "ok"]],
    [call({ id: 2, params: [] }), [2, "ok"]],
    [call({ id: 3, method: "simulate", params: [42, 23] }), [3, -32602]],
    ...[0, null, "", "a", -1.5].map((id) => [call({ id }), [id, "ok"]]),
    [call({}), undefined],
    [call({ method: "foobar" }), undefined],
    [call({ method: "simulate", params: {} }), undefined],
    ...["foobar", "toString", "__proto__", "constructor"].map((method) => [call({ id: "1", method }), ["1", -32601]]),
    ['{"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz]', [null, -32700]],
    ["", [null, -32700]],
    [{ jsonrpc: "2.0", method: 1, params: "bar" }, [null, -32600]],
    [call({ id: 4, jsonrpc: "1.0" }), [4, -32600]],
    [call({ id: {} }), [null, -32600]],
    ['[{"jsonrpc": "2.0", "method": "job.list", "id": "1"}, {"jsonrpc": "2.0", "method"]', [null, -32700]],
    [[], [null, -32600]],
    [[1], [[null, -32600]]],
    [[1, 2, 3], [[null, -32600], [null, -32600], [null, -32600]]],
    [[call({ id: "1" }), call({}), { foo: "boo" }, call({ id: "5", method: "foo.get" })], [
      ["1", "ok"],
      [null, -32600],
      ["5", -32601],
    ]],
    [[call({}), call({ method: "notify_hello", params: [7] })], undefined],
  ];
  for (const [request, expected] of exchanges) {
    const response = await server.post(request);
    const text = await response.text();
    assert.deepEqual([response.status, text && brief(JSON.parse(text))], expected ? [200, expected] : [204, ""], text);
  }
  const large = await server.post('{"jsonrpc": "2.0", "method": "job.list", "id": 9007199254740993}');
  assert.match(await large.text(), /"id":9007199254740993/);
  assert.deepEqual((await server.reply("simulate", { size: [0] })).error.data, { key: "size" });
});

Deno.test("an independent client gets the command line's numbers, and each call is logged once", async () => {
  await using server = await serve();
  const client = new JSONRPCClient(async (request) => client.receive(await (await server.post(request)).json()));
  const spec = {
    size: [8],
    disorder: 6,
    observables: ["qfi", "density"],
    realizations: 5,
    seed: 2,
    basis: "hartree-fock",
  };
  for (const [method, command] of [["simulate", "run"], ["model"], ["compare"], ["diagnose"]]) {
    assert.deepEqual(
      await client.request(method, spec),
      await lbitJson(`${command ?? method} -`, { input: JSON.stringify(spec) }),
    );
  }
  assert.deepEqual(
    await client.request("localization", { disorder: 6, seed: 1 }),
    await lbitJson("localization -W 6 --seed 1"),
  );
  await server.stop("SIGTERM");
  assert.deepEqual(server.log().match(/(?<=Z )"\w+" ok/g).length, 5);
  assert.equal(server.log().trim().split("\n").length, 7, server.log());
});

Deno.test("rpc.discover fits the OpenRPC meta-schema, and lists the keys that calls take", async () => {
  await using server = await serve();
  const document = await server.call("rpc.discover");
  const ajv = new Ajv({ strict: false, validateFormats: false });
  // The meta-schema refers to JSON Schema's own by a URL; Ajv carries that as draft 7.
  const local = JSON.stringify({ ...metaSchema.openrpcDocument, $schema: undefined })
    .replace(
      /https:\/\/meta\.json-schema\.tools\/?#\/definitions\/JSONSchemaObject/g,
      "http://json-schema.org/draft-07/schema#",
    )
    .replace(/https:\/\/meta\.json-schema\.tools\/?/g, "http://json-schema.org/draft-07/schema#");
  const fits = ajv.compile(JSON.parse(local));
  assert.ok(fits(document), JSON.stringify(fits.errors));
  assert.ok(!fits({ ...document, methods: [{ name: "x" }] }));
  assert.deepEqual(document.methods.map(({ name }) => name), Object.keys(METHODS));
  assert.deepEqual(document.methods[0].params.map(({ name }) => name), Object.keys(specSchema.entries));
});

Deno.test("malformed requests always get a well-formed error", async () => {
  await using server = await serve();
  const valid = JSON.stringify(call({ id: 1, method: "simulate", params: { size: [4], disorder: 6 } }));
  const params = fc.dictionary(fc.constantFrom("id", "size", "times", "sweep", "fields", "__proto__"), fc.jsonValue());
  const method = fc.constantFrom(
    ...Object.keys(METHODS).filter((name) => Object.keys(METHODS[name].params.entries).length > 0),
  );
  const requests = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.json(),
    fc.nat(valid.length - 1).map((end) => valid.slice(0, end)),
    fc.record({ id: fc.nat(), method, params: fc.oneof(params, fc.jsonValue()) }).map((keys) =>
      JSON.stringify(call(keys))
    ),
  );
  await forAll(requests, 600, async (request) => {
    const text = await (await server.post(request)).text();
    for (const { jsonrpc, id, error, ...rest } of [JSON.parse(text)].flat()) {
      assert.ok(jsonrpc === "2.0" && id !== undefined && Object.keys(rest).length === 0, text);
      assert.ok([-32700, -32600, -32602, -32001].includes(error.code) && typeof error.message === "string", text);
    }
    assert.ok(!text.includes(ROOT) && !/\.ts:\d/.test(text), text);
  });
});

const python = findPython("json");
const curl = findTool(["curl"], "--version");

Deno.test("the curl and Python examples run", { ignore: !python || !curl }, async () => {
  using folder = temporaryDirectory();
  await using server = await serve(["--data", folder.path], { env: { LBIT_TOKEN: "secret" } });
  const options = { cwd: ROOT, env: { LBIT_URL: server.url, LBIT_TOKEN: "secret" } };
  const { observables } = await lbitJson("run --size 16 -W 6 --times 1,1e3,1e6 --observe qfi -n 10 --seed 1");
  assert.deepEqual(
    JSON.parse(await output(["sh", "examples/clients/curl.sh"], options)).result.observables,
    observables,
  );
  const lines = (await output([python, "examples/clients/client.py"], options)).trim().split("\n");
  assert.deepEqual(lines.map((line) => JSON.parse(line)), [observables.qfi.mean, observables.qfi.mean]);
});
