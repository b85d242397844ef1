// An int is a number that is exact up to 2**53, and never -0.

import { bytes_new_items } from "./bytes.js";
import { type_name } from "./classes.js";
import { OverflowError, TypeError, ValueError, ZeroDivisionError } from "./errors.js";
import { repr } from "./repr.js";
import { str_strip } from "./str.js";
import { tuple, underlying } from "./values.js";

/**
 * A result on its way to `%` or `&`, which may bring it back into range.
 * @typedef {number | bigint} Wide
 */

const LIMIT = 9007199254740992;

function overflow() {
  return new OverflowError("int is exact only up to 2**53 in client code");
}

/** @param {Wide} n @returns {number} */
export function narrow(n) {
  if (n > LIMIT || n < -LIMIT) throw overflow();
  return Number(n);
}

/** Reports whether a result may have been rounded. @param {number} n */
function isLarge(n) {
  return n >= LIMIT || n <= -LIMIT;
}

/** @param {number} a @param {number} b */
export function add(a, b) {
  const sum = a + b;
  return isLarge(sum) ? narrow(BigInt(a) + BigInt(b)) : sum;
}

/** @param {number} a @param {number} b */
export function sub(a, b) {
  const difference = a - b;
  return isLarge(difference) ? narrow(BigInt(a) - BigInt(b)) : difference;
}

/** @param {number} a @param {number} b */
export function mul(a, b) {
  const product = a * b + 0;
  return isLarge(product) ? narrow(BigInt(a) * BigInt(b)) : product;
}

/** @param {Wide} a @param {Wide} b @returns {Wide} */
export function wideAdd(a, b) {
  return typeof a === "number" && typeof b === "number" && !isLarge(a + b) ? a + b : BigInt(a) + BigInt(b);
}

/** @param {Wide} a @param {Wide} b @returns {Wide} */
export function wideSub(a, b) {
  return wideAdd(a, -b);
}

/** @param {Wide} a @param {Wide} b @returns {Wide} */
export function wideMul(a, b) {
  return typeof a === "number" && typeof b === "number" && !isLarge(a * b) ? a * b + 0 : BigInt(a) * BigInt(b);
}

/** @param {Wide} a @param {Wide} b @returns {Wide} */
export function wideXor(a, b) {
  return isSmall(a) && isSmall(b) ? a ^ b : BigInt(a) ^ BigInt(b);
}

/** @param {Wide} a @param {number} count @returns {Wide} */
export function wideShiftLeft(a, count) {
  checkShift(count);
  if (count > 4096 && a != 0) throw overflow();
  return wideMul(a, count < 53 ? 2 ** count : 1n << BigInt(Math.min(count, 4096)));
}

/** @param {Wide} a @param {number} b */
export function wideMod(a, b) {
  return typeof a === "number" || b === 0 ? mod(Number(a), b) : mod(Number(a % BigInt(b)), b);
}

/** @param {number} a @param {number} b */
export function div(a, b) {
  if (b === 0) throw new ZeroDivisionError("division by zero");
  return a / b;
}

/** @param {number} a @param {number} b */
export function floorDiv(a, b) {
  if (b === 0) throw new ZeroDivisionError("integer division or modulo by zero");
  // Up to 2**53 a quotient that is not whole never rounds to a whole number.
  return Math.floor(a / b) + 0;
}

/** @param {number} a @param {number} b */
export function mod(a, b) {
  if (b === 0) throw new ZeroDivisionError("integer modulo by zero");
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
}

/** @param {number} base @param {number} exponent */
export function pow(base, exponent) {
  if (exponent < 0 && base === 0) throw new ZeroDivisionError("0.0 cannot be raised to a negative power");
  if (exponent < 0) throw new ValueError("an int to a negative power is not an int: make the base a float");
  let result = 1;
  for (; exponent > 0; exponent = Math.floor(exponent / 2)) {
    if (exponent % 2 === 1) result = mul(result, base);
    if (exponent > 1) base = mul(base, base);
  }
  return result;
}

