// Bytes are Uint8Arrays. Their methods are those of str, run on text with a character for each byte.

import { TypeError, UnicodeDecodeError, UnicodeEncodeError, LookupError, ValueError } from "./errors.js";
import * as letters from "./letters.js";
import { position, stepped } from "./list.js";
import { escapeCode } from "./repr.js";
import * as str from "./str.js";
import { isTuple, tuple } from "./values.js";

/** @import { Bound } from "./list.js" */

/** Stands in for the bytes that are letters or spaces only beyond ASCII's rules. Unicode gives it no properties. */
const NEUTRAL = 0xe000;

/** @param {any} x @returns {any} */
function toText(x) {
  if (Array.isArray(x)) return x.map(toText);
  if (!(x instanceof Uint8Array)) return x;
  return Array.from(x, (byte) =>
    String.fromCharCode(byte > 127 || (byte >= 0x1c && byte < 0x20) ? NEUTRAL + byte : byte),
  ).join("");
}

/** @param {any} x @returns {any} */
function fromText(x) {
  if (Array.isArray(x)) return isTuple(x) ? tuple(x.map(fromText)) : x.map(fromText);
  return typeof x === "string" ? bytesOf(x) : x;
}

/** @param {string} text has a character for each byte */
export function bytesOf(text) {
  return Uint8Array.from(text, (char) => char.charCodeAt(0));
}

/** @param {(text: string, ...args: any[]) => unknown} method @returns {(...args: any[]) => any} */
function viaText(method) {
  return (bytes, ...args) => fromText(method(toText(bytes), ...args.map(toText)));
}

/**
 * Makes a search take a byte's value.
 * @param {Function} search
 * @returns {(bytes: Uint8Array, value: number, ...bounds: Bound[]) => any}
 */
function byValue(search) {
  return (bytes, value, ...bounds) => search(bytes, bytes_new_items([value], "byte"), ...bounds);
}

export const bytes_add = /* @__PURE__ */ viaText((a, b) => a + b);
export const bytes_mul = /* @__PURE__ */ viaText(str.str_mul);
export const bytes_contains = /* @__PURE__ */ viaText((text, part) => text.includes(part));
export const bytes_lower = /* @__PURE__ */ viaText((text) => text.toLowerCase());
export const bytes_upper = /* @__PURE__ */ viaText((text) => text.toUpperCase());
export const bytes_capitalize = /* @__PURE__ */ viaText(letters.str_capitalize);
export const bytes_title = /* @__PURE__ */ viaText(letters.str_title);
export const bytes_swapcase = /* @__PURE__ */ viaText(letters.str_swapcase);
export const bytes_count = /* @__PURE__ */ viaText(str.str_count);
export const bytes_find = /* @__PURE__ */ viaText(str.str_find);
export const bytes_rfind = /* @__PURE__ */ viaText(str.str_rfind);
export const bytes_index = /* @__PURE__ */ viaText((text, part, start, end) =>
  str.found(str.str_find(text, part, start, end), "subsection"),
);
export const bytes_rindex = /* @__PURE__ */ viaText((text, part, start, end) =>
  str.found(str.str_rfind(text, part, start, end), "subsection"),
);
export const bytes_contains_int = /* @__PURE__ */ byValue(bytes_contains);
export const bytes_count_int = /* @__PURE__ */ byValue(bytes_count);
export const bytes_find_int = /* @__PURE__ */ byValue(bytes_find);
export const bytes_index_int = /* @__PURE__ */ byValue(bytes_index);
export const bytes_startswith = /* @__PURE__ */ viaText(str.str_startswith);
export const bytes_endswith = /* @__PURE__ */ viaText(str.str_endswith);
export const bytes_replace = /* @__PURE__ */ viaText(str.str_replace);
export const bytes_strip = /* @__PURE__ */ viaText(str.str_strip);
export const bytes_lstrip = /* @__PURE__ */ viaText(str.str_lstrip);
export const bytes_rstrip = /* @__PURE__ */ viaText(str.str_rstrip);
export const bytes_removeprefix = /* @__PURE__ */ viaText(str.str_removeprefix);
export const bytes_removesuffix = /* @__PURE__ */ viaText(str.str_removesuffix);
export const bytes_split = /* @__PURE__ */ viaText(str.str_split);
export const bytes_rsplit = /* @__PURE__ */ viaText(str.str_rsplit);
export const bytes_splitlines = /* @__PURE__ */ viaText((text, keepEnds) =>
  str.splitLines(text, /(\r\n|[\n\r])/, keepEnds),
);
export const bytes_join = /* @__PURE__ */ viaText(str.str_join);
export const bytes_partition = /* @__PURE__ */ viaText(str.str_partition);
export const bytes_rpartition = /* @__PURE__ */ viaText(str.str_rpartition);
export const bytes_center = /* @__PURE__ */ viaText(str.str_center);
export const bytes_ljust = /* @__PURE__ */ viaText(str.str_ljust);
export const bytes_rjust = /* @__PURE__ */ viaText(str.str_rjust);
export const bytes_zfill = /* @__PURE__ */ viaText(str.str_zfill);
export const bytes_expandtabs = /* @__PURE__ */ viaText(str.str_expandtabs);
export const bytes_isalnum = /* @__PURE__ */ viaText(letters.str_isalnum);
export const bytes_isalpha = /* @__PURE__ */ viaText(letters.str_isalpha);
export const bytes_isdigit = /* @__PURE__ */ viaText(letters.str_isdecimal);
export const bytes_islower = /* @__PURE__ */ viaText(letters.str_islower);
export const bytes_isspace = /* @__PURE__ */ viaText(str.str_isspace);
export const bytes_istitle = /* @__PURE__ */ viaText(letters.str_istitle);
export const bytes_isupper = /* @__PURE__ */ viaText(letters.str_isupper);

