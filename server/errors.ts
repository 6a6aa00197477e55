import { InputError } from "../lib/doors/basics.ts";
import { type LimitName, LIMITS, type Limits } from "./limits.ts";

/** The first five are JSON-RPC's own; the rest lie in the range that it leaves to servers. */
export const CODE = {
  parse: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  refused: -32000,
  limit: -32001,
  unknownJob: -32002,
  unavailable: -32003,
} as const;

/** An error whose message and data are meant for the client. */
export class RpcError extends Error {
  constructor(readonly code: number, message: string, readonly data?: object) {
    super(message);
  }
}

export function limitError(limits: Limits, name: LimitName, value?: number, advice = ""): RpcError {
  const { flag, help } = LIMITS[name];
  const got = value === undefined ? "" : `; got ${Number(value.toPrecision(3))}`;
  const message = `Limit ${name}: ${help} must be at most ${
    limits[name]
  }${got}. ${advice}The server sets it with --${flag}.`;
  return new RpcError(CODE.limit, message, { limit: name, maximum: limits[name], value });
}

/** For a call whose estimate was within `callSeconds`, and whose work was not. */
export function overrunError({ callSeconds }: Limits, advice = ""): RpcError {
  const message = `Limit callSeconds: a call may compute for at most ${callSeconds} s; this one outran its estimate ` +
    `and was stopped. ${advice}The server sets it with --${LIMITS.callSeconds.flag}.`;
  return new RpcError(CODE.limit, message, { limit: "callSeconds", maximum: callSeconds });
}

export function checkLimit(limits: Limits, name: LimitName, value: number, advice?: string): void {
  if (!(value <= limits[name])) throw limitError(limits, name, value, advice);
}

/** What a client may know of an error. Any other message could hold a path of the server, so it goes only to the log. */
export function publicError(error: unknown): RpcError {
  if (error instanceof RpcError) return error;
  if (error instanceof InputError) return new RpcError(CODE.invalidParams, error.message, { key: error.key });
  if (error instanceof DOMException && error.name === "AbortError") {
    return new RpcError(CODE.unavailable, "The call was stopped");
  }
  return new RpcError(CODE.internal, "Internal error");
}
