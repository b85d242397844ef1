// Values as JSON, and back by their declared types.

import { bytesOf } from "../core/bytes.js";
import { allocate, Enum, type_name } from "../core/classes.js";
import { eq } from "../core/compare.js";
import { dictOf, entriesOf, HashMap } from "../core/dict.js";
import { TypeError, ValueError } from "../core/errors.js";
import { floatText } from "../core/float.js";
import { narrow } from "../core/int.js";
import { HashSet } from "../core/set.js";
import { box, Float, FLOAT, isDict, tuple, unbox } from "../core/values.js";
import { classNamed } from "./classes.js";

/** @import { Type } from "../core/values.js" */

/**
 * A declared type: the name of a scalar, a class, a container's or a union's kind followed by its
 * parts, as in ["dict", "str", "float"], or nothing for any.
 * @typedef {string | Function | any[] | null | undefined} Shape
 */

/** Stands for an argument whose default the server computes. */
export const DEFAULT = Symbol("default");

/**
 * Reads JSON. Objects become Maps, which keep the order of any key, and whole floats are boxed.
 * @param {string} text
 */
export function parse(text) {
  // A key's first character hides it from the rule that moves indices to the front.
  const marked = text.replace(/"(?:[^"\\]|\\.)*"(\s*:)?|-?\d[\d.eE+-]*/g, (token, colon) => {
    if (token[0] === '"') return colon ? `"_${token.slice(1)}` : token;
    return /[.eE]/.test(token) ? `{"float":${token}}` : String(narrow(BigInt(token)));
  });
  return JSON.parse(marked, (_, value) => {
    if (!isDict(value)) return value;
    return "float" in value
      ? box(value.float)
      : new Map(Object.entries(value).map(([key, item]) => [key.slice(1), item]));
  });
}

/**
 * Returns the fields that an object of a server class has values for.
 * @param {any} object
 * @returns {Record<string, unknown>}
 */
export function fieldsOf(object) {
  return Object.fromEntries(Object.keys(object.$fields()).map((name) => [name, object[name]]));
}

/**
 * Leaves out the defaults that the server fills in.
 * @param {Record<string, unknown>} fields
 * @param {unknown[]} [around]
 */
export function encodeFields(fields, around = []) {
  const given = Object.entries(fields).filter(([, value]) => value !== DEFAULT);
  return Object.fromEntries(given.map(([name, value]) => [name, encode(value, around)]));
}

/** @param {any} x @param {unknown[]} around the values that x is inside @returns {any} */
function encode(x, around) {
  if (typeof x === "number") return Number.isFinite(x) ? x : String(x);
  if (typeof x === "function") throw new TypeError("a function cannot be sent to the server");
  if (typeof x !== "object" || x === null) return x ?? null;
  if (x instanceof Float) return /** @type {any} */ (JSON).rawJSON?.(floatText(x.valueOf())) ?? x.valueOf();
  if (x instanceof Enum) return encode(x.value, around);
  if (x instanceof Uint8Array) return btoa(Array.from(x, (byte) => String.fromCharCode(byte)).join(""));
  const tags = x.constructor?.$shapes && { __type__: type_name(x), _jac_id: x._jac_id };
  if (around.includes(x) && !tags?._jac_id)
    throw new ValueError(`a ${type_name(x)} that contains itself cannot be sent to the server`);
  if (around.includes(x)) return tags;
  const inside = [...around, x];
  if (tags) return { ...tags, ...encodeFields(fieldsOf(x), inside) };
  if (Array.isArray(x) || x instanceof Set) return Array.from(x, (item) => encode(item, inside));
  if (!isDict(x)) return x.$fields ? encodeFields(fieldsOf(x), inside) : x;
  return inOrder(entriesOf(x).map(([key, value]) => [encodeKey(encode(key, inside)), encode(value, inside)]));
}

/** @param {unknown} key */
function encodeKey(key) {
  return typeof key === "string" ? key : JSON.stringify(key);
}

/**
 * Returns an object whose keys JSON.stringify writes in the given order.
 * @param {any[][]} entries
 */
function inOrder(entries) {
  return new Proxy(Object.fromEntries(entries), { ownKeys: () => [...new Set(entries.map(([key]) => key))] });
}

/**
 * Makes a new value from what parse gave. The server's types are not enforced, so what does not fit
 * its shape is read as untyped.
 * @param {any} json @param {Shape} shape @param {Map<unknown, unknown>} [seen] objects by id
 * @returns {any}
 */
