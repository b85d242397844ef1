// Floats: Python's errors, rounding and conversions.

import { type_name } from "./classes.js";
import { OverflowError, TypeError, ValueError, ZeroDivisionError } from "./errors.js";
import { divideToEven, int_new_float, narrow, numeral, round_int } from "./int.js";
import { power } from "./precise.js";
import { repr } from "./repr.js";
import { box, Float, tuple, underlying } from "./values.js";

/** @param {number} x */
export function isNegative(x) {
  return x < 0 || Object.is(x, -0);
}

/** @param {number} x @param {number} sign */
export function math_copysign(x, sign) {
  return isNegative(sign) ? -Math.abs(x) : Math.abs(x);
}

/** @param {number} a @param {number} b */
export function floatDiv(a, b) {
  if (b === 0) throw new ZeroDivisionError("float division by zero");
  return a / b;
}

/** @param {number} a @param {number} b */
export function floatMod(a, b) {
  if (b === 0) throw new ZeroDivisionError("float modulo");
  const rest = a % b;
  if (rest === 0) return math_copysign(0, b);
  return rest < 0 !== b < 0 ? rest + b : rest;
}

/** @param {number} a @param {number} b */
export function floatFloorDiv(a, b) {
  if (b === 0) throw new ZeroDivisionError("float floor division by zero");
  const rest = a % b;
  const quotient = (a - rest) / b - (rest !== 0 && rest < 0 !== b < 0 ? 1 : 0);
  if (quotient === 0) return math_copysign(0, a / b);
  const below = Math.floor(quotient);
  return quotient - below > 0.5 ? below + 1 : below;
}

/** @param {number} base @param {number} exponent */
export function floatPow(base, exponent) {
  const result = power(base, exponent);
  if (Number.isFinite(result) || !Number.isFinite(base) || !Number.isFinite(exponent)) return result;
  if (base === 0) throw new ZeroDivisionError("0.0 cannot be raised to a negative power");
  if (Number.isNaN(result)) throw new ValueError("a negative number to a fractional power is complex");
  throw new OverflowError(34, "Numerical result out of range");
}

/**
 * Returns m and e such that |x| is exactly m * 2**e.
 * @param {number} x
 * @returns {[bigint, number]}
 */
export function decompose(x) {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer);
  const [exponent, fraction] = [Number(bits >> 52n), BigInt.asUintN(52, bits)];
  return exponent === 0 ? [fraction, -1074] : [fraction | (1n << 52n), exponent - 1075];
}

