// Hashes, and the keys that are equal by value.

import { id, type_name } from "./classes.js";
import { eq } from "./compare.js";
import { TypeError } from "./errors.js";
import { decompose } from "./float.js";
import { isDict, isFrozenSet, isTuple, underlying } from "./values.js";

/** @param {unknown} x */
function unhashable(x) {
  return new TypeError(`unhashable type: '${type_name(x)}'`);
}

/** Reports whether JavaScript's own Map compares x as Python does. @param {any} x */
function isSimple(x) {
  if (typeof x !== "object") return typeof x !== "boolean" && x !== undefined;
  if (x === null) return true;
  if (Array.isArray(x) || x.__hash__ || x.__eq__ || x instanceof Set || x instanceof Uint8Array) return false;
  return !isDict(x) && underlying(x) === x;
}

/** Returns a text that equal keys share. @param {any} x @returns {string} */
export function fingerprint(x) {
  if (typeof x === "number") return String(x);
  if (typeof x === "string") return `'${x.length}'${x}`;
  if (x == null) return "None";
  if (isTuple(x)) return `(${x.map(fingerprint).join()})`;
  if (x.__hash__) return `#${x.__hash__()}`;
  if (isFrozenSet(x)) return `{${[...x].map(fingerprint).sort()}}`;
  if (x instanceof Uint8Array) return `b${x}.`;
  if (isSimple(x)) return `@${id(x)}`;
  if (underlying(x) === x) throw unhashable(x);
  return fingerprint(underlying(x));
}

/** Finds, among the keys of one container, the very one that equals a given key. */
export class Keys {
  /** @type {Map<string, unknown[]>} */
  #buckets = new Map();

  /**
   * Returns the equal key that is known, or else key itself.
   * @param {unknown} key
   * @param {boolean} [adding] makes it known
   */
  find(key, adding) {
    const print = fingerprint(key);
    const bucket = this.#buckets.get(print);
    if (bucket) for (const known of bucket) if (eq(known, key)) return known;
    if (adding) this.#buckets.set(print, bucket ? [...bucket, key] : [key]);
    return key;
  }

  /** @param {unknown} known */
  forget(known) {
    const print = fingerprint(known);
    const rest = this.#buckets.get(print)?.filter((key) => key !== known);
    if (rest?.length) this.#buckets.set(print, rest);
    else this.#buckets.delete(print);
  }
}

/** Gives a native Map or Set Python's idea of equal keys. */
export class KeyIndex {
  /** @type {Keys | undefined} */
  #keys;
  /** Whether a key such as True stands for a simple one. */
  #disguised = false;
  #has;

  /** @param {(key: unknown) => boolean} has asks the native container */
  constructor(has) {
    this.#has = has;
  }

  /**
   * Returns the key under which the container holds key, or would.
   * @param {unknown} key
   * @param {boolean} [adding]
   */
  find(key, adding) {
    if (isSimple(key)) return this.#disguised && !this.#has(key) ? this.#keys?.find(key) : key;
    const simple = underlying(key) ?? null;
    if (simple === null || (simple !== key && this.#has(simple))) return simple;
    this.#disguised ||= simple !== key;
    return (this.#keys ??= new Keys()).find(key, adding);
  }

  /** @param {unknown} known */
  forget(known) {
    if (!isSimple(known)) this.#keys?.forget(known);
  }

  clear() {
    this.#keys = undefined;
    this.#disguised = false;
  }
}

const MODULUS = 2305843009213693951n; // 2**61 - 1

/**
 * Returns CPython's hash of a number or a tuple of them, and undefined where that changes from run to run.
 * @param {any} x
 * @returns {bigint | undefined}
 */
export function stableHash(x) {
  const value = underlying(x);
  if (typeof value === "number") return Number.isNaN(value) ? undefined : numberHash(value);
  if (!isTuple(x)) return undefined;
  const parts = x.map(stableHash);
  return parts.includes(undefined) ? undefined : combined(/** @type {bigint[]} */ (parts));
}

/** A number hashes to its value modulo a prime. @param {number} x */
function numberHash(x) {
  if (Number.isSafeInteger(x)) return x === -1 ? -2n : BigInt(x);
  if (!Number.isFinite(x)) return x < 0 ? -314159n : 314159n;
  const [mantissa, exponent] = decompose(x);
  const magnitude = (mantissa << BigInt(((exponent % 61) + 61) % 61)) % MODULUS;
  return x > 0 ? magnitude : magnitude === 1n ? -2n : -magnitude;
}

/** Mixes the hashes of a tuple's items with the rounds of xxHash. @param {bigint[]} parts */
function combined(parts) {
  let state = 2870177450012600261n;
  for (const part of parts) {
    state = BigInt.asUintN(64, state + part * 14029467366897019727n);
    state = BigInt.asUintN(64, ((state << 31n) | (state >> 33n)) * 11400714785074694791n);
  }
  return BigInt.asIntN(64, state + (BigInt(parts.length) ^ 2870177450012600261n ^ 3527539n));
}

/** Is CPython's hash where that is stable and fits an int. @param {any} x @returns {number} */
export function hash(x) {
  if (x?.__hash__) return x.__hash__();
  const stable = stableHash(x);
  if (stable !== undefined) return Number(BigInt.asIntN(54, stable));
  let state = 0;
  for (const char of fingerprint(x)) state = (Math.imul(state, 31) + char.charCodeAt(0)) | 0;
  return state;
}