export function decode(json, shape, seen = new Map()) {
  if (json === null || json === undefined) return null;
  if (!fits(json, shape)) return decodeUntyped(json, seen);
  if (shape === "float") return Number(json);
  if (shape === "bytes") return bytesOf(atob(json));
  if (typeof shape === "function")
    return "$members" in shape ? memberFor(json, shape) : decodeObject(json, shape, seen);
  if (!Array.isArray(shape)) return unbox(json);
  const [kind, ...parts] = shape;
  if (kind === "union") return decodeUnion(json, parts, seen);
  if (kind === "dict") return decodeDict(json, parts[0], parts[1], seen);
  const items = json.map((/** @type {unknown} */ item, /** @type {number} */ i) =>
    decode(item, parts[kind === "tuple" ? i : 0], seen),
  );
  if (kind === "set" || kind === "frozenset") return new HashSet(items, kind === "frozenset");
  return kind === "list" ? items : tuple(items);
}

/** @param {any} json @param {Shape} shape @returns {boolean} */
function fits(json, shape) {
  if (shape == null) return false;
  if (typeof shape === "function")
    return "$members" in shape
      ? memberFor(json, shape) !== undefined
      : json instanceof Map && classOf(json, shape) !== undefined;
  if (shape === "float") return typeof unbox(json) === "number" || ["NaN", "Infinity", "-Infinity"].includes(json);
  if (shape === "int") return Number.isInteger(json);
  if (typeof shape === "string") return typeof json === (shape === "bool" ? "boolean" : "string");
  const [kind, ...parts] = shape;
  if (kind === "union") return parts.some((part) => fits(json, part));
  if (kind === "dict") return json instanceof Map;
  return Array.isArray(json) && (kind !== "tuple" || json.length === parts.length);
}

/** @param {unknown} json @param {any} kind */
function memberFor(json, kind) {
  return kind.$members.find((/** @type {Enum} */ member) => eq(member.value, json));
}

/** @param {Map<string, any>} json @param {any} [declared] */
function classOf(json, declared) {
  const tag = json.get("__type__") ?? json.get("_jac_type");
  return classNamed(tag, declared) ?? (classNamed(tag) ? undefined : declared);
}

/** @param {any} json @param {Shape[]} members @param {Map<unknown, unknown>} seen */
function decodeUnion(json, members, seen) {
  const fitting = members.filter((member) => fits(json, member));
  const member =
    fitting.find((each) => each === "str" || each === "int") ?? fitting.find(isScalarOrExact) ?? fitting[0];
  const value = decode(json, member, seen);
  return member === "float" && members.includes("int") ? box(value) : value;

  /** @param {any} candidate */
  function isScalarOrExact(candidate) {
    return json instanceof Map ? candidate.$shapes && classOf(json) : typeof candidate === "string";
  }
}

/** @param {Map<string, any>} json @param {Shape} keys @param {Shape} values @param {Map<unknown, unknown>} seen */
function decodeDict(json, keys, values, seen) {
  const entries = [...json].map(([key, value]) => [decodeKey(key, keys), decode(value, values, seen)]);
  return keys == null || keys === "str" ? dictOf(entries) : new HashMap(entries);
}

/**
 * A key that does not travel as a string is its JSON text.
 * @param {string} key
 * @param {Shape} shape
 */
function decodeKey(key, shape) {
  return shape == null || fits(key, shape) ? decode(key, shape) : decode(parse(key), shape);
}

/** @param {Map<string, any>} json @param {any} declared @param {Map<unknown, unknown>} seen */
function decodeObject(json, declared, seen) {
  const id = json.get("_jac_id");
  if (id !== undefined && seen.has(id)) return seen.get(id);
  const object = allocate(classOf(json, declared));
  seen.set(id, object);
  fill(object, json, seen);
  return object;
}

/**
 * Gives an object the fields that the server sent.
 * @param {any} object
 * @param {Map<string, any>} json
 */
export function fill(object, json, seen = new Map()) {
  for (const [name, shape] of Object.entries(object.constructor.$shapes())) {
    if (json.has(name)) object[name] = decode(json.get(name), shape, seen);
  }
  if (json.has("_jac_id")) object._jac_id = json.get("_jac_id");
}

/**
 * An object of a class that the client does not know stays a dict, with its tags.
 * @param {any} json
 * @param {Map<unknown, unknown>} seen
 */
function decodeUntyped(json, seen) {
  if (Array.isArray(json)) return json.map((item) => decode(item, null, seen));
  if (!(json instanceof Map)) return unbox(json);
  const kind = classOf(json);
  return kind ? decodeObject(json, kind, seen) : decodeDict(json, null, null, seen);
}

/** Says where a shape has floats, for printing. @param {Shape} shape @returns {Type} */
export function floatsIn(shape) {
  if (!Array.isArray(shape)) return shape === "float" ? FLOAT : null;
  const [kind, ...parts] = shape;
  const inner = parts.map(floatsIn);
  if (kind === "union") return Object.assign({}, ...inner, parts.includes("int") && { float: false });
  if (kind === "dict") return { keys: inner[0], values: inner[1] };
  return kind === "tuple" ? { parts: inner } : { list: inner[0], set: inner[0], tuple: inner[0] };
}
