// Sets and frozensets. Those of numbers and of tuples of numbers iterate in CPython's order; others,
// whose order changes from run to run there, in order of insertion.

import { isSubset } from "./compare.js";
import { KeyError, RuntimeError } from "./errors.js";
import { KeyIndex } from "./hash.js";
import { slotHash, Slots } from "./slots.js";
import { isFrozenSet, marked } from "./values.js";

/** @import { Type } from "./values.js" */
/** @typedef {Set<any>} AnySet */
/** @typedef {AnySet | any[]} Items */

/** A Set whose members are equal by value. */
export class HashSet extends Set {
  #index = new KeyIndex((member) => super.has(member));
  /** @type {Slots | undefined} */
  #slots = new Slots();
  /** The slot where the next pop starts to look. */
  #finger = 0;
  #frozen;

  /** @param {Items} items */
  constructor(items = [], frozen = false) {
    super();
    this.#frozen = frozen;
    this.update(items);
  }

  get frozen() {
    return this.#frozen;
  }

  /** @param {unknown} item */
  has(item) {
    return super.has(this.#index.find(item));
  }

  /** @param {unknown} item */
  add(item) {
    const [member, size] = [this.#index.find(item, true), this.size];
    super.add(member);
    if (this.#slots && this.size > size) {
      const hash = slotHash(member);
      if (hash === undefined) this.#slots = undefined;
      else this.#slots.add(member, hash);
    }
    return this;
  }

  /** @param {unknown} item */
  delete(item) {
    const member = this.#index.find(item);
    if (!super.delete(member)) return false;
    this.#index.forget(member);
    this.#slots?.remove(member);
    return true;
  }

  clear() {
    super.clear();
    this.#index.clear();
    this.#slots = new Slots();
  }

  /** @param {Items} items */
  update(items) {
    if (items instanceof HashSet && items !== this && items.size > 0) {
      this.#slots?.reserve(items.size);
      if (items.#slots && this.#slots?.mirror(items.#slots)) {
        for (const member of items) super.add(this.#index.find(member, true));
        return;
      }
    }
    for (const item of items) this.add(item);
  }

  /** @param {Items} items */
  removeAll(items) {
    for (const item of [...items]) this.delete(item);
    this.#slots?.compact();
  }

  /** @param {HashSet} other is unusable afterwards */
  become(other) {
    this.clear();
    for (const member of other) super.add(this.#index.find(member, true));
    this.#slots = other.#slots;
  }

  /** Returns the member that pop takes. */
  first() {
    if (!this.#slots) return super.values().next().value;
    const slot = this.#slots.nextUsed(this.#finger);
    this.#finger = slot + 1;
    return this.#slots.members[slot];
  }

  /** @returns {any} */
  *[Symbol.iterator]() {
    const size = this.size;
    for (const member of this.#slots?.inOrder() ?? super.values()) {
      yield member;
      if (this.size !== size) throw new RuntimeError("Set changed size during iteration");
    }
  }

  toJSON() {
    return [...this];
  }

  // For operands that are untyped.
  /** @param {AnySet} other */
  __or__(other) {
    return set_union(this, other);
  }
  /** @param {AnySet} other */
  __and__(other) {
    return set_intersection(this, other);
  }
  /** @param {AnySet} other */
  __sub__(other) {
    return set_difference(this, other);
  }
  /** @param {AnySet} other */
  __xor__(other) {
    return set_symmetric_difference(this, other);
  }
}

/**
 * Makes a set from three constants or more, which CPython passes through two frozensets.
 * @param {any[]} items
 */
export function constantSet(items) {
  return new HashSet(new HashSet([...new HashSet(items)]));
}

/** @param {AnySet} model @param {Items} [items] */
function like(model, items) {
  return new HashSet(items, isFrozenSet(model));
}

/** @param {Items} items */
function asSet(items) {
  return items instanceof Set ? items : new HashSet(items);
}

/** @param {Items} items */
export function frozenset_new(items) {
  return new HashSet(items, true);
}

/** @param {AnySet} set */
export function set_copy(set) {
  return like(set, set);
}

/** @param {AnySet} set @param {unknown} item @param {Type} [itemType] */
export function set_remove(set, item, itemType) {
  if (!set.delete(item)) throw new KeyError(marked(item, itemType));
}

/** @param {AnySet} set */
export function set_pop(set) {
  if (set.size === 0) throw new KeyError("pop from an empty set");
  const member = set instanceof HashSet ? set.first() : set.values().next().value;
  set.delete(member);
  return member;
}

/** @param {AnySet} set @param {Items} items */
export function set_update(set, items) {
  if (set instanceof HashSet) set.update(items);
  else for (const item of items) set.add(item);
}

/** @param {AnySet} set @param {Items} items */
export function set_union(set, items) {
  const union = set_copy(set);
  if (items !== set) union.update(items);
  return union;
}

/** @param {AnySet} set @param {Items} items @returns {HashSet} */
export function set_intersection(set, items) {
  if (items === set) return set_copy(set);
  const [smaller, larger] = items instanceof Set && items.size > set.size ? [set, items] : [items, set];
  return like(
    set,
    [...smaller].filter((item) => larger.has(item)),
  );
}

/** @param {AnySet} set @param {Items} items @returns {HashSet} */
export function set_difference(set, items) {
  if (items instanceof Set && set.size >> 2 <= items.size)
    return like(
      set,
      [...set].filter((item) => !items.has(item)),
    );
  const difference = set_copy(set);
  difference.removeAll(items);
  return difference;
}

/** @param {AnySet} set @param {Items} items @returns {HashSet} */
export function set_symmetric_difference(set, items) {
  const difference = like(set, items);
  set_symmetric_difference_update(difference, set);
  return difference;
}

/** @param {AnySet} set @param {Items} items */
export function set_intersection_update(set, items) {
  const shared = set_intersection(set, items);
  if (set instanceof HashSet) set.become(shared);
  else for (const member of set) if (!shared.has(member)) set.delete(member);
}

/** @param {AnySet} set @param {Items} items */
export function set_difference_update(set, items) {
  if (items === set) set.clear();
  else if (set instanceof HashSet)
    set.removeAll(items instanceof Set && items.size >> 3 > set.size ? set_intersection(set, items) : items);
  else for (const item of items) set.delete(item);
}

/** @param {AnySet} set @param {Items} items */
export function set_symmetric_difference_update(set, items) {
  if (items === set) set.clear();
  else for (const item of asSet(items)) if (!set.delete(item)) set.add(item);
}

/** @param {AnySet} set @param {Items} items */
export function set_issubset(set, items) {
  return isSubset(set, asSet(items));
}

/** @param {AnySet} set @param {Items} items */
export function set_issuperset(set, items) {
  return [...items].every((item) => set.has(item));
}

/** @param {AnySet} set @param {Items} items */
export function set_isdisjoint(set, items) {
  return ![...items].some((item) => set.has(item));
}

/** @param {(set: AnySet, other: AnySet) => void} update @returns {(set: AnySet, other: AnySet) => AnySet} */
function inPlace(update) {
  return (set, other) => {
    update(set, other);
    return set;
  };
}

export const set_ior = /* @__PURE__ */ inPlace(set_update);
export const set_iand = /* @__PURE__ */ inPlace(set_intersection_update);
export const set_isub = /* @__PURE__ */ inPlace(set_difference_update);
export const set_ixor = /* @__PURE__ */ inPlace(set_symmetric_difference_update);
export const set_or = set_union;
export const set_and = set_intersection;
export const set_sub = set_difference;
export const set_xor = set_symmetric_difference;
export const frozenset_or = set_union;
export const frozenset_and = set_intersection;
export const frozenset_sub = set_difference;
export const frozenset_xor = set_symmetric_difference;
export const frozenset_union = set_union;
export const frozenset_intersection = set_intersection;
export const frozenset_difference = set_difference;
export const frozenset_symmetric_difference = set_symmetric_difference;
export const frozenset_issubset = set_issubset;
export const frozenset_issuperset = set_issuperset;
export const frozenset_isdisjoint = set_isdisjoint;