/** @param {Uint8Array} bytes */
export function bytes_isascii(bytes) {
  return bytes.every((value) => value < 128);
}

/** @param {Uint8Array} bytes @param {number} index */
export function byte(bytes, index) {
  return bytes[position(index, bytes.length, "index")];
}

/** @param {Uint8Array} bytes @param {Bound} [low] @param {Bound} [high] @param {Bound} [step] */
export function bytes_slice(bytes, low, high, step) {
  return step == null ? bytes.slice(low ?? 0, high ?? bytes.length) : Uint8Array.from(stepped(bytes, low, high, step));
}

export function bytes_new(size = 0) {
  if (size < 0) throw new ValueError("negative count");
  return new Uint8Array(size);
}

/** @param {number[]} values */
export function bytes_new_items(values, what = "bytes") {
  if (values.some((value) => value < 0 || value > 255)) throw new ValueError(`${what} must be in range(0, 256)`);
  return Uint8Array.from(values);
}

/** @param {Uint8Array} bytes */
export function ord_bytes(bytes) {
  if (bytes.length !== 1) throw new TypeError(`ord() expected a character, but string of length ${bytes.length} found`);
  return bytes[0];
}

/** @param {string} text */
export function bytes_fromhex(text) {
  const valid = /^(?:\s*[0-9a-f]{2})*\s*/i.exec(text)?.[0].length ?? 0;
  if (valid < text.length) {
    throw new ValueError(
      `non-hexadecimal number found in fromhex() arg at position ${valid + Number(/[0-9a-f]/i.test(text[valid]))}`,
    );
  }
  return Uint8Array.from(text.match(/\S\S/g) ?? [], (pair) => parseInt(pair, 16));
}

/** @param {Uint8Array} bytes @param {number} group counts from the right, or if negative from the left */
export function bytes_hex(bytes, separator = "", group = 1) {
  const startsGroup = (/** @type {number} */ i) => i > 0 && (group > 0 ? bytes.length - i : i) % group === 0;
  return Array.from(bytes, (value, i) => (startsGroup(i) ? separator : "") + value.toString(16).padStart(2, "0")).join(
    "",
  );
}

/** @param {Uint8Array} bytes @param {Uint8Array} [table] @param {Uint8Array} [dropped] */
export function bytes_translate(bytes, table, dropped) {
  if (table && table.length !== 256) throw new ValueError("translation table must be 256 characters long");
  return bytes.filter((value) => !dropped?.includes(value)).map((value) => table?.[value] ?? value);
}

