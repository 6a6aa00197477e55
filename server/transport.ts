/**
 * HTTP on a port, by `node:http`. `Deno.serve` will not do: it drops the body of a request that offers an upgrade, and
 * misses the disconnection of a client whose body came in more than one read.
 */
import { Buffer } from "node:buffer";
import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import * as net from "node:net";
import { getRequestListener } from "npm:@hono/node-server@^2.1.13";

export interface Transport {
  port: number;
  /** Takes no more connections, and resolves once the open requests are answered. */
  drain(): Promise<void>;
}

/** How a client starts that speaks HTTP/2 without asking. No method of HTTP/1.1 starts so. */
const HTTP2_START = "PRI";

/** Reads enough of a connection to tell its version of HTTP. */
function identify(socket: net.Socket, identified: (head: Buffer) => void): void {
  let head = Buffer.alloc(0);
  const look = (piece: Buffer): void => {
    head = Buffer.concat([head, piece]);
    if (head.length < HTTP2_START.length) return;
    socket.off("data", look);
    identified(head);
  };
  socket.on("data", look);
}

/** How long an answer waits for the rest of a body that was refused unread. */
const LINGER_MS = 2000;

/**
 * Reads and drops what is left of a request. HTTP/2 resets a stream that is answered before its request has ended, and
 * clients such as curl then lose the answer.
 */
async function discardBody({ body }: Request): Promise<void> {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), LINGER_MS);
  await body?.pipeTo(new WritableStream(), { signal: patience.signal, preventCancel: true }).catch(() => {});
  clearTimeout(timer);
}

export async function serveHttp(
  hostname: string,
  port: number,
  fetch: (request: Request) => Response | Promise<Response>,
): Promise<Transport> {
  // `hostname` stands in for the Host header, which HTTP/1.0 may leave out.
  const respond = getRequestListener(async (request, { incoming }) => {
    const response = await fetch(request);
    if (incoming.httpVersionMajor === 2 && !incoming.readableEnded) await discardBody(request);
    return response;
  }, { hostname: "localhost", overrideGlobalObjects: false });
  const open = new Set<Promise<void>>();
  const onRequest = (...[request, response]: Parameters<typeof respond>): void => {
    const closed = new Promise<void>((resolve) => response.once("close", resolve));
    open.add(closed);
    closed.then(() => open.delete(closed));
    respond(request, response);
  };
  // Closing idle connections would race with a client that polls a job.
  const version1 = http.createServer({ keepAliveTimeout: 0 }, onRequest);
  const version2 = http2.createServer(onRequest);
  const listener = net.createServer({ noDelay: true }, (socket) => {
    socket.on("error", () => socket.destroy());
    identify(socket, (head) => {
      if (head.toString("latin1", 0, HTTP2_START.length) === HTTP2_START) {
        socket.pause().unshift(head);
        version2.emit("connection", socket);
      } else {
        // This parser reads past the socket's buffer, so bytes put back there could reach it after later ones.
        version1.emit("connection", socket);
        socket.emit("data", head);
      }
    });
  });
  // A server that takes itself for closed promises to keep a connection alive and then drops it, with the next call.
  Object.defineProperty(version1, "listening", { get: (): boolean => listener.listening });
  await once(listener.listen(port, hostname.replace(/^\[(.*)\]$/, "$1")), "listening");
  return {
    port: (listener.address() as net.AddressInfo).port,
    async drain(): Promise<void> {
      listener.close();
      await Promise.all(open);
    },
  };
}
