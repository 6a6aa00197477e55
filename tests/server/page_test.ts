/** What the page adds to the server: its files, `job.export`, and calls from its own origin. */
import { Hono } from "npm:hono@^5.0.3";
import { plot } from "../../mod.ts";
import { createServer } from "../../server/mod.ts";
import { assert } from "../support/assert.ts";
import { lbitCommand, output, ROOT, temporaryDirectory } from "../support/process.ts";
import { clientOf, serve } from "./client.ts";

const SPEC = { size: 8, sweep: { disorder: [6, 8] }, realizations: 2, seed: 1 };
const LIST = { jsonrpc: "2.0", id: 1, method: "job.list" };

Deno.test("with the documented permissions, a job exports as each file, equal to the command's", async () => {
  using folder = temporaryDirectory();
  const data = folder.path;
  const { npmCache } = JSON.parse(await output([Deno.execPath(), "info", "--json"]));
  const permissions = [
    "--allow-net=127.0.0.1",
    `--allow-read=${ROOT},${data},${npmCache}`,
    `--allow-write=${data}`,
    "--allow-env=LBIT_TOKEN",
  ];
  await using server = await serve(["--data", data], { permissions });
  const { id } = await server.call("job.submit", SPEC);
  await server.reach(id, ({ state }) => state === "done");
  const file = async (format, options) => atob((await server.call("job.export", { id, format, ...options })).base64);
  assert.equal(await file("csv"), await output(lbitCommand(["report", `${data}/${id}`, "--format", "csv"])));
  const options = { against: "disorder", over: [10, 1e4] };
  const bytes = Uint8Array.from(await file("svg", options), (letter) => letter.charCodeAt(0));
  const withoutIds = (svg) => svg.replace(/clip\d+/g, "");
  assert.equal(withoutIds(new TextDecoder().decode(bytes)), withoutIds(await plot(`${data}/${id}`, options)));
  for (const [format, mark] of Object.entries({ npz: "PK", hdf5: "\x89HDF", pdf: "%PDF", png: "\x89PNG" })) {
    assert.ok((await file(format)).startsWith(mark), format);
  }
  for (const [params, key] of [[{ format: "xls" }, "format"], [{ format: "csv", title: "a" }, "title"]]) {
    assert.equal((await server.reply("job.export", { id, ...params })).error.data.key, key);
  }
  assert.equal((await server.reply("job.export", { id, format: "svg", lattice: true })).error.data.key, "lattice");
  assert.match(await (await fetch(server.url)).text(), /<title>lbit/);
});

Deno.test("the page is off in a mounted app unless asked for, and finds its files under a prefix", async () => {
  const [plain, paged] = [createServer(), createServer({ page: true })];
  const outer = new Hono().route("/plain", plain.app).route("/lbit", paged.app);
  assert.equal((await outer.request("/plain")).status, 404);
  const response = await outer.request("/lbit");
  assert.match(response.headers.get("content-security-policy"), /default-src 'none'.*frame-ancestors 'none'/);
  const [, script] = /src="(.*)"/.exec(await response.text());
  assert.equal((await outer.request(new URL(script, "http://localhost/lbit"))).status, 200);
  for (const name of ["..%2Fguards.ts", "constructor"]) {
    assert.equal((await outer.request(`/lbit/page/${name}`)).status, 404);
  }
  await Promise.all([plain.close(), paged.close()]);
});

Deno.test("the page opens no way past the guards", async () => {
  const [open, locked] = [createServer({ page: true }), createServer({ page: true, token: "sesame" })];
  // These requests go straight to the app, and never reach a network.
  const status = async ({ app }, host, headers) =>
    (await clientOf((path, init) => app.request(host + path, init)).post(LIST, headers)).status;
  const authorization = "Bearer sesame";
  assert.equal((await open.app.request("http://lab.example/")).status, 403);
  assert.equal(await status(open, "http://localhost:1", { origin: "http://localhost:2" }), 403);
  for (const origin of ["http://localhost:1", "http://192.0.2.1:1"]) {
    assert.equal(await status(locked, origin, { origin }), 401);
    assert.equal(await status(locked, origin, { origin, authorization }), 200);
    assert.equal(await status(locked, origin, { origin: "http://lab.example", authorization }), 403);
  }
  assert.equal(await status(locked, "http://lab.example", { origin: "http://lab.example", authorization }), 403);
  await Promise.all([open.close(), locked.close()]);
});
