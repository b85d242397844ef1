// Untyped values. They behave as in JavaScript, and as in Python where JavaScript has no answer.

import { bytes_slice } from "./bytes.js";
import { type_name } from "./classes.js";
import { compare, holds } from "./compare.js";
import { dict_contains, dict_get_or, dict_len, dict_pop, entriesOf, HashMap, setDictItem } from "./dict.js";
import { TypeError } from "./errors.js";
import { items } from "./iterate.js";
import { list_contains, list_delitem, list_extend, list_slice, tuple_slice } from "./list.js";
import { onObjects } from "./operate.js";
import { str_len, str_mul, str_slice } from "./str.js";
import { isDict, isList, isTuple, tuple, underlying } from "./values.js";

/** @import { Relation } from "./compare.js" */
/** @import { Bound } from "./list.js" */

/** @param {unknown} x @returns {boolean} */
function isObject(x) {
  return typeof x === "object" && x !== null;
}

/** @type {Record<string, (a: any, b: any) => any>} */
const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "//": (a, b) => Math.floor(a / b),
  "*": (a, b) => (isWords(a) ? str_mul(a, b) : isWords(b) ? str_mul(b, a) : a * b),
};

/** Reports whether x is a string that JavaScript cannot multiply. @param {unknown} x */
function isWords(x) {
  return typeof x === "string" && (x.trim() === "" || Number.isNaN(Number(x)));
}

/** @param {any} a @param {string} operator @param {any} b */
export function anyOperate(a, operator, b) {
  const result = isObject(a) || isObject(b) ? onObjects(a, operator, b) : undefined;
  return result === undefined ? OPERATORS[operator](a, b) : result;
}

/** @param {any} x @param {any} y */
export function any_update(x, y) {
  if (x?.__iadd__) return x.__iadd__(y);
  if (!isList(x)) return anyOperate(x, "+", y);
  list_extend(x, [...items(y)]);
  return x;
}

/** @param {any} a @param {any} b */
export function anyEq(a, b) {
  if (a?.__eq__) return Boolean(a.__eq__(b));
  if (a == null || b == null) return a == b;
  return isObject(a) || isObject(b) ? underlying(a) === underlying(b) : a === b;
}

/** @param {any} a @param {Relation} relation @param {any} b */
export function anyCompare(a, relation, b) {
  const hasOrder = (/** @type {any} */ x) => Array.isArray(x) || x instanceof Set || x?.constructor?.__name__;
  return hasOrder(a) && hasOrder(b) ? compare(a, relation, b) : holds(a, relation, b);
}

/** @param {any} x @param {any} key */
export function anyItem(x, key) {
  if (x.__getitem__) return x.__getitem__(key);
  if (x instanceof Map) return x.get(key);
  if (isObject(key) && isDict(x)) return dict_get_or(x, key);
  return key < 0 && typeof x.at === "function" ? x.at(key) : x[key];
}

/** @param {any} x @param {any} key @param {unknown} value */
export function setAnyItem(x, key, value) {
  if (x.__setitem__) x.__setitem__(key, value);
  else if (isDict(x)) setDictItem(x, key, value);
  else x[key < 0 && Array.isArray(x) ? key + x.length : key] = value;
}

/** Is an assignment to an item of something that cannot be changed. @param {unknown} x */
export function refuseItem(x) {
  throw new TypeError(`'${type_name(x)}' object does not support item assignment`);
}

/** @param {any} x @param {any} key */
export function any_delete(x, key) {
  if (x.__delitem__) x.__delitem__(key);
  else if (Array.isArray(x)) list_delitem(x, key);
  else if (isDict(x) && dict_contains(x, key)) dict_pop(x, key);
  else delete x[key];
}

/** @param {any} x @returns {number} */
export function any_len(x) {
  if (typeof x === "string") return str_len(x);
  const length = x?.__len__?.() ?? (isDict(x) ? dict_len(x) : (x?.length ?? x?.size));
  if (typeof length !== "number") throw new TypeError(`object of type '${type_name(x)}' has no len()`);
  return length;
}

/** @param {any} x @param {any} wanted @returns {boolean} */
export function any_contains(x, wanted) {
  if (typeof x === "string") return x.includes(wanted);
  if (!isObject(x)) throw new TypeError(`argument of type '${type_name(x)}' is not iterable`);
  if (x.__contains__) return Boolean(x.__contains__(wanted));
  if (isDict(x)) return dict_contains(x, wanted);
  if (typeof x.has === "function") return x.has(wanted);
  return Symbol.iterator in x ? list_contains([...items(x)], wanted) : wanted in x;
}

/** @param {any} x @param {Bound} [low] @param {Bound} [high] @param {Bound} [step] */
export function any_slice(x, low, high, step) {
  if (typeof x === "string") return str_slice(x, low, high, step);
  if (x instanceof Uint8Array) return bytes_slice(x, low, high, step);
  if (typeof x?.length !== "number") throw new TypeError(`'${type_name(x)}' object is not subscriptable`);
  return (isTuple(x) ? tuple_slice : list_slice)(Array.isArray(x) ? x : Array.from(x), low, high, step);
}

/** @param {any} x @param {string} name */
export function any_has_member(x, name) {
  return x != null && name in Object(x);
}

/**
 * Calls a method. A value that has none by that name gets Python's, which the compiler lists by class.
 * @param {any} x @param {string} name @param {Record<string, Function | undefined>} python @param {unknown[]} args
 */
export function invoke(x, name, python, ...args) {
  const borrowed = typeof x[name] === "function" && !(x instanceof HashMap) ? undefined : python[type_name(x)];
  return borrowed ? (borrowed(x, ...args) ?? null) : x[name](...args);
}

/** @param {any} dict @param {unknown} key @param {unknown} [fallback] */
export function dictPopOr(dict, key, fallback) {
  return fallback === undefined || dict_contains(dict, key) ? dict_pop(dict, key) : fallback;
}

/** @param {any} dict */
export function dictValueList(dict) {
  return entriesOf(dict).map(([, value]) => value);
}

/** @param {any} dict */
export function dictItemList(dict) {
  return entriesOf(dict).map(tuple);
}
