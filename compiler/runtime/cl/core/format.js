// The format specifications of f-strings and format().

import { type_name } from "./classes.js";
import { TypeError, ValueError } from "./errors.js";
import { floatText, isNegative, scaled } from "./float.js";
import { text } from "./repr.js";
import { chr, pad, str_len, str_slice } from "./str.js";
import { isFloat, marked, underlying } from "./values.js";

/** @import { Type } from "./values.js" */

/**
 * @typedef {object} Spec
 * @property {string} [fill]
 * @property {string} [align]
 * @property {string} [sign]
 * @property {boolean} [noNegativeZero]
 * @property {boolean} [alternate]
 * @property {boolean} [zero]
 * @property {number} width
 * @property {string} [grouping]
 * @property {number} [precision]
 * @property {string} code
 */

const SPEC = /^(?:(.)?([<>=^]))?([-+ ])?(z)?(#)?(0)?(\d*)([,_])?(?:\.(\d*))?(.)?$/su;

/** @param {string} written @param {string} kind @returns {Spec} */
function parse(written, kind) {
  const parts = SPEC.exec(written);
  if (!parts) throw new ValueError(`Invalid format specifier '${written}' for object of type '${kind}'`);
  const [, fill, align, sign, z, alternate, zero, width, grouping, precision, code = ""] = parts;
  if (precision === "") throw new ValueError("Format specifier missing precision");
  const effective = code || (kind === "str" ? "s" : "d");
  if (grouping && !(grouping === "_" ? "deEfFgG%boxX" : "deEfFgG%").includes(effective)) {
    throw new ValueError(
      ",_".includes(code) && code && code !== grouping
        ? "Cannot specify both ',' and '_'."
        : `Cannot specify '${grouping}' with '${effective}'.`,
    );
  }
  return {
    fill,
    align,
    sign,
    grouping,
    code,
    noNegativeZero: Boolean(z),
    alternate: Boolean(alternate),
    zero: Boolean(zero),
    width: Number(width),
    precision: precision === undefined ? undefined : Number(precision),
  };
}

/** @param {any} x @param {string} [written] @param {Type} [xType] @returns {string} */
export function format(x, written = "", xType) {
  if (x?.__format__) return x.__format__(written);
  if (written === "") return text(x, xType);
  const [value, kind] = [underlying(x), type_name(x, xType)];
  if (typeof value === "string") return formatText(value, parse(written, kind));
  if (typeof value !== "number") throw new TypeError(`unsupported format string passed to ${kind}.__format__`);
  const spec = parse(written, kind);
  if (isFloat(marked(x, xType)) || /[eEfFgG%]/.test(spec.code)) return formatFloat(value, spec);
  return formatInt(value, spec, kind);
}

/** @param {Spec} spec @param {string} kind */
function unknownCode(spec, kind) {
  return new ValueError(`Unknown format code '${spec.code}' for object of type '${kind}'`);
}

/** @param {string} content @param {Spec} spec @param {string} align */
function aligned(content, spec, align) {
  const fill = spec.fill ?? (spec.zero ? "0" : " ");
  return pad(content, spec.width, fill, (missing) => (align === "<" ? 0 : align === "^" ? missing >> 1 : missing));
}

/** @param {string} content @param {Spec} spec */
export function formatText(content, spec) {
  if (spec.code && spec.code !== "s") throw unknownCode(spec, "str");
  if (spec.sign) throw new ValueError(`${spec.sign === " " ? "Space" : "Sign"} not allowed in string format specifier`);
  if (spec.noNegativeZero) throw new ValueError("Negative zero coercion (z) not allowed in string format specifier");
  if (spec.alternate) throw new ValueError("Alternate form (#) not allowed in string format specifier");
  if (spec.align === "=") throw new ValueError("'=' alignment not allowed in string format specifier");
  return aligned(str_slice(content, 0, spec.precision), spec, spec.align ?? "<");
}

/** @type {Record<string, number | undefined>} */
const BASES = { "": 10, d: 10, n: 10, c: 10, b: 2, o: 8, x: 16, X: 16 };

/** @param {number} n @param {Spec} spec @param {string} kind */
export function formatInt(n, spec, kind, leastDigits = 0) {
  const base = BASES[spec.code];
  if (!base) throw unknownCode(spec, kind);
  if (spec.precision !== undefined) throw new ValueError("Precision not allowed in integer format specifier");
  if (spec.noNegativeZero) throw new ValueError("Negative zero coercion (z) not allowed in integer format specifier");
  if (spec.code === "c") {
    if (spec.sign || spec.alternate)
      throw new ValueError(
        `${spec.sign ? "Sign" : "Alternate form (#)"} not allowed with integer format specifier 'c'`,
      );
    return aligned(chr(n), spec, spec.align ?? ">");
  }
  const digits = BigInt(Math.abs(n)).toString(base).padStart(leastDigits, "0");
  const prefix = signOf(n < 0, spec) + (spec.alternate && base !== 10 ? `0${spec.code}` : "");
  return layOut(prefix, spec.code === "X" ? digits.toUpperCase() : digits, "", spec, base === 10 ? 3 : 4);
}

/** @param {boolean} negative @param {Spec} spec */
function signOf(negative, spec) {
  return negative ? "-" : spec.sign === "-" ? "" : (spec.sign ?? "");
}

/**
 * Groups a number's digits and pads it.
 * @param {string} prefix
 * @param {string} digits
 * @param {string} rest
 * @param {Spec} spec
 * @param {number} group
 */
function layOut(prefix, digits, rest, spec, group) {
  const align = spec.align ?? (spec.zero ? "=" : ">");
  const grouped = () =>
    spec.grouping ? digits.replace(new RegExp(`\\B(?=(?:.{${group}})+$)`, "g"), spec.grouping) : digits;
  if (align === "=" && (spec.fill ?? (spec.zero && "0")) === "0" && spec.grouping && digits) {
    while (prefix.length + grouped().length + rest.length < spec.width) digits = `0${digits}`;
  }
  if (align !== "=") return aligned(prefix + grouped() + rest, spec, align);
  return prefix + aligned(grouped() + rest, { ...spec, width: spec.width - str_len(prefix) }, ">");
}

/** @param {number} x @param {Spec} spec */
export function formatFloat(x, spec) {
  if (!/^[eEfFgGn%]?$/.test(spec.code)) throw unknownCode(spec, "float");
  const magnitude = Math.abs(spec.code === "%" ? x * 100 : x);
  let body = Number.isFinite(magnitude) ? digitsOf(magnitude, spec) : floatText(magnitude);
  if (spec.alternate && !body.includes(".")) body = body.replace(/^\d+/, "$&.");
  const negative = isNegative(x) && !(spec.noNegativeZero && Number(body) === 0);
  body = /[EFG]/.test(spec.code) ? body.toUpperCase() : spec.code === "%" ? `${body}%` : body;
  const whole = /^\d*/.exec(body)?.[0] ?? "";
  return layOut(signOf(negative, spec), whole, body.slice(whole.length), spec, 3);
}

/** @param {number} x finite and not negative @param {Spec} spec */
function digitsOf(x, { code, precision, alternate }) {
  if (code === "" && precision === undefined) return floatText(x);
  if (/[fF%]/.test(code)) return pointed(scaled(x, precision ?? 6), precision ?? 6);
  const count = /[eE]/.test(code) ? (precision ?? 6) + 1 : Math.max(precision ?? 6, 1);
  const [digits, exponent] = significant(x, count);
  const suffix = `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  if (/[eE]/.test(code)) return pointed(digits, count - 1) + suffix;
  const trimmed = (/** @type {string} */ number) =>
    alternate || !number.includes(".") ? number : number.replace(/\.?0*$/, "");
  if (exponent < -4 || exponent >= count - Number(code === "")) return trimmed(pointed(digits, count - 1)) + suffix;
  const fixed = trimmed(pointed(digits, count - 1 - exponent));
  return code === "" && !fixed.includes(".") ? `${fixed}.0` : fixed;
}

/** @param {bigint} digits @param {number} places */
function pointed(digits, places) {
  const padded = String(digits).padStart(places + 1, "0");
  return places === 0 ? padded : `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

/**
 * Returns the first digits of x, rounded, and the power of ten of the first.
 * @param {number} x
 * @param {number} count
 * @returns {[bigint, number]}
 */
function significant(x, count) {
  if (x === 0) return [0n, 0];
  for (let exponent = Math.floor(Math.log10(x)) - 1; ; exponent++) {
    const digits = scaled(x, count - 1 - exponent);
    if (String(digits).length <= count) return [digits, exponent];
  }
}
