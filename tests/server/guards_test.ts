import { Hono } from "../../server/http.ts";
import { createServer } from "../../server/mod.ts";
import { assert } from "../support/assert.ts";
import { lbit, temporaryDirectory } from "../support/process.ts";
import { clientOf, serve } from "./client.ts";

const LIST = { jsonrpc: "2.0", id: 1, method: "job.list" };
const SMALL = { size: [8], disorder: 6 };

function mounted(options) {
  const { app, close } = createServer(options);
  const outer = new Hono().route("/lbit", app);
  const request = (path, init) => outer.request(`/lbit${path}`, init);
  return { request, ...clientOf(request), [Symbol.asyncDispose]: close };
}

Deno.test("a web page cannot drive the server", async () => {
  await using server = mounted({ allowedOrigins: ["https://lab.example"] });
  for (
    const [headers, status] of [
      [{}, 200],
      [{ host: "127.0.0.1:8787" }, 200],
      [{ origin: "https://lab.example" }, 200],
      [{ origin: "https://other.example" }, 403],
      [{ origin: "null" }, 403],
      [{ host: "rebound.example" }, 403],
      [{ host: "127.0.0.1.example" }, 403],
      [{ "content-type": "text/plain" }, 415],
      [{ "content-type": "text/plain; application/json" }, 415],
    ]
  ) assert.equal((await server.post(LIST, headers)).status, status, JSON.stringify(headers));
  const preflight = async (origin) =>
    (await server.request("/rpc", { method: "OPTIONS", headers: { origin } })).headers.get(
      "access-control-allow-origin",
    );
  assert.deepEqual([await preflight("https://lab.example"), await preflight("https://other.example")], [
    "https://lab.example",
    null,
  ]);
  assert.equal((await server.request("/rpc")).status, 405);
});

Deno.test("a token from a file is required, and never logged", async () => {
  using folder = temporaryDirectory();
  await Deno.writeTextFile(`${folder.path}/token`, "s3cret\n");
  await using server = await serve(["--token-file", `${folder.path}/token`]);
  for (
    const [authorization, status] of [["", 401], ["Bearer s3cre", 401], ["Bearer s3cret2", 401], ["Bearer s3cret", 200]]
  ) {
    const response = await server.post(LIST, { authorization });
    await response.body.cancel();
    assert.equal(response.status, status);
  }
  await server.stop("SIGTERM");
  assert.doesNotMatch(server.log(), /s3cre/);
});

Deno.test("another address is refused without a token, and a taken port is named", async () => {
  const refused = await lbit("serve --host 0.0.0.0 --port 0", { env: { LBIT_TOKEN: "" } });
  assert.equal(refused.code, 2);
  assert.match(refused.stderr, /loopback address unless a token/);
  using taken = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const { code, stderr } = await lbit(`serve --port ${taken.addr.port}`);
  assert.equal(code, 1);
  assert.match(stderr, /already in use/);
});

Deno.test("no parameter becomes a path", async () => {
  using folder = temporaryDirectory();
  await using server = mounted({ data: folder.path });
  assert.equal((await server.reply("simulate", { size: [8], fields: "fields.txt" })).error.code, -32602);
  for (const method of ["job.status", "job.result", "job.cancel", "job.delete"]) {
    for (const id of ["..", ".", "", `${crypto.randomUUID()}/..`]) {
      assert.equal((await server.reply(method, { id })).error.code, -32602);
    }
    assert.equal((await server.reply(method, { id: crypto.randomUUID() })).error.code, -32002);
  }
});

Deno.test("each limit refuses at once, by its name", async () => {
  using folder = temporaryDirectory();
  const request = (method, params) => ({ ...LIST, method, params });
  const long = { ...SMALL, realizations: 1e9 };
  for (
    const [limit, value, body] of [
      ["bodyBytes", 100, request("simulate", { fields: Array(100).fill(0) })],
      ["nesting", undefined, "[".repeat(1e5)],
      ["batch", undefined, Array(101).fill(LIST)],
      ["queue", 1, [request("simulate", SMALL), request("simulate", SMALL)]],
      ["queue", 1, [request("job.submit", long), request("job.submit", long)]],
      ["resultValues", 100, request("simulate", { ...SMALL, observables: ["density"] })],
      ["memoryBytes", undefined, request("job.submit", { size: [1000, 1000], disorder: 25 })],
      ["callSeconds", undefined, request("simulate", long)],
      ["jobSeconds", undefined, request("job.submit", { ...long, size: [100], observables: ["qfi"] })],
    ]
  ) {
    await using server = mounted({ data: `${folder.path}/${crypto.randomUUID()}`, limits: { [limit]: value } });
    const { error } = [await (await server.post(body)).json()].flat().at(-1);
    assert.deepEqual([error.code, error.data.limit], [-32001, limit]);
    assert.match(error.message, limit === "callSeconds" ? /job\.submit/ : /--max-/);
  }
});

Deno.test("100,000 explicit fields fit within the default limits", async () => {
  using folder = temporaryDirectory();
  await using server = mounted({ data: folder.path });
  const fields = Array.from({ length: 1e5 }, (_, i) => 6 * Math.sin(i * i));
  assert.match(
    (await server.call("job.submit", { size: [1e5], fields, observables: ["density"] })).id,
    /^[\da-f-]{36}$/,
  );
});
