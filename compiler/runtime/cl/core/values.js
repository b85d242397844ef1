// What JavaScript values do not say about themselves: that 1 is a float, or that an array is a tuple.

import { dict_len, entriesOf } from "./dict.js";

/**
 * Where a static type has floats. It is absent for a type that has none.
 * @typedef {object} Floats
 * @property {boolean} [float] a number here is a float
 * @property {Type} [list] the items of a list
 * @property {Type} [set] the items of a set
 * @property {Type} [tuple] every item of a tuple
 * @property {Type[]} [parts] each item of a tuple
 * @property {Type} [keys]
 * @property {Type} [values]
 */

/** @typedef {Floats | null | undefined} Type */

/** @type {Floats} */
export const FLOAT = { float: true };

/** A whole float where the static type allows an int too. */
export class Float extends Number {}

/** Marks a number as a float. @param {any} x */
export function box(x) {
  return Number.isInteger(x) ? new Float(x) : x;
}

/** @param {any} x @returns {any} */
export function unbox(x) {
  return x instanceof Float ? x.valueOf() : x;
}

/** Marks a value of a type parameter if that stands for float. @param {any} x @param {Type} type */
export function boxAs(x, type) {
  return type?.float ? box(x) : x;
}

/**
 * Gives the result of an operation the form that the values of a type parameter have.
 * @param {any} x
 * @param {Type} type
 */
export function settle(x, type) {
  return type?.float ? unbox(x) : x;
}

/**
 * Returns x or a copy of it, good only for reading, whose floats are all marked.
 * @param {any} x @param {Type} xType @returns {any}
 */
export function marked(x, xType) {
  if (!xType) return x;
  if (typeof x === "number") return xType.float ? box(x) : x;
  if (Array.isArray(x) && isTuple(x)) return tuple(x.map((item, i) => marked(item, xType.parts?.[i] ?? xType.tuple)));
  if (Array.isArray(x)) return x.map((item) => marked(item, xType.list));
  if (x instanceof Set)
    return Object.assign(new Set([...x].map((item) => marked(item, xType.set))), { frozen: isFrozenSet(x) });
  if (!isDict(x)) return x;
  return new Map(entriesOf(x).map(([key, value]) => [marked(key, xType.keys), marked(value, xType.values)]));
}

/**
 * Returns x or, if there are boxed floats in it, a copy without them for JavaScript code.
 * @param {any} x
 * @returns {any}
 */
export function unmarked(x) {
  if (!Array.isArray(x) && (!isDict(x) || x instanceof Map)) return unbox(x);
  const entries = Object.entries(x).map(([key, value]) => [key, unmarked(value)]);
  if (entries.every(([key, value]) => Object.is(value, x[key]))) return x;
  return Array.isArray(x) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

/** Makes a new array a tuple. @template T @param {T[]} items @returns {T[]} */
export function tuple(items) {
  return /** @type {T[]} */ (Object.freeze(items));
}

/** Copies an array that JavaScript made, where a tuple is expected. @param {any} x */
export function asTuple(x) {
  return isList(x) ? tuple([...x]) : x;
}

/** @param {any} x @returns {boolean} */
export function isTuple(x) {
  return Array.isArray(x) && Object.isFrozen(x);
}

/** @param {any} x @returns {boolean} */
export function isList(x) {
  return Array.isArray(x) && !Object.isFrozen(x);
}

/** @param {any} x @returns {boolean} */
export function isDict(x) {
  if (typeof x !== "object" || x === null) return false;
  const prototype = Object.getPrototypeOf(x);
  return prototype === Object.prototype || prototype === null || x instanceof Map;
}

/** @param {any} x @returns {boolean} */
export function isSet(x) {
  return x instanceof Set && !isFrozenSet(x);
}

/** @param {any} x @returns {boolean} */
export function isFrozenSet(x) {
  return x instanceof Set && "frozen" in x && x.frozen === true;
}

/** @param {any} x @returns {boolean} */
export function isInt(x) {
  return (
    Number.isInteger(x) || typeof x === "boolean" || (typeof underlying(x) === "number" && x.ordinal !== undefined)
  );
}

/** @param {any} x @returns {boolean} */
export function isFloat(x) {
  return typeof x === "number" ? !Number.isInteger(x) : x instanceof Float;
}

/** @param {any} x @returns {boolean} */
export function isIterator(x) {
  return typeof x?.next === "function" && Symbol.iterator in x;
}

/** @param {any} x @returns {boolean} */
export function isIterable(x) {
  return Boolean(x?.[Symbol.iterator] ?? x?.__iter__) || isDict(x);
}

/** @param {any} x @returns {boolean} */
export function isCallable(x) {
  return typeof x === "function" || typeof x?.__call__ === "function";
}

/**
 * Returns the number or the str that a bool, a marked float or a member of an int or str enum stands for.
 * @param {any} x
 * @returns {any}
 */
export function underlying(x) {
  if (typeof x !== "object") return typeof x === "boolean" ? Number(x) : x;
  return x instanceof Float || x?.constructor?.$valued ? x.valueOf() : x;
}

/** @param {any} x @returns {boolean} */
export function truth(x) {
  if (typeof x === "number") return x !== 0;
  if (typeof x !== "object" || x === null) return Boolean(x);
  if (x.__bool__) return Boolean(x.__bool__());
  if (x.__len__) return x.__len__() > 0;
  if (Array.isArray(x) || x instanceof Uint8Array) return x.length > 0;
  if (x instanceof Set) return x.size > 0;
  return isDict(x) ? dict_len(x) > 0 : Boolean(underlying(x));
}

/** @type {Type[]} */
let pendingTypes = [];

/**
 * Returns a generic function that learns its type arguments on each call. They travel beside the
 * call, so that its parameters stay what JavaScript expects.
 * @param {Function} generic @param {Type[]} types
 */
export function instantiate(generic, types) {
  /** @this {unknown} @param {unknown[]} args */
  return function (...args) {
    pendingTypes = types;
    try {
      return generic.apply(this, args);
    } finally {
      pendingTypes = [];
    }
  };
}

/** @param {any} object @param {string} name @param {Type[]} types */
export function instantiateMethod(object, name, types) {
  return instantiate(object[name], types).bind(object);
}

/** Is the first thing that a generic function calls. */
export function typeArguments() {
  const types = pendingTypes;
  if (types.length > 0) pendingTypes = [];
  return types;
}
