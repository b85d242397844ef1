// Answers of endpoints that only read are shared and kept. Any other call drops them.

import { post, token } from "./http.js";

const LIFETIME = 60_000;
const CAPACITY = 500;

/**
 * The least recently used comes first.
 * @type {Map<string, { answer: Promise<Record<string, any>>, expires: number }>}
 */
const answers = new Map();

/** How many calls that may write are under way. */
let writing = 0;

/** The token under which the answers were given. @type {string | null} */
let owner = null;

/** @type {Record<string, string | undefined> | undefined} */
let effects;

/** The server's page says which endpoints only read. @param {string} endpoint */
function isReader(endpoint) {
  effects ??=
    JSON.parse(globalThis.document?.getElementById("__jac_init__")?.textContent ?? "{}").endpointEffects ?? {};
  return effects?.[endpoint] === "reader";
}

export function invalidate() {
  answers.clear();
}

/** @param {string} endpoint @param {string} path follows the endpoint's own @param {string} body */
export function request(endpoint, path, body) {
  const bearer = token();
  if (bearer !== owner) invalidate();
  owner = bearer;
  const send = () => post(endpoint + path, body, bearer);
  if (!isReader(endpoint)) return write(send);
  return writing > 0 ? send() : read(`${endpoint}${path} ${body}`, send);
}

/** @param {() => Promise<Record<string, any>>} send */
async function write(send) {
  writing++;
  invalidate();
  try {
    return await send();
  } finally {
    writing--;
  }
}

/** @param {string} key @param {() => Promise<Record<string, any>>} send */
function read(key, send) {
  const known = answers.get(key);
  const entry = known && known.expires > Date.now() ? known : { answer: send(), expires: Date.now() + LIFETIME };
  answers.delete(key);
  answers.set(key, entry);
  if (answers.size > CAPACITY) answers.delete(/** @type {string} */ (answers.keys().next().value));
  entry.answer.catch(() => answers.get(key) === entry && answers.delete(key));
  return entry.answer;
}
