// Python's equality, order and sorting.

import { type_name } from "./classes.js";
import { dict_contains, dict_len, dictItem, entriesOf } from "./dict.js";
import { TypeError } from "./errors.js";
import { isDict, isTuple, unbox, underlying } from "./values.js";

/** @typedef {"<" | "<=" | ">" | ">="} Relation */

/** @param {any} a @param {any} b @returns {boolean} */
export function eq(a, b) {
  if (a === b) return true;
  if (typeof a === typeof b && typeof a !== "object") return false;
  if (a?.__eq__) return Boolean(a.__eq__(b));
  if (b?.__eq__) return Boolean(b.__eq__(a));
  if (a == null || b == null) return a == b;
  if (Array.isArray(a)) return Array.isArray(b) && sameItems(a, b) && isTuple(a) === isTuple(b);
  if (a instanceof Uint8Array) return b instanceof Uint8Array && sameItems(a, b);
  if (a instanceof Set) return b instanceof Set && a.size === b.size && isSubset(a, b);
  if (isDict(a)) return isDict(b) && sameEntries(a, b);
  return underlying(a) === underlying(b);
}

/** @param {ArrayLike<unknown>} a @param {ArrayLike<unknown>} b */
function sameItems(a, b) {
  return a.length === b.length && firstDifference(a, b) === a.length;
}

/** @param {ArrayLike<unknown>} a @param {ArrayLike<unknown>} b */
function firstDifference(a, b) {
  let i = 0;
  while (i < a.length && i < b.length && eq(a[i], b[i])) i++;
  return i;
}

/** @param {any} a @param {any} b */
function sameEntries(a, b) {
  return (
    dict_len(a) === dict_len(b) &&
    entriesOf(a).every(([key, value]) => dict_contains(b, key) && eq(value, dictItem(b, key)))
  );
}

/** @param {Set<unknown>} a @param {Set<unknown>} b */
export function isSubset(a, b) {
  for (const item of a) if (!b.has(item)) return false;
  return true;
}

/** Is Python's `is`. @param {any} a @param {any} b */
export function same(a, b) {
  return a == null ? b == null : Object.is(unbox(a), unbox(b));
}

/**
 * Orders strs by code point, where `<` would put a surrogate pair before U+E000.
 * @param {string} a
 * @param {string} b
 */
export function compareText(a, b) {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return Number(a.codePointAt(i)) - Number(b.codePointAt(i));
  }
  return a.length - b.length;
}

/** @param {any} a @param {Relation} relation @param {any} b */
export function holds(a, relation, b) {
  if (relation === "<") return a < b;
  if (relation === ">") return a > b;
  return relation === "<=" ? a <= b : a >= b;
}

const METHODS = {
  "<": ["__lt__", "__gt__"],
  "<=": ["__le__", "__ge__"],
  ">": ["__gt__", "__lt__"],
  ">=": ["__ge__", "__le__"],
};

/** @param {any} a @param {Relation} relation @param {any} b @returns {boolean} */
export function compare(a, relation, b) {
  if (typeof a === "number" && typeof b === "number") return holds(a, relation, b);
  if (typeof a === "string" && typeof b === "string") return holds(compareText(a, b), relation, 0);
  if (areSequences(a, b)) {
    const i = firstDifference(a, b);
    return i < a.length && i < b.length ? compare(a[i], relation, b[i]) : holds(a.length, relation, b.length);
  }
  const [method, mirrored] = METHODS[relation];
  if (a?.[method]) return Boolean(a[method](b));
  if (b?.[mirrored]) return Boolean(b[mirrored](a));
  if (a instanceof Set && b instanceof Set)
    return holds(a.size, relation, b.size) && (a.size < b.size ? isSubset(a, b) : isSubset(b, a));
  const [x, y] = [underlying(a), underlying(b)];
  if (typeof x === typeof y && (typeof x === "number" || typeof x === "string")) return compare(x, relation, y);
  if (a instanceof Date && b instanceof Date) return holds(a, relation, b);
  throw new TypeError(`'${relation}' not supported between instances of '${type_name(a)}' and '${type_name(b)}'`);
}

/** @param {unknown} a @param {unknown} b */
function areSequences(a, b) {
  return Array.isArray(a)
    ? Array.isArray(b) && isTuple(a) === isTuple(b)
    : a instanceof Uint8Array && b instanceof Uint8Array;
}

/** @param {any} a @param {any} b */
function order(a, b) {
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  return compare(a, "<", b) ? -1 : Number(compare(b, "<", a));
}

/** @template T @param {T[]} items @param {(a: T, b: T) => number} by @param {boolean} reverse */
function sortStably(items, by, reverse) {
  return reverse ? items.reverse().sort(by).reverse() : items.sort(by);
}

/** @param {unknown[]} items */
export function sort(items, reverse = false) {
  sortStably(items, order, reverse);
}

/** @param {unknown[]} items @param {unknown[]} keys @param {boolean} reverse */
export function sort_by(items, keys, reverse) {
  const unsorted = items.slice();
  sortStably([...keys.keys()], (i, j) => order(keys[i], keys[j]), reverse).forEach(
    (from, to) => (items[to] = unsorted[from]),
  );
}
