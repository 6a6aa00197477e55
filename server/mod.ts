/**
 * The JSON-RPC server as a Hono app. It is apart from the main module, which therefore never loads Hono.
 *
 * @module
 */
import { assemble, type Server, type ServerOptions } from "./assemble.ts";

export type { Server, ServerOptions };
export type { Limits } from "./limits.ts";

/**
 * Makes a server, and resumes its stored jobs. Serve `app.fetch`, or mount it with `outer.route("/lbit", app)`.
 *
 * @example
 * ```ts
 * import { createServer } from "./mod.ts";
 *
 * const { app, close } = createServer();
 * console.log(await (await app.request("/health")).json());
 * await close();
 * ```
 */
export function createServer(options: ServerOptions = {}): Server {
  const { app, close, resume } = assemble(options);
  resume();
  return { app, close };
}
