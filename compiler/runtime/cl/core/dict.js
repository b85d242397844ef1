// A dict is a plain object if its keys are strs or untyped, and otherwise a Map.

import { KeyError, RuntimeError } from "./errors.js";
import { fingerprint, KeyIndex, Keys } from "./hash.js";
import { marked, tuple, underlying } from "./values.js";

/** @import { Type } from "./values.js" */
/** @typedef {Record<string, any>} Plain */
/** @typedef {Plain | Map<any, any>} Dict */

/** A Map whose keys are equal by value. */
export class HashMap extends Map {
  #index = new KeyIndex((key) => super.has(key));

  /** @param {Iterable<any[]>} entries */
  constructor(entries = []) {
    super();
    for (const [key, value] of entries) this.set(key, value);
  }

  /** @param {unknown} key */
  has(key) {
    return super.has(this.#index.find(key));
  }

  /** @param {unknown} key */
  get(key) {
    return super.get(this.#index.find(key));
  }

  /** @param {unknown} key @param {unknown} value */
  set(key, value) {
    return super.set(this.#index.find(key, true), value);
  }

  /** @param {unknown} key */
  delete(key) {
    const known = this.#index.find(key);
    this.#index.forget(known);
    return super.delete(known);
  }

  clear() {
    this.#index.clear();
    super.clear();
  }

  toJSON() {
    return Object.fromEntries(this);
  }
}

/**
 * The keys of a plain object by property name, in order of insertion. Only an object that has had
 * a key which JavaScript would move to the front or turn into a string needs one.
 * @type {WeakMap<Plain, Map<string, unknown>>}
 */
const ledgers = new WeakMap();

/** @type {WeakMap<Plain, Keys>} */
const compoundKeys = new WeakMap();

/** @type {WeakMap<object, number>} */
const serials = new WeakMap();
let lastSerial = 0;

/**
 * Returns the property that holds a key.
 * @param {Plain} dict
 * @param {any} key
 * @param {boolean} [adding]
 * @returns {string}
 */
function property(dict, key, adding) {
  if (typeof key === "string") return key;
  const simple = underlying(key);
  if (typeof simple === "number" || typeof simple === "string") return String(simple);
  if (key == null) return `\0${fingerprint(key)}`;
  if (!compoundKeys.has(dict)) compoundKeys.set(dict, new Keys());
  const known = /** @type {object} */ (compoundKeys.get(dict)?.find(key, adding));
  if (adding && !serials.has(known)) serials.set(known, ++lastSerial);
  return `\0${serials.get(known)}`;
}

/**
 * The sizes of large plain objects, which JavaScript can only count. They are dropped when other
 * code may have changed an object: once it is handed over, and before the next task.
 * @type {WeakMap<Plain, number> | undefined}
 */
let sizes;
const LARGE = 64;

/** Counts the keys that were added to or removed from any dict. */
let changes = 0;

/** @param {Plain} dict @param {number} by */
function resized(dict, by) {
  changes++;
  const size = sizes?.get(dict);
  if (size !== undefined) sizes?.set(dict, size + by);
}

/** Notes that JavaScript code gets hold of a dict. @param {Plain} dict */
export function exposed(dict) {
  sizes?.delete(dict);
  return dict;
}

/** @param {Dict} dict */
export function dict_len(dict) {
  if (dict instanceof Map) return dict.size;
  const size = sizes?.get(dict) ?? Object.keys(dict).length;
  if (size >= LARGE) {
    if (!sizes) queueMicrotask(() => (sizes = undefined));
    (sizes ??= new WeakMap()).set(dict, size);
  }
  return size;
}

/** @param {Dict} dict @param {unknown} key */
export function dict_contains(dict, key) {
  return dict instanceof Map ? dict.has(key) : Object.hasOwn(dict, property(dict, key));
}

/** @param {Dict} dict @param {unknown} key @param {unknown} [fallback] @returns {any} */
export function dict_get_or(dict, key, fallback) {
  if (dict instanceof Map) {
    const value = dict.get(key);
    return value !== undefined || dict.has(key) ? value : fallback;
  }
  const name = property(dict, key);
  return Object.hasOwn(dict, name) ? dict[name] : fallback;
}

/** @param {Dict} dict @param {unknown} key */
export function dict_get(dict, key) {
  return dict_get_or(dict, key, null);
}

const MISSING = {};

/** @param {Dict} dict @param {unknown} key @param {Type} [keyType] */
export function dictItem(dict, key, keyType) {
  const value = dict_get_or(dict, key, MISSING);
  if (value === MISSING) throw new KeyError(marked(key, keyType));
  return value;
}

/** @param {Dict} dict @param {unknown} key @param {unknown} value */
export function setDictItem(dict, key, value) {
  if (dict instanceof Map) {
    changes++;
    dict.set(key, value);
    return;
  }
  const name = property(dict, key, true);
  if (!Object.hasOwn(dict, name)) {
    record(dict, name, key);
    if (name === "__proto__")
      Object.defineProperty(dict, name, { writable: true, enumerable: true, configurable: true });
  }
  dict[name] = value;
}

/** @param {Plain} dict @param {string} name @param {unknown} key */
function record(dict, name, key) {
  resized(dict, 1);
  let ledger = ledgers.get(dict);
  if (!ledger && (name !== key || (name.charCodeAt(0) <= 57 && /^\d+$/.test(name)))) {
    ledgers.set(dict, (ledger = new Map(Object.keys(dict).map((known) => [known, known]))));
  }
  ledger?.delete(name);
  ledger?.set(name, key);
}

/** Makes a plain object whose keys keep their order. @param {any[][]} entries */
export function dictOf(entries) {
  /** @type {Plain} */
  const dict = {};
  for (const [key, value] of entries) setDictItem(dict, key, value);
  return dict;
}

/** @param {Dict} dict @returns {any[]} */
export function keysOf(dict) {
  if (dict instanceof Map) return [...dict.keys()];
  const ledger = ledgers.get(dict);
  if (!ledger) return Object.keys(dict);
  // JavaScript code may have added or deleted properties.
  for (const name of ledger.keys()) if (!Object.hasOwn(dict, name)) ledger.delete(name);
  for (const name of Object.keys(dict)) if (!ledger.has(name)) ledger.set(name, name);
  return [...ledger.values()];
}

/** @param {Dict} dict @returns {any[][]} */
export function entriesOf(dict) {
  return dict instanceof Map ? [...dict] : keysOf(dict).map((key) => [key, dict[property(dict, key)]]);
}

/** Iterates over the keys, which must not change meanwhile. @param {Dict} dict */
export function* dictKeys(dict) {
  const size = dict_len(dict);
  let seen = changes;
  for (const key of dict instanceof Map ? dict.keys() : keysOf(dict)) {
    if (seen !== changes && !dict_contains(dict, key))
      throw new RuntimeError("dictionary keys changed during iteration");
    seen = changes;
    yield key;
    if (seen !== changes && dict_len(dict) !== size) throw new RuntimeError("dictionary changed size during iteration");
  }
}

/** @param {Dict} dict */
export function* dictItems(dict) {
  for (const key of dictKeys(dict)) yield [key, dict_get(dict, key)];
}

/** @param {Dict} dict @param {unknown} key @param {Type} [keyType] */
export function dict_pop(dict, key, keyType) {
  const value = dictItem(dict, key, keyType);
  resized(dict, -1);
  if (dict instanceof Map) {
    dict.delete(key);
  } else {
    const name = property(dict, key);
    ledgers.get(dict)?.delete(name);
    delete dict[name];
  }
  return value;
}

/** @param {Dict} dict @param {unknown} key @param {Type} [keyType] */
export function dict_delitem(dict, key, keyType) {
  dict_pop(dict, key, keyType);
}

/** @param {Dict} dict */
export function dict_popitem(dict) {
  const keys = keysOf(dict);
  if (keys.length === 0) throw new KeyError("popitem(): dictionary is empty");
  return tuple([keys.at(-1), dict_pop(dict, keys.at(-1))]);
}

/** @param {Dict} dict @param {unknown} key @param {unknown} value */
export function dict_setdefault(dict, key, value = null) {
  if (!dict_contains(dict, key)) setDictItem(dict, key, value);
  return dict_get(dict, key);
}

/** @param {Dict} dict @param {Dict} other */
export function dict_update(dict, other) {
  for (const [key, value] of entriesOf(other)) setDictItem(dict, key, value);
}

/** @param {Dict} dict */
export function dict_clear(dict) {
  for (const key of keysOf(dict)) dict_pop(dict, key);
}

/** @param {Dict} dict @returns {Dict} */
export function dict_copy(dict) {
  if (dict instanceof Map) return new HashMap(dict);
  return ledgers.has(dict) ? dictOf(entriesOf(dict)) : { ...dict };
}

/** @param {Dict} dict @param {Dict} other */
export function dict_or(dict, other) {
  const union = dict_copy(dict);
  dict_update(union, other);
  return union;
}