/** @param {number} base @param {number} exp @param {number} modulus */
export function pow_mod(base, exp, modulus) {
  if (modulus === 0) throw new ValueError("pow() 3rd argument cannot be 0");
  if (exp < 0) [base, exp] = [inverse(base, Math.abs(modulus)), -exp];
  let result = mod(1, modulus);
  for (; exp > 0; exp = Math.floor(exp / 2)) {
    if (exp % 2 === 1) result = wideMod(wideMul(result, base), modulus);
    base = wideMod(wideMul(base, base), modulus);
  }
  return result;
}

/** @param {number} n @param {number} modulus */
function inverse(n, modulus) {
  let [a, b, x, y] = [mod(n, modulus), modulus, 1, 0];
  while (b !== 0) [a, b, x, y] = [b, a % b, y, x - Math.floor(a / b) * y];
  if (a !== 1) throw new ValueError("base is not invertible for the given modulus");
  return x;
}

/** @param {Wide} n @returns {n is number} */
function isSmall(n) {
  return typeof n === "number" && (n | 0) === n;
}

const WORD = 4294967296;

/** The bits above the lowest 32. @param {number} n */
function high(n) {
  return Math.floor(n / WORD);
}

/** @param {Wide} a @param {Wide} b @returns {number} */
export function and(a, b) {
  if (isSmall(a) && isSmall(b)) return a & b;
  if (typeof a === "bigint" || typeof b === "bigint") return narrow(BigInt(a) & BigInt(b));
  return add((high(a) & high(b)) * WORD, (a & b) >>> 0);
}

/** @param {number} a @param {number} b */
export function or(a, b) {
  return isSmall(a) && isSmall(b) ? a | b : add((high(a) | high(b)) * WORD, (a | b) >>> 0);
}

/** @param {number} a @param {number} b */
export function xor(a, b) {
  return isSmall(a) && isSmall(b) ? a ^ b : add((high(a) ^ high(b)) * WORD, (a ^ b) >>> 0);
}

/** @param {number} count */
function checkShift(count) {
  if (count < 0) throw new ValueError("negative shift count");
}

/** @param {number} a @param {number} count */
export function shiftLeft(a, count) {
  return narrow(wideShiftLeft(a, count));
}

/** @param {number} a @param {number} count */
export function shiftRight(a, count) {
  checkShift(count);
  return count < 32 && isSmall(a) ? a >> count : Math.floor(a / 2 ** Math.min(count, 64));
}

/**
 * Brings an integer into a fixed width.
 * @param {Wide} n
 * @param {number} bits
 * @param {boolean} signed
 */
export function wrap(n, bits, signed) {
  return narrow(signed ? BigInt.asIntN(bits, BigInt(n)) : BigInt.asUintN(bits, BigInt(n)));
}

/** @param {number} x */
export function int_new_float(x) {
  if (Number.isNaN(x)) throw new ValueError("cannot convert float NaN to integer");
  if (!Number.isFinite(x)) throw new OverflowError("cannot convert float infinity to integer");
  return narrow(Math.trunc(x) + 0);
}

/**
 * Prepares the text of a number: strips it, and makes the digits of every script ASCII.
 * @param {string} text
 */
export function numeral(text) {
  return str_strip(text).replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    const code = /** @type {number} */ (digit.codePointAt(0));
    let value = 0;
    while (/\p{Nd}/u.test(String.fromCodePoint(code - value - 1))) value++;
    return String(value % 10);
  });
}

/** @type {Record<string, number | undefined>} */
const PREFIXES = { "0x": 16, "0o": 8, "0b": 2 };

