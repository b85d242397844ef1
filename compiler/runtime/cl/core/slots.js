// The order in which CPython iterates over a set: that of the slots in an open-addressing table.

import { stableHash } from "./hash.js";

const FREED = {};
const RUN = 9; // neighbours that are tried before a jump

/** @typedef {number | bigint} Hash */

/** Ints, the usual members, need no BigInt. @param {any} member @returns {Hash | undefined} */
export function slotHash(member) {
  return Number.isSafeInteger(member) && member >= 0 ? member : stableHash(member);
}

export class Slots {
  /** @type {any[]} */
  members = new Array(8);
  /** The slots that hold a member or once did. */
  filled = 0;
  size = 0;

  /**
   * Visits the slots of a hash in turn, until stop accepts one.
   * @param {Hash} hash
   * @param {(slot: number) => boolean} stop
   */
  #probe(hash, stop) {
    const mask = this.members.length - 1;
    let rest = typeof hash === "number" ? hash : BigInt.asUintN(64, hash);
    for (let start = lowBits(rest) & mask; ; start = (start * 5 + 1 + lowBits(rest)) & mask) {
      const last = start + RUN <= mask ? start + RUN : start;
      for (let slot = start; slot <= last; slot++) if (stop(slot)) return slot;
      rest = typeof rest === "number" ? Math.floor(rest / 32) : rest >> 5n;
    }
  }

  /** @param {unknown} member one that is not there @param {Hash} hash */
  add(member, hash) {
    let freed = -1;
    const empty = this.#probe(hash, (slot) => {
      if (this.members[slot] === FREED) freed = slot;
      return this.members[slot] === undefined;
    });
    this.members[freed < 0 ? empty : freed] = member;
    this.size++;
    if (freed < 0 && this.#isCrowded(++this.filled)) this.resize(this.size * (this.size > 50000 ? 2 : 4));
  }

  /** @param {unknown} member one that is there */
  remove(member) {
    this.members[this.#probe(slotHash(member) ?? 0, (slot) => this.members[slot] === member)] = FREED;
    this.size--;
  }

  /** @param {number} filled */
  #isCrowded(filled) {
    return filled * 5 >= (this.members.length - 1) * 3;
  }

  /** Makes room for the members of another set. @param {number} count */
  reserve(count) {
    if (this.#isCrowded(this.filled + count)) this.resize((this.size + count) * 2);
  }

  /**
   * Takes over another table's layout if this one is empty and the same size.
   * @param {Slots} other
   */
  mirror(other) {
    if (this.filled > 0 || this.members.length !== other.members.length || other.filled !== other.size) return false;
    this.members = other.members.slice();
    this.filled = this.size = other.size;
    return true;
  }

  /** Rebuilds a table of which a quarter was freed. */
  compact() {
    if (this.filled - this.size > (this.members.length - 1) >> 2) this.resize(this.size * (this.size > 50000 ? 2 : 4));
  }

  /** @param {number} least the new table has more slots than this */
  resize(least) {
    const members = this.inOrder();
    let length = 8;
    while (length <= least) length *= 2;
    this.members = new Array(length);
    this.filled = this.size;
    for (const member of members) {
      this.members[this.#probe(slotHash(member) ?? 0, (slot) => this.members[slot] === undefined)] = member;
    }
  }

  inOrder() {
    return this.members.filter(isMember);
  }

  /**
   * Returns the first slot from start on that holds a member, in a table that has one.
   * @param {number} start
   */
  nextUsed(start) {
    const mask = this.members.length - 1;
    let slot = start & mask;
    while (!isMember(this.members[slot])) slot = (slot + 1) & mask;
    return slot;
  }
}

/** @param {unknown} slot */
function isMember(slot) {
  return slot !== undefined && slot !== FREED;
}

/** @param {Hash} hash */
function lowBits(hash) {
  return typeof hash === "number" ? hash | 0 : Number(BigInt.asIntN(32, hash));
}
