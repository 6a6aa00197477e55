/** JSON-RPC 2.0, apart from any transport and any method. */
import { isRecord, messageOf, show } from "../lib/doors/basics.ts";
import { checkLimit, CODE, publicError, RpcError } from "./errors.ts";
import type { Limits } from "./limits.ts";

export type Handler = (params: unknown) => unknown;

export interface Dispatch {
  find(method: string): Handler | undefined;
  limits: Limits;
  log(line: string): void;
}

export function errorReply({ code, message, data }: RpcError, id: unknown = null): object {
  return { jsonrpc: "2.0", error: { code, message, data }, id };
}

/** The deepest nesting of a JSON text, found before parsing it. */
function depthOf(text: string): number {
  let depth = 0;
  let deepest = 0;
  for (let at = 0, quoted = false; at < text.length; at++) {
    const letter = text[at];
    if (quoted && letter === "\\") at++;
    else if (letter === '"') quoted = !quoted;
    else if (!quoted && (letter === "[" || letter === "{")) deepest = Math.max(deepest, ++depth);
    else if (!quoted && (letter === "]" || letter === "}")) depth--;
  }
  return deepest;
}

/** The parts of JSON that keep a number's own digits; TypeScript's library does not declare them yet. */
const exactJson = JSON as unknown as {
  parse(text: string, revive: (key: string, value: unknown, context: { source: string }) => unknown): unknown;
  rawJSON(text: string): object;
  isRawJSON(value: unknown): boolean;
};

function parse(text: string): unknown {
  try {
    const body = JSON.parse(text);
    const isRounded = (id: unknown): boolean => typeof id === "number" && Math.abs(id) > Number.MAX_SAFE_INTEGER;
    if (![body].flat().some((request) => isRounded(request?.id))) return body;
    // An id must come back as it was sent, even a 64-bit one.
    return exactJson.parse(
      text,
      (key, value, { source }) => key === "id" && isRounded(value) ? exactJson.rawJSON(source) : value,
    );
  } catch {
    throw new RpcError(CODE.parse, "Parse error");
  }
}

const isId = (id: unknown): boolean =>
  id === null || typeof id === "string" || typeof id === "number" || exactJson.isRawJSON(id);

async function answerOne(request: unknown, { find, log }: Dispatch): Promise<object | undefined> {
  const { jsonrpc, method, params, id } = isRecord(request) ? request : {} as Record<string, unknown>;
  const start = performance.now();
  const record = (outcome: string): void =>
    log(`${show(method ?? null)} ${outcome} ${Math.round(performance.now() - start)} ms`);
  const structured = params === undefined || (typeof params === "object" && params !== null);
  if (jsonrpc !== "2.0" || typeof method !== "string" || !structured || (id !== undefined && !isId(id))) {
    record(`error ${CODE.invalidRequest}`);
    return errorReply(new RpcError(CODE.invalidRequest, "Invalid Request"), isId(id) ? id : null);
  }
  try {
    const handler = find(method);
    if (!handler) throw new RpcError(CODE.methodNotFound, "Method not found");
    const result = await handler(params);
    record("ok");
    return id === undefined ? undefined : { jsonrpc: "2.0", result: result ?? null, id };
  } catch (error) {
    const told = publicError(error);
    record(`error ${told.code}${told.code === CODE.internal ? ` ${JSON.stringify(messageOf(error))}` : ""}`);
    return id === undefined ? undefined : errorReply(told, id);
  }
}

/** The reply to a request or a batch; undefined if it held only notifications. */
export async function answer(text: string, dispatch: Dispatch): Promise<object | undefined> {
  let body: unknown;
  try {
    checkLimit(dispatch.limits, "nesting", depthOf(text));
    body = parse(text);
    if (Array.isArray(body)) checkLimit(dispatch.limits, "batch", body.length);
  } catch (error) {
    dispatch.log(`request error ${publicError(error).code}`);
    return errorReply(publicError(error));
  }
  if (!Array.isArray(body) || body.length === 0) return answerOne(body, dispatch);
  const replies = (await Promise.all(body.map((request) => answerOne(request, dispatch)))).filter((reply) =>
    reply !== undefined
  );
  return replies.length > 0 ? replies : undefined;
}
