// Signing up and logging in.

import { post, ServerError, setToken, token } from "./http.js";

/** @param {string | object} given */
function identity(given) {
  return typeof given === "string" ? { type: "username", value: given } : given;
}

/**
 * Keeps the token of an answer.
 * @param {string} route
 * @param {object} who
 * @param {string | object} password
 */
async function enter(route, who, password) {
  const credential = typeof password === "string" ? { type: "password", password } : password;
  const data = await post(`user/${route}`, JSON.stringify({ ...who, credential }), null);
  setToken(data.token);
  return data;
}

/**
 * Creates an account and logs in to it.
 * @param {string | object[]} username
 * @param {string | object} password
 */
export async function jacSignup(username, password) {
  try {
    const data = await enter("register", { identities: [username].flat().map(identity) }, password);
    return { success: true, error: null, user_id: data.user_id };
  } catch (error) {
    if (!(error instanceof ServerError)) throw error;
    return { success: false, error: error.message, user_id: null };
  }
}

/**
 * Reports whether the name and the password were right.
 * @param {string | object} username
 * @param {string | object} password
 */
export async function jacLogin(username, password) {
  try {
    await enter("login", { identity: identity(username) }, password);
    return true;
  } catch (error) {
    if (error instanceof ServerError && error.status < 500) return false;
    throw error;
  }
}

/** Forgets the token at once, and asks the server to end it. */
export function jacLogout() {
  const ended = token();
  setToken(null);
  if (ended !== null) post("user/logout", "{}", ended).catch(() => {}); // it expires anyway
}

export function jacIsLoggedIn() {
  return token() !== null;
}
