// @ts-check
/** Calls to the server. The token stays in this tab, and never enters the URL. */
import { state, update } from "./state.js";

const URL_OF_CALLS = new URL("../rpc", import.meta.url);
const TOKEN = `lbit token ${URL_OF_CALLS}`;

export const OFFLINE = "The server does not answer. Its jobs resume when it starts again, and this page with them.";

/** A call that did not reach the server's methods, and so may be made again. */
export class Unanswered extends Error {}

/** @type {(connection: import("./state.js").State["connection"]) => void} */
function note(connection) {
  if (connection !== state.connection) update({ connection });
}

/**
 * @template Value
 * @param {string} method
 * @param {object} [params]
 * @returns {Promise<Value>}
 */
export async function call(method, params = {}) {
  const token = sessionStorage.getItem(TOKEN);
  const response = await fetch(URL_OF_CALLS, {
    method: "POST",
    headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
    body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
  }).catch(() => undefined);
  if (response?.status === 401) {
    if (token === sessionStorage.getItem(TOKEN)) note(token ? "refused" : "locked");
    throw new Unanswered("This server needs its token.");
  }
  // A proxy answers with a page of its own while the server is down.
  const answer = await response?.json().catch(() => undefined);
  note(answer ? "open" : "offline");
  if (!answer) throw new Unanswered(OFFLINE);
  if (answer.error) throw new Error(answer.error.message);
  return answer.result;
}

/** @type {(token: string) => void} */
export function useToken(token) {
  // A header cannot carry other letters, and no server's token has them.
  sessionStorage.setItem(TOKEN, token.trim().replace(/[^\x21-\x7e]/g, "?"));
  update({ connection: "unknown" });
}

/** @type {(id: string, format: string, options?: object) => Promise<{ file: Blob, warnings: string[] }>} */
export async function exported(id, format, options) {
  /** @type {{ mediaType: string, base64: string, warnings: string[] }} */
  const { mediaType, base64, warnings } = await call("job.export", { id, format, ...options });
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return { file: new Blob([bytes], { type: mediaType }), warnings };
}

/** @type {(error: unknown) => string} */
export const messageOf = (error) => error instanceof Error ? error.message : String(error);
