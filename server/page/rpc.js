// @ts-check
/** Calls to the server. The token stays in this tab, and never enters the URL. */
import { byId } from "./dom.js";

const URL_OF_CALLS = new URL("../rpc", import.meta.url);
const TOKEN = `lbit token ${URL_OF_CALLS}`;

export class CallError extends Error {
  /**
   * @param {string} message
   * @param {string} [key] The parameter at fault.
   */
  constructor(message, key) {
    super(message);
    this.key = key;
  }
}

/**
 * @template Answer
 * @param {string} method
 * @param {object} [params]
 * @returns {Promise<Answer>}
 */
export async function call(method, params = {}) {
  const token = sessionStorage.getItem(TOKEN);
  const response = await fetch(URL_OF_CALLS, {
    method: "POST",
    headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
    body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
  }).catch(() => Promise.reject(new CallError("The server does not answer. Its jobs resume when it starts again.")));
  byId("sign-in", HTMLFormElement).hidden = response.status !== 401;
  const { result, error } = await response.json();
  if (error) throw new CallError(error.message, error.data?.key);
  return result;
}

/**
 * @param {string} token
 * @returns {void}
 */
export function useToken(token) {
  // A header cannot carry other letters, and no server's token has them.
  sessionStorage.setItem(TOKEN, token.trim().replace(/[^\x21-\x7e]/g, "?"));
}
