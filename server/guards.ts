/** Who may call. A foreign web page must not be able to, and beyond loopback nobody may without the token. */
import { createHash, timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import { InputError, invalid } from "../lib/doors/basics.ts";

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.(25[0-5]|2[0-4]\d|1?\d?\d)){3}|::1|\[::1\])$/i.test(host);
}

export interface Refusal {
  status: 401 | 403 | 415;
  message: string;
}

/** Digests have one length, so comparing them tells nothing of the token's. */
const digest = (text: string): Uint8Array => createHash("sha256").update(text).digest();

export class Guards {
  readonly #token?: Uint8Array;
  readonly #origins: string[];

  /** `hasPage` tells that the server has a page of its own, whose calls carry its origin. */
  constructor(token: string | undefined, origins: string[], readonly hasPage = false) {
    if (token !== undefined && !/^[\x21-\x7e]+$/.test(token)) {
      throw new InputError("token", "token must be printable ASCII without spaces");
    }
    this.#token = token === undefined ? undefined : digest(token);
    this.#origins = origins.map((given) => {
      const origin = URL.parse(given)?.origin ?? "null";
      if (origin === "null") throw invalid("allow-origin", "an origin such as https://example.org", given);
      return origin;
    });
  }

  allowsOrigin(origin: string): boolean {
    return this.#origins.includes(origin);
  }

  /** For every route. The Host check stops a page whose own name was made to point at this machine. */
  checkSource({ headers, url }: Request): Refusal | undefined {
    const origin = headers.get("origin");
    const host = (headers.get("host") ?? new URL(url).host).replace(/:\d+$/, "");
    if (!this.#token && !isLoopback(host)) {
      return { status: 403, message: "Host must be a loopback name when the server has no token" };
    }
    // Anyone can point a name at this machine, but an address is this machine's own.
    const isOurs = !this.#token || (this.hasPage && (isLoopback(host) || isIP(host.replace(/^\[|\]$/g, "")) > 0));
    const own = isOurs && origin === new URL(url).origin;
    if (origin !== null && !own && !this.allowsOrigin(origin)) {
      return { status: 403, message: "This Origin is not allowed; see --allow-origin" };
    }
  }

  /** For calls. A form cannot send JSON's content type, so a page needs a preflight, which a foreign origin fails. */
  checkCall({ headers }: Request): Refusal | undefined {
    const given = /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? "";
    if (this.#token && !timingSafeEqual(digest(given), this.#token)) {
      return { status: 401, message: "A valid bearer token is required" };
    }
    if (!/^application\/json\s*(;|$)/i.test(headers.get("content-type") ?? "")) {
      return { status: 415, message: "Content-Type must be application/json" };
    }
  }
}
