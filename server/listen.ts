import { invalid, messageOf } from "../lib/doors/basics.ts";
import { assemble, type ServerOptions } from "./assemble.ts";
import { isLoopback } from "./guards.ts";
import { serveHttp, type Transport } from "./transport.ts";

/** Serves on an address. Jobs resume only once the port is held, so a second start by mistake runs nothing. */
export async function listen(
  hostname: string,
  port: number,
  options: ServerOptions,
): Promise<{ url: string; close(): Promise<void> }> {
  if (options.token === undefined && !isLoopback(hostname)) {
    throw invalid("host", "a loopback address unless a token is set, in LBIT_TOKEN or by --token-file", hostname);
  }
  const server = assemble(options);
  let http: Transport;
  try {
    http = await serveHttp(hostname, port, (request) => server.app.fetch(request));
  } catch (error) {
    const cause = (error as { code?: string }).code === "EADDRINUSE"
      ? "the port is already in use; choose another with --port"
      : messageOf(error);
    throw new Error(`cannot listen on ${hostname}:${port}: ${cause}`);
  }
  server.resume();
  return {
    url: `http://${hostname.replace(/^[^[].*:.*|^:.*/, "[$&]")}:${http.port}`,
    async close(): Promise<void> {
      // Open calls get their error first. A client that never finishes sending does not hold the server for long.
      const drained = http.drain();
      const late = Promise.withResolvers<void>();
      const timer = setTimeout(late.resolve, 2000);
      await server.close();
      await Promise.race([drained, late.promise]);
      clearTimeout(timer);
    },
  };
}
