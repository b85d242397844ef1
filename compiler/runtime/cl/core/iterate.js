// Ranges and iterators. An Iterator is a JavaScript iterator.

import { type_name } from "./classes.js";
import { dictKeys } from "./dict.js";
import { IndexError, StopIteration, TypeError, ValueError } from "./errors.js";
import { position, sliceRange } from "./list.js";
import { HashSet } from "./set.js";
import { isDict, isFrozenSet, isIterator, isTuple, tuple, underlying } from "./values.js";

/** @import { Bound } from "./list.js" */

export class Range {
  static __name__ = "range";

  /** @param {number} start @param {number} stop @param {number} step */
  constructor(start, stop, step) {
    if (step === 0) throw new ValueError("range() arg 3 must not be zero");
    this.start = start;
    this.stop = stop;
    this.step = step;
  }

  *[Symbol.iterator]() {
    for (let n = this.start; this.step > 0 ? n < this.stop : n > this.stop; n += this.step) yield n;
  }

  __len__() {
    return Math.max(Math.ceil((this.stop - this.start) / this.step), 0);
  }

  /** @param {number} index */
  __getitem__(index) {
    return this.start + position(index, this.__len__(), "range object index") * this.step;
  }

  /** @param {number} n */
  __contains__(n) {
    const index = (n - this.start) / this.step;
    return Number.isInteger(index) && index >= 0 && index < this.__len__();
  }

  /** @param {unknown} other */
  __eq__(other) {
    const length = this.__len__();
    if (!(other instanceof Range) || other.__len__() !== length) return false;
    return length === 0 || (this.start === other.start && (length === 1 || this.step === other.step));
  }

  __hash__() {
    return this.__len__();
  }

  __repr__() {
    return `range(${this.start}, ${this.stop}${this.step === 1 ? "" : `, ${this.step}`})`;
  }
}

/** @param {number} start @param {number} stop */
export function range_new(start, stop, step = 1) {
  return new Range(start, stop, step);
}

/** @param {Range} range @param {Bound} [low] @param {Bound} [high] @param {Bound} [step] */
export function range_slice(range, low, high, step) {
  const [first, last, by] = sliceRange(range.__len__(), low, high, step);
  return new Range(range.start + first * range.step, range.start + last * range.step, by * range.step);
}

/** @param {Range} range @param {number} n */
export function range_index(range, n) {
  if (!range.__contains__(n)) throw new ValueError(`${n} is not in range`);
  return Math.abs((n - range.start) / range.step);
}

/** @param {Range} range @param {number} n */
export function range_count(range, n) {
  return Number(range.__contains__(n));
}

/**
 * Returns what a `for` loop takes from any value. Leaving the loop does not close an iterator.
 * @param {any} x
 * @returns {Iterable<any>}
 */
export function items(x) {
  if (Array.isArray(x) || typeof x === "string") return x;
  if (isIterator(x)) return { [Symbol.iterator]: () => ({ next: () => x.next() }) };
  if (x?.__iter__ || x?.__next__) return objectItems(x);
  if (x?.[Symbol.iterator] && !(x instanceof Map)) return x;
  if (isDict(x)) return dictKeys(x);
  if (x?.__getitem__) return until(IndexError, (index) => x.__getitem__(index));
  if (typeof underlying(x) === "string") return underlying(x);
  throw new TypeError(`'${type_name(x)}' object is not iterable`);
}

/**
 * Follows the __iter__ and __next__ that a program defines.
 * @param {any} object
 * @returns {Iterable<any>}
 */
export function objectItems(object) {
  const iterator = object.__iter__?.() ?? object;
  return iterator.__next__ ? until(StopIteration, () => iterator.__next__()) : items(iterator);
}

/** @param {Function} end the exception that ends the items @param {(index: number) => unknown} next */
function* until(end, next) {
  for (let index = 0; ; index++) {
    let value;
    try {
      value = next(index);
    } catch (error) {
      if (error instanceof end) return;
      throw error;
    }
    yield value;
  }
}

/** @param {any} source @returns {Iterator<any>} */
export function iterate(source) {
  return isIterator(source) ? source : mapItems(items(source), (value) => value);
}

/**
 * Changes the items of something that cannot itself be changed.
 * @param {any} source
 * @param {(value: any) => unknown} change
 */
export function mapped(source, change) {
  if (isIterator(source)) return mapItems(items(source), change);
  const changed = Array.from(items(source), change);
  if (source instanceof Set) return new HashSet(changed, isFrozenSet(source));
  return isTuple(source) ? tuple(changed) : changed;
}

/** @param {Iterable<any>} source @param {(value: any) => unknown} change */
function* mapItems(source, change) {
  for (const value of source) yield change(value);
}

/** @param {() => unknown[] | null} step */
export function* iterator_from(step) {
  for (let next = step(); next != null; next = step()) yield next[0];
}

const CURRENT = Symbol("current");

/** @param {any} iterator */
export function advance(iterator) {
  const { done, value } = iterator.next();
  iterator[CURRENT] = value;
  return !done;
}

/** @param {any} iterator */
export function current(iterator) {
  return iterator[CURRENT];
}