/** @param {Uint8Array} old @param {Uint8Array} replacement */
export function bytes_maketrans(old, replacement) {
  if (old.length !== replacement.length) throw new ValueError("maketrans arguments must have same length");
  return Uint8Array.from({ length: 256 }, (_, value) => replacement[old.lastIndexOf(value)] ?? value);
}

/** @param {string} encoding */
function codecOf(encoding) {
  const name = encoding.toLowerCase().replace(/[-_ ]/g, "");
  if (name === "utf8") return { name: "utf-8", beyond: /\p{Cs}+/gu, reason: "surrogates not allowed" };
  if (name === "ascii" || name === "usascii")
    return { name: "ascii", beyond: /[^\0-\x7f]+/g, reason: "ordinal not in range(128)" };
  if (name === "latin1" || name === "iso88591")
    return { name: "latin-1", beyond: /[^\0-\xff]+/g, reason: "ordinal not in range(256)" };
  throw new LookupError(`unknown encoding: ${encoding}`);
}

/**
 * Applies an error handler to what a codec cannot convert.
 * @param {string} handler
 * @param {number[]} codes
 * @param {string} replacement
 * @param {() => Error} failure
 */
function handle(handler, codes, replacement, failure) {
  if (handler === "strict") throw failure();
  if (handler === "ignore") return "";
  if (handler === "replace") return replacement;
  if (handler === "backslashreplace") return codes.map(escapeCode).join("");
  throw new LookupError(`unknown error handler name '${handler}'`);
}

/** @param {number} start @param {number} count @param {string} one @param {string} several */
function culprit(start, count, one, several) {
  return count === 1 ? `${one} in position ${start}` : `${several} in position ${start}-${start + count - 1}`;
}

/** @param {string} text */
export function str_encode(text, encoding = "utf-8", errors = "strict") {
  const { name, beyond, reason } = codecOf(encoding);
  const fitting = text.replace(beyond, (run, offset) => {
    const codes = Array.from(run, str.ord);
    return handle(errors, codes, "?".repeat(codes.length), () => {
      const where = culprit(
        str.str_len(text.slice(0, offset)),
        codes.length,
        `character '${escapeCode(codes[0])}'`,
        "characters",
      );
      return new UnicodeEncodeError(`'${name}' codec can't encode ${where}: ${reason}`);
    });
  });
  return name === "utf-8" ? new TextEncoder().encode(fitting) : bytesOf(fitting);
}

/** Matches the longest start of one character's UTF-8 that is beyond ASCII, or a byte that starts none. */
const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]?|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]?|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{0,2}|[\x80-\xff]/g;

/** @param {Uint8Array} bytes */
export function bytes_decode(bytes, encoding = "utf-8", errors = "strict") {
  const codec = codecOf(encoding);
  const raw = Array.from(bytes, (value) => String.fromCharCode(value)).join("");
  if (codec.name === "latin-1") return raw;
  return raw.replace(codec.name === "ascii" ? /[\x80-\xff]/g : UTF8_SEQUENCE, (run, offset) => {
    const codes = Array.from(run, str.ord);
    const needed = codes[0] < 0xe0 ? 2 : codes[0] < 0xf0 ? 3 : 4;
    if (codes.length === needed) return decodeURIComponent(codes.map((code) => `%${code.toString(16)}`).join(""));
    return handle(errors, codes, "\ufffd", () => {
      const broken = offset + run.length === raw.length ? "unexpected end of data" : "invalid continuation byte";
      const reason =
        codec.name === "ascii" ? codec.reason : codes[0] < 0xc2 || codes[0] > 0xf4 ? "invalid start byte" : broken;
      const where = culprit(offset, codes.length, `byte 0x${codes[0].toString(16)}`, "bytes");
      return new UnicodeDecodeError(`'${codec.name}' codec can't decode ${where}: ${reason}`);
    });
  });
}

export const bytes_new_encode = str_encode;
export const str_new_decode = bytes_decode;
