// Lists and tuples, and the slices of every sequence.

import { eq } from "./compare.js";
import { IndexError, ValueError } from "./errors.js";
import { repr } from "./repr.js";
import { isTuple, tuple } from "./values.js";

/** @import { Type } from "./values.js" */
/** @typedef {number | null} Bound */

/**
 * Resolves an index that may count from the end.
 * @param {number} index
 * @param {number} length
 * @param {string} what
 */
export function position(index, length, what) {
  const at = index < 0 ? index + length : index;
  if (at >= 0 && at < length) return at;
  throw new IndexError(`${what} out of range`);
}

/** @param {any[]} items @param {number} index */
export function item(items, index) {
  if (index >= 0 && index < items.length) return items[index];
  if (index < 0 && index >= -items.length) return items[index + items.length];
  throw new IndexError(`${isTuple(items) ? "tuple" : "list"} index out of range`);
}

/** @param {unknown[]} items @param {number} index @param {unknown} value */
export function setItem(items, index, value) {
  items[position(index, items.length, "list assignment index")] = value;
}

/**
 * Resolves a bound of a slice with a positive step.
 * @param {Bound | undefined} bound
 * @param {number} length
 * @param {number} absent
 */
export function clamp(bound, length, absent) {
  if (bound == null) return absent;
  return bound < 0 ? Math.max(bound + length, 0) : Math.min(bound, length);
}

/**
 * Returns the start, the stop and the step of the range of indices that a slice selects.
 * @param {number} length @param {Bound} [low] @param {Bound} [high] @param {Bound} [step]
 */
export function sliceRange(length, low, high, step) {
  if (step === 0) throw new ValueError("slice step cannot be zero");
  if (step == null || step > 0) return [clamp(low, length, 0), clamp(high, length, length), step ?? 1];
  const downwards = (/** @type {number} */ bound) =>
    bound < 0 ? Math.max(bound + length, -1) : Math.min(bound, length - 1);
  return [downwards(low ?? length), high == null ? -1 : downwards(high), step];
}

/** @param {number} length @param {Bound} [low] @param {Bound} [high] @param {Bound} [step] */
function sliceIndices(length, low, high, step) {
  const [start, stop, by] = sliceRange(length, low, high, step);
  const indices = [];
  for (let i = start; by > 0 ? i < stop : i > stop; i += by) indices.push(i);
  return indices;
}

/**
 * Picks the items of a slice.
 * @template T
 * @param {ArrayLike<T>} items
 * @param {Bound} [low]
 * @param {Bound} [high]
 * @param {Bound} [step]
 */
export function stepped(items, low, high, step) {
  return sliceIndices(items.length, low, high, step).map((i) => items[i]);
}

/** @param {any[]} items @param {Bound} [low] @param {Bound} [high] @param {Bound} [step] */
export function list_slice(items, low, high, step) {
  return step == null ? items.slice(low ?? 0, high ?? items.length) : stepped(items, low, high, step);
}

/** @param {unknown[]} items @param {Bound} low @param {Bound} high @param {Bound} step @param {unknown[]} source */
export function list_setslice(items, low, high, step, source) {
  const values = [...source];
  if (step == null || step === 1) {
    const [start, stop] = sliceRange(items.length, low, high);
    const tail = items.slice(Math.max(start, stop));
    items.length = start;
    list_extend(items, values.concat(tail));
    return;
  }
  const indices = sliceIndices(items.length, low, high, step);
  if (indices.length !== values.length) {
    throw new ValueError(
      `attempt to assign sequence of size ${values.length} to extended slice of size ${indices.length}`,
    );
  }
  indices.forEach((at, i) => (items[at] = values[i]));
}

/** @param {unknown[]} items @param {Bound} [low] @param {Bound} [high] @param {Bound} [step] */
export function list_delslice(items, low, high, step) {
  const doomed = new Set(sliceIndices(items.length, low, high, step));
  list_setslice(
    items,
    null,
    null,
    null,
    items.filter((_, i) => !doomed.has(i)),
  );
}

/** @param {unknown[]} items @param {number} index */
export function list_delitem(items, index) {
  items.splice(position(index, items.length, "list assignment index"), 1);
}

/** @param {unknown[]} items @param {unknown} wanted */
function find(items, wanted, start = 0, stop = items.length) {
  for (let i = start; i < stop; i++) if (eq(items[i], wanted)) return i;
  return -1;
}

/** @param {unknown[]} items @param {unknown} wanted */
export function list_contains(items, wanted) {
  return find(items, wanted) >= 0;
}

/**
 * @param {unknown[]} items
 * @param {unknown} wanted
 * @param {number} [start]
 * @param {Bound} [stop]
 * @param {Type} [wantedType]
 */
export function list_index(items, wanted, start, stop, wantedType) {
  const index = find(items, wanted, clamp(start, items.length, 0), clamp(stop, items.length, items.length));
  if (index < 0) throw new ValueError(`${repr(wanted, wantedType)} is not in list`);
  return index;
}

/** @param {unknown[]} items @param {unknown} wanted */
export function list_count(items, wanted) {
  return items.filter((each) => eq(each, wanted)).length;
}

/** @param {any[]} items @param {number} times */
export function list_mul(items, times) {
  if (items.length === 1) return new Array(Math.max(times, 0)).fill(items[0]);
  /** @type {any[]} */
  const repeated = [];
  for (let i = 0; i < times && items.length > 0; i++) list_extend(repeated, items);
  return repeated;
}

/** @param {unknown[]} items @param {number} times */
export function list_imul(items, times) {
  list_setslice(items, null, null, null, list_mul(items, times));
  return items;
}

/** @param {unknown[]} items @param {unknown[]} more */
export function list_extend(items, more) {
  for (let i = 0, count = more.length; i < count; i++) items.push(more[i]);
}

/** @param {unknown[]} items @param {number} index @param {unknown} value */
export function list_insert(items, index, value) {
  items.splice(index, 0, value);
}

/** @param {unknown[]} items @param {unknown} wanted */
export function list_remove(items, wanted) {
  const index = find(items, wanted);
  if (index < 0) throw new ValueError("list.remove(x): x not in list");
  items.splice(index, 1);
}

/** @param {any[]} items */
export function list_pop(items, index = -1) {
  if (items.length === 0) throw new IndexError("pop from empty list");
  if (index === -1) return items.pop();
  return index === 0 ? items.shift() : items.splice(position(index, items.length, "pop index"), 1)[0];
}

/** @param {unknown[]} items */
export function list_clear(items) {
  items.length = 0;
}

/** @param {any[]} items */
export function tuple_new(items) {
  return tuple([...items]);
}

/** @param {any[]} items @param {any[]} more */
export function tuple_add(items, more) {
  return tuple([...items, ...more]);
}

/** @param {any[]} items @param {number} times */
export function tuple_mul(items, times) {
  return tuple(list_mul(items, times));
}

/** @param {any[]} items @param {Bound} [low] @param {Bound} [high] @param {Bound} [step] */
export function tuple_slice(items, low, high, step) {
  return tuple(list_slice(items, low, high, step));
}

/** @param {unknown[]} items @param {unknown} wanted */
export function tuple_index(items, wanted) {
  const index = find(items, wanted);
  if (index < 0) throw new ValueError("tuple.index(x): x not in tuple");
  return index;
}

export const tuple_contains = list_contains;
export const tuple_count = list_count;
