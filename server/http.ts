/** JSON-RPC over HTTP, as a Hono app. */
import { type Context, Hono } from "npm:hono@^5.0.3";
import { messageOf, VERSION } from "../lib/doors/basics.ts";
import { CODE, limitError, publicError, RpcError } from "./errors.ts";
import type { Guards, Refusal } from "./guards.ts";
import { answer, type Dispatch, errorReply } from "./rpc.ts";

export { Hono };

export interface Endpoint extends Omit<Dispatch, "find"> {
  guards: Guards;
  /** The methods for one request, whose signal aborts when its client leaves. */
  methodsFor(signal: AbortSignal): Dispatch["find"];
}

/** The body, or null as soon as it is known to be too large. */
async function readBody({ body, headers }: Request, limit: number): Promise<Uint8Array | null> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  if (Number(headers.get("content-length")) > limit) return null;
  for await (const piece of body?.values({ preventCancel: true }) ?? []) {
    if ((length += piece.length) > limit) return null;
    pieces.push(piece);
  }
  return await new Blob(pieces).bytes();
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // What is not UTF-8 is not JSON, and neither is the empty text.
    return "";
  }
}

export function httpApp({ guards, methodsFor, limits, log }: Endpoint): Hono {
  const app = new Hono();
  const fail = (context: Context, status: Refusal["status"] | 405 | 413 | 500, error: RpcError): Response => {
    log(`request refused ${status}`);
    if (status === 401) context.header("WWW-Authenticate", "Bearer");
    return context.json(errorReply(error), status);
  };
  const refuse = (context: Context, { status, message }: Refusal): Response =>
    fail(context, status, new RpcError(CODE.refused, message));

  const pagePaths = guards.hasPage ? ["/", "/page/:file"] : [];
  for (const path of ["/rpc", "/health", ...pagePaths]) {
    app.use(path, async (context, next) => {
      const refusal = guards.checkSource(context.req.raw);
      const origin = context.req.header("origin");
      if (refusal) return refuse(context, refusal);
      if (origin && guards.allowsOrigin(origin)) {
        context.header("Access-Control-Allow-Origin", origin);
        context.header("Vary", "Origin");
      }
      return await next();
    });
  }
  for (const path of pagePaths) {
    app.get(path, async (context) => {
      const file = await (await import("./page.ts")).pageFile(context.req.param("file"), context.req.path);
      return file ?? context.notFound();
    });
  }
  app.get("/health", (context) => context.json({ status: "ok", version: VERSION }));
  app.options(
    "/rpc",
    (context) =>
      context.body(null, 204, {
        "Access-Control-Allow-Methods": "POST",
        "Access-Control-Allow-Headers": "Content-Type, Authorization",
      }),
  );
  app.post("/rpc", async (context) => {
    const request = context.req.raw;
    const refusal = guards.checkCall(request);
    if (refusal) return refuse(context, refusal);
    const body = await readBody(request, limits.bodyBytes);
    if (!body) return fail(context, 413, limitError(limits, "bodyBytes"));
    const reply = await answer(decode(body), { find: methodsFor(request.signal), limits, log });
    return reply ? context.json(reply) : context.body(null, 204);
  });
  app.all("/rpc", (context) => {
    context.header("Allow", "POST");
    return fail(context, 405, new RpcError(CODE.refused, "JSON-RPC calls must use POST"));
  });
  app.onError((error, context) => {
    log(`request failed ${JSON.stringify(messageOf(error))}`);
    return context.json(errorReply(publicError(error)), 500);
  });
  return app;
}