/** @param {string} text */
export function int_new_str(text, base = 10) {
  if (base === 10 && /^-?\d{1,15}$/.test(text)) return Number(text) + 0;
  if (base !== 0 && (base < 2 || base > 36)) throw new ValueError("int() base must be >= 2 and <= 36, or 0");
  const signed = numeral(text).toLowerCase();
  let digits = signed.replace(/^[-+]/, "");
  const prefixed = PREFIXES[digits.slice(0, 2)];
  const radix = base || prefixed || 10;
  if (prefixed === radix) digits = digits.slice(2).replace(/^_/, "");
  const values = [...digits.replaceAll("_", "")].map((digit) => parseInt(digit, radix));
  const ambiguous = base === 0 && !prefixed && /^0.*[1-9]/.test(digits);
  if (!/^[0-9a-z]+(_[0-9a-z]+)*$/.test(digits) || values.some(Number.isNaN) || ambiguous) {
    throw new ValueError(`invalid literal for int() with base ${base}: ${repr(text).slice(0, 200)}`);
  }
  const magnitude = values.reduce((n, digit) => add(mul(n, radix), digit), 0);
  return signed[0] === "-" ? 0 - magnitude : magnitude;
}

/** @param {any} x @returns {number} */
export function int_new_any(x) {
  const value = underlying(x);
  if (typeof value === "number") return int_new_float(value);
  if (typeof value === "string") return int_new_str(value);
  if (typeof value === "bigint") return narrow(value);
  if (value instanceof Uint8Array) return int_new_str(new TextDecoder().decode(value));
  if (x?.__int__) return x.__int__();
  throw new TypeError(`int() argument must be a string, a bytes-like object or a real number, not '${type_name(x)}'`);
}

/** @param {number} n */
export function round_int(n, digits = 0) {
  if (digits >= 0) return n;
  if (digits < -16) return 0;
  const [unit, magnitude] = [10n ** BigInt(-digits), BigInt(Math.abs(n))];
  return narrow(divideToEven(magnitude, unit) * unit * BigInt(Math.sign(n)));
}

/**
 * Divides natural numbers, and rounds a half to the even neighbour.
 * @param {bigint} a
 * @param {bigint} b
 */
export function divideToEven(a, b) {
  const [quotient, twice] = [a / b, (a % b) * 2n];
  return twice > b || (twice === b && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** @param {number} n @param {string} prefix @param {number} base */
function inBase(n, prefix, base) {
  return (n < 0 ? "-" : "") + prefix + Math.abs(n).toString(base);
}

/** @param {number} n */
export function hex(n) {
  return inBase(n, "0x", 16);
}

/** @param {number} n */
export function oct(n) {
  return inBase(n, "0o", 8);
}

/** @param {number} n */
export function bin(n) {
  return inBase(n, "0b", 2);
}

/** @param {number} n */
export function int_bit_length(n) {
  return n === 0 ? 0 : Math.abs(n).toString(2).length;
}

/** @param {number} n */
export function int_bit_count(n) {
  return Math.abs(n).toString(2).replaceAll("0", "").length;
}

/** @param {number} n */
export function int_as_integer_ratio(n) {
  return tuple([n, 1]);
}

/** @param {Iterable<number>} bytes @param {string} order */
function bigEndian(bytes, order) {
  if (order !== "big" && order !== "little") throw new ValueError("byteorder must be either 'little' or 'big'");
  return order === "big" ? [...bytes] : [...bytes].reverse();
}

/** @param {Uint8Array} bytes */
export function int_from_bytes(bytes, order = "big", signed = false) {
  const n = bigEndian(bytes, order).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return narrow(signed ? BigInt.asIntN(bytes.length * 8, n) : n);
}

/** @param {number[]} values */
export function int_from_bytes_items(values, order = "big", signed = false) {
  return int_from_bytes(bytes_new_items(values), order, signed);
}

/** @param {number} n */
export function int_to_bytes(n, length = 1, order = "big", signed = false) {
  if (length < 0) throw new ValueError("length argument must be non-negative");
  if (n < 0 && !signed) throw new OverflowError("can't convert negative int to unsigned");
  const wide = BigInt(n);
  if ((signed ? BigInt.asIntN : BigInt.asUintN)(length * 8, wide) !== wide)
    throw new OverflowError("int too big to convert");
  const bytes = Array.from({ length }, (_, i) => Number((wide >> BigInt((length - 1 - i) * 8)) & 255n));
  return Uint8Array.from(bigEndian(bytes, order));
}
