// The module random: the Mersenne Twister, drawn from as CPython draws.

import { IndexError, ValueError } from "./errors.js";
import { floatDiv } from "./float.js";
import { int_bit_length, narrow } from "./int.js";
import { Range } from "./iterate.js";
import { cos, log, sin } from "./precise.js";

const SIZE = 624;

/** @type {Uint32Array | undefined} */
let state;
let used = SIZE;
/** The second of the two values that gauss makes at a time. @type {number | undefined} */
let spareGauss;

/** @param {number | null} [seed] */
export function random_seed(seed) {
  const magnitude = Math.abs(seed ?? Math.floor(Math.random() * 2 ** 53));
  const key = magnitude < 2 ** 32 ? [magnitude] : [magnitude >>> 0, Math.floor(magnitude / 2 ** 32)];
  const words = new Uint32Array(SIZE);
  const spread = (/** @type {number} */ at, /** @type {number} */ factor) =>
    Math.imul(words[at] ^ (words[at] >>> 30), factor);
  words[0] = 19650218;
  for (let at = 1; at < SIZE; at++) words[at] = spread(at - 1, 1812433253) + at;
  for (let round = 0, at = 1; round < 2 * SIZE - 1; round++) {
    const part = round % key.length;
    words[at] =
      round < SIZE
        ? (words[at] ^ spread(at - 1, 1664525)) + key[part] + part
        : (words[at] ^ spread(at - 1, 1566083941)) - at;
    if (++at === SIZE) [words[0], at] = [words[SIZE - 1], 1];
  }
  words[0] = 0x80000000;
  [state, used, spareGauss] = [words, SIZE, undefined];
}

function nextWord() {
  if (!state) random_seed();
  const words = /** @type {Uint32Array} */ (state);
  if (used === SIZE) {
    for (let at = 0; at < SIZE; at++) {
      const joined = (words[at] & 0x80000000) | (words[(at + 1) % SIZE] & 0x7fffffff);
      words[at] = words[(at + 397) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    }
    used = 0;
  }
  let word = words[used++];
  word ^= word >>> 11;
  word ^= (word << 7) & 0x9d2c5680;
  word ^= (word << 15) & 0xefc60000;
  return (word ^ (word >>> 18)) >>> 0;
}

export function random_random() {
  return ((nextWord() >>> 5) * 2 ** 26 + (nextWord() >>> 6)) / 2 ** 53;
}

/** @param {number} count @returns {number} */
export function random_getrandbits(count) {
  if (count < 0) throw new ValueError("number of bits must be non-negative");
  if (count <= 32) return count === 0 ? 0 : nextWord() >>> (32 - count);
  return narrow(BigInt(nextWord()) | (BigInt(random_getrandbits(count - 32)) << 32n));
}

/** @param {number} limit */
function below(limit) {
  for (const bits = int_bit_length(limit); ;) {
    const drawn = random_getrandbits(bits);
    if (drawn < limit) return drawn;
  }
}

/** @param {number} start @param {number | null} [stop] */
export function random_randrange(start, stop, step = 1) {
  if (step === 0) throw new ValueError("zero step for randrange()");
  const range = stop == null ? new Range(0, start, 1) : new Range(start, stop, step);
  if (range.__len__() > 0) return range.__getitem__(below(range.__len__()));
  throw new ValueError(
    stop == null
      ? "empty range for randrange()"
      : `empty range in randrange(${start}, ${stop}${step === 1 ? "" : `, ${step}`})`,
  );
}

/** @param {number} low @param {number} high */
export function random_randint(low, high) {
  return random_randrange(low, high + 1);
}

/** @param {number} low @param {number} high */
export function random_uniform(low, high) {
  return low + (high - low) * random_random();
}

export function random_gauss(mean = 0, deviation = 1) {
  let z = spareGauss;
  spareGauss = undefined;
  if (z === undefined) {
    const angle = random_random() * 2 * Math.PI;
    const radius = Math.sqrt(-2 * log(1 - random_random()));
    [z, spareGauss] = [cos(angle) * radius, sin(angle) * radius];
  }
  return mean + z * deviation;
}

/** Uses the ratio of uniforms. */
export function random_normalvariate(mean = 0, deviation = 1) {
  for (;;) {
    const [u, v] = [random_random(), 1 - random_random()];
    const z = (1.7155277699214135 * (u - 0.5)) / v;
    if ((z * z) / 4 <= -log(v)) return mean + z * deviation;
  }
}

export function random_expovariate(rate = 1) {
  return floatDiv(-log(1 - random_random()), rate);
}

/** @param {unknown[]} items */
export function random_choice(items) {
  if (items.length === 0) throw new IndexError("Cannot choose from an empty sequence");
  return items[below(items.length)];
}

/** @param {unknown[]} items */
export function random_choices(items, count = 1) {
  if (items.length === 0 && count > 0) throw new IndexError("list index out of range");
  return Array.from({ length: count }, () => items[Math.floor(random_random() * items.length)]);
}

/** @param {unknown[]} items @param {number[]} weights */
export function random_choices_weighted(items, weights, count = 1) {
  if (weights.length !== items.length) throw new ValueError("The number of weights does not match the population");
  let total = 0;
  const limits = weights.map((weight) => (total += weight));
  if (total <= 0) throw new ValueError("Total of weights must be greater than zero");
  return Array.from({ length: count }, () => {
    const drawn = random_random() * total;
    return items.at(limits.findIndex((limit) => drawn < limit));
  });
}

/** @param {unknown[]} items @param {number} count */
export function random_sample(items, count) {
  if (count < 0 || count > items.length) throw new ValueError("Sample larger than population or is negative");
  // The sequence of draws depends on whether the population is small beside the sample.
  if (items.length <= 21 + (count > 5 ? 4 ** Math.ceil(Math.log(count * 3) / Math.log(4)) : 0)) {
    const pool = [...items];
    return Array.from({ length: count }, () => {
      const at = below(pool.length);
      [pool[at], pool[pool.length - 1]] = [pool[pool.length - 1], pool[at]];
      return pool.pop();
    });
  }
  const picked = new Set();
  while (picked.size < count) picked.add(below(items.length));
  return Array.from(picked, (at) => items[at]);
}

/** @param {unknown[]} items */
export function random_shuffle(items) {
  for (let last = items.length - 1; last > 0; last--) {
    const at = below(last + 1);
    [items[last], items[at]] = [items[at], items[last]];
  }
}