/** Returns |x| * 10**places, correctly rounded. @param {number} x @param {number} places */
export function scaled(x, places) {
  const [mantissa, exponent] = decompose(x);
  const factor = (/** @type {number} */ twos, /** @type {number} */ tens) =>
    (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  return divideToEven(mantissa * factor(exponent, places), factor(-exponent, -places));
}

/** The shortest text that reads back as x. @param {number} x @returns {string} */
export function floatText(x) {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? "nan" : x < 0 ? "-inf" : "inf";
  if (x === 0) return isNegative(x) ? "-0.0" : "0.0";
  if (Math.abs(x) >= 1e16 || Math.abs(x) < 1e-4) return x.toExponential().replace(/(e.)(\d)$/, "$10$2");
  return Number.isInteger(x) ? `${x}.0` : String(x);
}

/** @param {number} x */
export function round(x) {
  const nearest = Math.round(x);
  return int_new_float(nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest);
}

/** @param {number} x @param {number} digits */
export function round_digits(x, digits) {
  if (!Number.isFinite(x) || digits > 323) return x;
  const rounded = digits < -308 ? 0 : Number(`${scaled(x, digits)}e${-digits}`);
  if (rounded === Infinity) throw new OverflowError("rounded value too large to represent");
  return math_copysign(rounded, x);
}

/** @param {any} x @param {number | null} [digits] */
export function round_any(x, digits) {
  if (x?.__round__) return digits == null ? x.__round__() : x.__round__(digits);
  const value = underlying(x);
  if (typeof value !== "number") throw new TypeError(`type ${type_name(x)} doesn't define __round__ method`);
  if (digits == null) return round(value);
  if (x instanceof Float) return box(round_digits(value, digits));
  return Number.isSafeInteger(value) ? round_int(value, digits) : round_digits(value, digits);
}

/** @param {any} x */
export function abs_any(x) {
  if (x?.__abs__) return x.__abs__();
  if (typeof underlying(x) !== "number") throw new TypeError(`bad operand type for abs(): '${type_name(x)}'`);
  return x instanceof Float ? box(Math.abs(underlying(x))) : Math.abs(x);
}

/** Reads an infinity or a NaN. @param {string} text in lower case */
function special(text) {
  if (/^[-+]?nan$/.test(text)) return NaN;
  if (/^[-+]?inf(inity)?$/.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  return undefined;
}

/** @param {string} text */
export function float_new_str(text) {
  const plain = numeral(text)
    .toLowerCase()
    .replace(/(?<=\d)_(?=\d)/g, "");
  const value = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/.test(plain) ? Number(plain) : special(plain);
  if (value === undefined) throw new ValueError(`could not convert string to float: ${repr(text)}`);
  return value;
}

/** @param {any} x @returns {number} */
export function float_new_any(x) {
  const value = underlying(x);
  if (typeof value === "number" || typeof value === "bigint") return Number(value);
  if (typeof value === "string") return float_new_str(value);
  if (x?.__float__) return x.__float__();
  throw new TypeError(`float() argument must be a string or a real number, not '${type_name(x)}'`);
}

/**
 * Returns the float nearest to mantissa * 2**exponent.
 * @param {bigint} mantissa
 * @param {number} exponent
 */
export function compose(mantissa, exponent) {
  const length = mantissa.toString(2).length;
  if (mantissa === 0n || length + exponent < -1075) return 0;
  const dropped = Math.max(length - 53, -1074 - exponent, 0);
  const half = Math.trunc((exponent + dropped) / 2);
  return Number(divideToEven(mantissa, 1n << BigInt(dropped))) * 2 ** half * 2 ** (exponent + dropped - half);
}

/** @param {string} text */
export function float_fromhex(text) {
  const plain = text.trim().toLowerCase();
  const parts = /^([-+]?)(?:0x)?(?=\.?[0-9a-f])([0-9a-f]*)(?:\.([0-9a-f]*))?(?:p([-+]?\d+))?$/.exec(plain);
  if (!parts) {
    const value = special(plain);
    if (value === undefined) throw new ValueError("invalid hexadecimal floating-point string");
    return value;
  }
  const [, sign, whole, fraction = "", exponent = "0"] = parts;
  const magnitude = compose(BigInt(`0x${whole}${fraction}`), Number(exponent) - 4 * fraction.length);
  if (magnitude === Infinity) throw new OverflowError("hexadecimal value too large to represent as a float");
  return sign === "-" ? -magnitude : magnitude;
}

/** @param {number} x */
export function float_hex(x) {
  if (!Number.isFinite(x)) return floatText(x);
  const sign = isNegative(x) ? "-" : "";
  if (x === 0) return `${sign}0x0.0p+0`;
  const [mantissa, exponent] = decompose(x);
  const digits = mantissa.toString(16).padStart(14, "0");
  return `${sign}0x${digits[0]}.${digits.slice(1)}p${exponent < -52 ? "" : "+"}${exponent + 52}`;
}

/** @param {number} x */
export function float_as_integer_ratio(x) {
  if (Number.isNaN(x)) throw new ValueError("cannot convert NaN to integer ratio");
  if (!Number.isFinite(x)) throw new OverflowError("cannot convert Infinity to integer ratio");
  let denominator = 1;
  for (; !Number.isInteger(x); x *= 2) denominator *= 2;
  return tuple([int_new_float(x), narrow(denominator)]);
}

/** Sums with compensation for rounding. @param {number[]} items @param {number} start */
export function sum_floats(items, start) {
  let [total, lost] = [start, 0];
  for (const x of items) {
    const next = total + x;
    lost += Math.abs(total) >= Math.abs(x) ? total - next + x : x - next + total;
    total = next;
  }
  return lost !== 0 && Number.isFinite(lost) ? total + lost : total;
}
