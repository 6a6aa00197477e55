/** Starts `lbit serve` on a free port of loopback, and calls it. */
import { assert } from "../support/assert.ts";
import { CLI, start, until } from "../support/process.ts";

export const JSON_TYPE = { "content-type": "application/json" };

/** The ways to call a server through a `fetch`-like function that takes a path. */
export function clientOf(request) {
  const post = (body, headers = {}, more = {}) =>
    request("/rpc", {
      method: "POST",
      body: typeof body === "string" ? body : JSON.stringify(body),
      headers: { ...JSON_TYPE, ...headers },
      ...more,
    });
  const reply = async (method, params) => await (await post({ jsonrpc: "2.0", id: 1, method, params })).json();
  const call = async (method, params) => {
    const { result, error } = await reply(method, params);
    assert.equal(error, undefined);
    return result;
  };
  const reach = (id, isThere) =>
    until(async () => {
      const status = await call("job.status", { id });
      return isThere(status) && status;
    });
  return { post, reply, call, reach };
}

export async function serve(flags = [], { permissions = ["-A"], ...options } = {}) {
  const child = start([
    Deno.execPath(),
    "run",
    "-q",
    "--no-prompt",
    ...permissions,
    CLI,
    "serve",
    "--port",
    "0",
    ...flags,
  ], {
    ...options,
    stdout: "null",
  });
  let log = "";
  let ended = false;
  const logged = (async () => {
    for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) log += text;
    ended = true;
  })();
  const [, url] = await until(() => {
    assert.ok(!ended, log);
    return /listening on (\S+)/.exec(log);
  });
  const stop = async (signal) => {
    if (!ended) child.kill(signal);
    await logged;
    return await child.status;
  };
  const client = clientOf((path, init) => fetch(url + path, init));
  return { url, ...client, log: () => log, stop, [Symbol.asyncDispose]: () => stop("SIGKILL") };
}
