import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import { text } from "node:stream/consumers";
import { simulate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { findTool, output, sleep } from "../support/process.ts";
import { JSON_TYPE, serve } from "./client.ts";

const SMALL = { size: [8], disorder: 6, seed: 1 };
const CALL = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "simulate", params: SMALL });
const curl = findTool(["curl"], "--version");

Deno.test(
  "each version of HTTP is answered and guarded, and so is an offer to upgrade",
  { ignore: !curl },
  async () => {
    await using server = await serve(["--max-body-bytes", "1e6"]);
    const expected = await simulate(SMALL);
    for (const version of ["--http1.0", "--http1.1", "--http2", "--http2-prior-knowledge"]) {
      const post = async (input, ...headers) => {
        const flags = ["Content-Type: application/json", ...headers].flatMap((header) => ["-H", header]);
        const command = [curl, "-sS", version, ...flags, "--data-binary", "@-", `${server.url}/rpc`];
        return JSON.parse(await output(command, { input }));
      };
      assert.deepEqual((await post(CALL)).result, expected, version);
      assert.deepEqual((await post(CALL.padStart(5e5))).result, expected, version);
      assert.equal((await post(CALL, "Host: rebound.example")).error.code, -32000, version);
      assert.equal((await post(CALL, "Origin: https://other.example")).error.code, -32000, version);
    }
  },
);

Deno.test("a connection that is said to be kept alive serves the next call, after a refusal too", async () => {
  await using server = await serve(["--max-body-bytes", "1000"]);
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  const calls = [[CALL, {}, 200], [CALL, { origin: "https://other.example" }, 403], [CALL.padEnd(2000), {}, 413]];
  const ports = new Set();
  try {
    for (const [body, headers, status] of [...calls, ...calls]) {
      const options = { agent, method: "POST", headers: { ...JSON_TYPE, ...headers } };
      const [reply] = await once(http.request(`${server.url}/rpc`, options).end(body), "response");
      ports.add(reply.socket.localPort);
      assert.deepEqual([reply.statusCode, reply.headers.connection], [status, "keep-alive"]);
      await text(reply);
      await sleep(20);
    }
    assert.equal(ports.size, 1);
    assert.equal((await server.stop("SIGTERM")).code, 0);
  } finally {
    agent.destroy();
  }
});

Deno.test("a refusal over HTTP/2 lets its client finish sending, but does not wait for ever", async () => {
  await using server = await serve(["--max-body-bytes", "1000"]);
  const session = http2.connect(server.url);
  const start = (headers) => {
    const stream = session.request({
      ":method": "POST",
      ":path": "/rpc",
      "content-type": "application/json",
      ...headers,
    });
    stream.write(CALL.padEnd(2000));
    return stream;
  };
  try {
    const refusals = [[{ origin: "https://other.example" }, 403], [{ "content-type": "text/plain" }, 415], [{}, 413]];
    for (const [headers, status] of refusals) {
      const stream = start(headers);
      const answered = once(stream, "response").then(([reply]) => [reply[":status"], stream.writableEnded]);
      await sleep(100);
      stream.end(" ".repeat(2e5));
      assert.deepEqual(await answered, [status, true]);
      assert.ok(JSON.parse(await text(stream)).error.message);
    }
    const [reply] = await once(start({}), "response");
    assert.equal(reply[":status"], 413);
  } finally {
    session.destroy();
  }
});

Deno.test("a body past the limit is refused, with or without its length", async () => {
  await using server = await serve(["--max-body-bytes", "1000"]);
  const body = CALL.padEnd(2e5);
  for (const sent of [body, new Response(body).body]) {
    const response = await server.post("", {}, { body: sent });
    assert.deepEqual([response.status, (await response.json()).error.data.limit], [413, "bodyBytes"]);
  }
});

Deno.test("a request may come byte by byte, and clients that break off leave the server running", async () => {
  await using server = await serve();
  const connect = () => Deno.connect({ hostname: "127.0.0.1", port: Number(new URL(server.url).port) });
  const head = `POST /rpc HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n`;
  for (const start of ["", "P", "PRI", "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\nnonsense!!", "nonsense\r\n", `${head}{`]) {
    using connection = await connect();
    await connection.write(new TextEncoder().encode(start));
    await sleep(20);
  }
  for (let round = 0; round < 200; round++) {
    const connection = await connect();
    connection.setNoDelay();
    for (const byte of new TextEncoder().encode("GET /health HTTP/1.0\r\n\r\n")) {
      await connection.write(Uint8Array.of(byte));
      if (round === 0) await sleep(2);
    }
    assert.match(await new Response(connection.readable).text(), /^HTTP\/1.[01] 200 [^]*"status":"ok"/);
  }
  assert.equal((await server.stop("SIGTERM")).code, 0);
  assert.doesNotMatch(server.log(), /^\s+at /m);
});

Deno.test("a call that is open when the server stops gets its error", async () => {
  await using server = await serve(["--max-call-seconds", "1e9"]);
  const open = server.reply("simulate", { ...SMALL, realizations: 1e9 });
  await server.call("simulate", SMALL);
  await server.stop("SIGTERM");
  assert.equal((await open).error.code, -32003);
});
