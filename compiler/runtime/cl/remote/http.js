// Requests to the server, and the token that goes with them.

import { ConnectionError, RuntimeError } from "../core/errors.js";
import { parse } from "./wire.js";

const TOKEN = "jac_token";

/** The server refused a request or failed in it. */
export class ServerError extends RuntimeError {
  static __name__ = "ServerError";
  /** The HTTP status. */
  status = 0;
  /** The envelope's code, such as "UNAUTHORIZED". */
  code = "";
}

/** Stands in where there is no localStorage, as under Node. @type {string | null} */
let kept = null;

export function token() {
  return globalThis.localStorage ? localStorage.getItem(TOKEN) : kept;
}

/** @param {string | null} value */
export function setToken(value) {
  if (!globalThis.localStorage) kept = value;
  else if (value === null) localStorage.removeItem(TOKEN);
  else localStorage.setItem(TOKEN, value);
}

/**
 * Returns the data of the answer, as parse gives it.
 * @param {string} path @param {string} body @param {string | null} bearer
 * @returns {Promise<Record<string, any>>}
 */
export async function post(path, body, bearer) {
  const url = `${/** @type {any} */ (globalThis).__JAC_API_BASE_URL__ ?? ""}/${path}`;
  const headers = { "Content-Type": "application/json", ...(bearer && { Authorization: `Bearer ${bearer}` }) };
  let response, text;
  try {
    response = await fetch(url, { method: "POST", headers, body });
    text = await response.text();
  } catch (cause) {
    throw Object.assign(new ConnectionError(`no answer from ${url}`), { cause });
  }
  // A token that was obtained meanwhile is not the one that was refused.
  if (response.status === 401 && bearer !== null && bearer === token()) setToken(null);
  const envelope = response.headers.get("Content-Type")?.includes("json") ? parse(text) : undefined;
  if (envelope instanceof Map && envelope.get("ok")) return Object.fromEntries(envelope.get("data"));
  const error = envelope instanceof Map ? envelope.get("error") : undefined;
  const message = error?.get("message") ?? `${url} answered ${response.status} without an envelope`;
  throw Object.assign(new ServerError(message), { status: response.status, code: error?.get("code") ?? "" });
}
