// "@jac/remote": what compiled modules call to reach the server.

import { type_name } from "../core/classes.js";
import { TypeError } from "../core/errors.js";
import { Root } from "../core/graph.js";
import { request } from "./cache.js";
import { decode, encodeFields, fill, fieldsOf } from "./wire.js";

/** @import { Shape } from "./wire.js" */

export { archetype, enumeration } from "./classes.js";
export { DEFAULT } from "./wire.js";

/** @param {string} name @param {Record<string, unknown>} args @param {Shape} [result] */
export async function call(name, args, result) {
  const data = await request(`function/${name}`, "", JSON.stringify(encodeFields(args)));
  return decode(data.result, result);
}

/**
 * Runs a walker on the server, and gives it the fields and reports that it ends with.
 * @param {any} walker
 * @param {any} place
 */
export async function spawn(walker, place) {
  const path = place instanceof Root ? "" : `/${encodeURIComponent(typeof place === "string" ? place : jid(place))}`;
  const data = await request(`walker/${type_name(walker)}`, path, JSON.stringify(encodeFields(fieldsOf(walker))));
  fill(walker, data.result);
  walker.reports = decode(data.reports, walker.constructor.$shapes().reports);
  return walker;
}

/** Returns the id of an object that came from the server. @param {any} object @returns {string} */
export function jid(object) {
  if (typeof object?._jac_id !== "string")
    throw new TypeError(`this ${type_name(object)} did not come from the server, so it has no id`);
  return object._jac_id;
}
