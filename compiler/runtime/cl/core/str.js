// Strs are JavaScript strings, indexed by code point.

import { type_name } from "./classes.js";
import { dict_get_or, entriesOf, HashMap } from "./dict.js";
import { TypeError, ValueError } from "./errors.js";
import { clamp, position, stepped } from "./list.js";
import { tuple } from "./values.js";

/** @import { Bound } from "./list.js" */

const SURROGATE = /[\ud800-\udfff]/;

/**
 * The last long strs that were indexed, so that a loop over one scans it once.
 * @type {[string, string | string[]][]}
 */
const recent = [];

/**
 * Returns something with one index for each code point.
 * @param {string} text
 * @returns {string | string[]}
 */
function points(text) {
  if (text.length > 32) for (const entry of recent) if (entry[0] === text) return entry[1];
  const indexable = SURROGATE.test(text) ? [...text] : text;
  if (text.length > 32 && recent.unshift([text, indexable]) > 4) recent.pop();
  return indexable;
}

/** @param {string} text */
export function str_len(text) {
  return points(text).length;
}

/** @param {string} text @param {number} index */
export function char(text, index) {
  const chars = points(text);
  return chars[position(index, chars.length, "string index")];
}

/** @param {string} text @param {Bound} [low] @param {Bound} [high] @param {Bound} [step] */
export function str_slice(text, low, high, step) {
  const chars = points(text);
  const picked = step == null ? chars.slice(low ?? 0, high ?? chars.length) : stepped(chars, low, high, step);
  return typeof picked === "string" ? picked : picked.join("");
}

/** @param {string} text @param {number} times */
export function str_mul(text, times) {
  return text.repeat(Math.max(times, 0));
}

/** @param {number} code */
export function chr(code) {
  if (code < 0 || code > 0x10ffff) throw new ValueError("chr() arg not in range(0x110000)");
  return String.fromCodePoint(code);
}

/** @param {string} text */
export function ord(text) {
  if (text.length !== 1 && str_len(text) !== 1)
    throw new TypeError(`ord() expected a character, but string of length ${str_len(text)} found`);
  return /** @type {number} */ (text.codePointAt(0));
}

/**
 * Returns text[start:end], or null if start lies beyond end.
 * @param {string} text
 * @param {Bound} [start]
 * @param {Bound} [end]
 */
function region(text, start, end) {
  if (start == null && end == null) return text;
  const length = str_len(text);
  const from = start != null && start > length ? start : clamp(start, length, 0);
  return from > clamp(end, length, length) ? null : str_slice(text, start, end);
}

/**
 * @param {string} text
 * @param {string} part
 * @param {"indexOf" | "lastIndexOf"} search
 * @param {Bound} [start]
 * @param {Bound} [end]
 */
function locate(text, part, search, start, end) {
  const within = region(text, start, end);
  const offset = within?.[search](part) ?? -1;
  if (within === null || offset < 0) return -1;
  const chars = points(text);
  return clamp(start, chars.length, 0) + (chars === text ? offset : [...within.slice(0, offset)].length);
}

/** @param {string} text @param {string} part @param {Bound} [start] @param {Bound} [end] */
export function str_find(text, part, start, end) {
  return locate(text, part, "indexOf", start, end);
}

/** @param {string} text @param {string} part @param {Bound} [start] @param {Bound} [end] */
export function str_rfind(text, part, start, end) {
  return locate(text, part, "lastIndexOf", start, end);
}

/** @param {number} index */
export function found(index, what = "substring") {
  if (index < 0) throw new ValueError(`${what} not found`);
  return index;
}

/** @param {string} text @param {string} part @param {Bound} [start] @param {Bound} [end] */
export function str_index(text, part, start, end) {
  return found(str_find(text, part, start, end));
}

/** @param {string} text @param {string} part @param {Bound} [start] @param {Bound} [end] */
export function str_rindex(text, part, start, end) {
  return found(str_rfind(text, part, start, end));
}

/** @param {string} text @param {string} part @param {Bound} [start] @param {Bound} [end] */
export function str_count(text, part, start, end) {
  const within = region(text, start, end);
  if (within === null) return 0;
  return part === "" ? str_len(within) + 1 : within.split(part).length - 1;
}

/** @param {string} text @param {string | string[]} prefix @param {Bound} [start] @param {Bound} [end] */
export function str_startswith(text, prefix, start, end) {
  const within = region(text, start, end);
  return (
    within !== null &&
    (Array.isArray(prefix) ? prefix.some((each) => within.startsWith(each)) : within.startsWith(prefix))
  );
}

/** @param {string} text @param {string | string[]} suffix @param {Bound} [start] @param {Bound} [end] */
export function str_endswith(text, suffix, start, end) {
  const within = region(text, start, end);
  return (
    within !== null && (Array.isArray(suffix) ? suffix.some((each) => within.endsWith(each)) : within.endsWith(suffix))
  );
}

export const str_startswith_tuple = str_startswith;
export const str_endswith_tuple = str_endswith;

/** @param {string} text @param {string} old @param {string} replacement */
export function str_replace(text, old, replacement, count = -1) {
  const parts = old === "" ? ["", ...text, ""] : text.split(old);
  if (count < 0 || count >= parts.length - 1) return parts.join(replacement);
  return parts.slice(0, count + 1).join(replacement) + old + parts.slice(count + 1).join(old);
}

const SPACE =
  "\t\n\v\f\r\x1c\x1d\x1e\x1f \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000";
const WORD = /[^\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+/g;

/** @param {string} text */
export function str_isspace(text) {
  return text !== "" && str_lstrip(text) === "";
}

/** @param {string} text @param {string | null} [chars] */
export function str_lstrip(text, chars) {
  const stripped = chars ?? SPACE;
  let start = 0;
  for (const first of text) {
    if (!stripped.includes(first)) break;
    start += first.length;
  }
  return text.slice(start);
}

/** @param {string} text @param {string | null} [chars] */
export function str_rstrip(text, chars) {
  const stripped = chars ?? SPACE;
  let end = text.length;
  while (end > 0) {
    const width = (text.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1;
    if (!stripped.includes(text.slice(end - width, end))) break;
    end -= width;
  }
  return text.slice(0, end);
}

/** @param {string} text @param {string | null} [chars] */
export function str_strip(text, chars) {
  return str_rstrip(str_lstrip(text, chars), chars);
}

/** @param {string} text @param {string} prefix */
export function str_removeprefix(text, prefix) {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

/** @param {string} text @param {string} suffix */
export function str_removesuffix(text, suffix) {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
}

/** @param {string} separator */
function checkSeparator(separator) {
  if (separator === "") throw new ValueError("empty separator");
}

/** @param {string} text @param {string | null} [separator] @returns {string[]} */
export function str_split(text, separator, limit = -1) {
  if (separator == null) {
    if (limit < 0) return text.match(WORD) ?? [];
    return [...text.matchAll(WORD)]
      .slice(0, limit + 1)
      .map((word, i) => (i < limit ? word[0] : text.slice(word.index)));
  }
  checkSeparator(separator);
  const parts = text.split(separator);
  return limit < 0 || limit >= parts.length ? parts : [...parts.slice(0, limit), parts.slice(limit).join(separator)];
}

/** @param {string} text @param {string | null} [separator] */
export function str_rsplit(text, separator, limit = -1) {
  const reversed = (/** @type {string} */ part) => [...part].reverse().join("");
  return str_split(reversed(text), separator && reversed(separator), limit)
    .map(reversed)
    .reverse();
}

/** @param {string} text */
export function str_splitlines(text, keepEnds = false) {
  return splitLines(text, /(\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029])/, keepEnds);
}

/** @param {string} text @param {RegExp} end captures a line's end @param {boolean} keepEnds */
export function splitLines(text, end, keepEnds) {
  const parts = text.split(end);
  const lines = [];
  for (let i = 0; i + 1 < parts.length; i += 2) lines.push(keepEnds ? parts[i] + parts[i + 1] : parts[i]);
  const last = parts[parts.length - 1];
  return last ? [...lines, last] : lines;
}

/** @param {string} separator @param {unknown[]} parts */
export function str_join(separator, parts) {
  const wrong = parts.findIndex((part) => typeof part?.valueOf() !== "string");
  if (wrong >= 0)
    throw new TypeError(`sequence item ${wrong}: expected str instance, ${type_name(parts[wrong])} found`);
  return parts.join(separator);
}

/** @param {string} text @param {string} separator @param {number} at */
function cut(text, separator, at) {
  checkSeparator(separator);
  return at < 0 ? null : tuple([text.slice(0, at), separator, text.slice(at + separator.length)]);
}

/** @param {string} text @param {string} separator */
export function str_partition(text, separator) {
  return cut(text, separator, text.indexOf(separator)) ?? tuple([text, "", ""]);
}

/** @param {string} text @param {string} separator */
export function str_rpartition(text, separator) {
  return cut(text, separator, text.lastIndexOf(separator)) ?? tuple(["", "", text]);
}

/** @param {string} text @param {number} width @param {string} fill @param {(missing: number) => number} before */
export function pad(text, width, fill, before) {
  if (str_len(fill) !== 1) throw new TypeError("The fill character must be exactly one character long");
  const missing = Math.max(width - str_len(text), 0);
  return fill.repeat(before(missing)) + text + fill.repeat(missing - before(missing));
}

/** @param {string} text @param {number} width */
export function str_center(text, width, fill = " ") {
  return pad(text, width, fill, (missing) => (missing >> 1) + (missing & width & 1));
}

/** @param {string} text @param {number} width */
export function str_ljust(text, width, fill = " ") {
  return pad(text, width, fill, () => 0);
}

/** @param {string} text @param {number} width */
export function str_rjust(text, width, fill = " ") {
  return pad(text, width, fill, (missing) => missing);
}

/** @param {string} text @param {number} width */
export function str_zfill(text, width) {
  return /^[-+]/.test(text) ? text[0] + str_rjust(text.slice(1), width - 1, "0") : str_rjust(text, width, "0");
}

/** @param {string} text */
export function str_expandtabs(text, size = 8) {
  let [expanded, column] = ["", 0];
  for (const each of text) {
    const width = each !== "\t" ? 1 : size > 0 ? size - (column % size) : 0;
    expanded += each === "\t" ? " ".repeat(width) : each;
    column = each === "\n" || each === "\r" ? 0 : column + width;
  }
  return expanded;
}

/** @param {string} text @param {Map<number, unknown>} table */
export function str_translate(text, table) {
  return Array.from(text, (each) => {
    const mapped = dict_get_or(table, ord(each), each);
    return typeof mapped === "number" ? chr(mapped) : (mapped ?? "");
  }).join("");
}

/** @param {string} old @param {string} replacement */
export function str_maketrans(old, replacement, drop = "") {
  const [from, to] = [Array.from(old, ord), Array.from(replacement, ord)];
  if (from.length !== to.length) throw new ValueError("the first two maketrans arguments must have equal length");
  return new HashMap([...from.map((code, i) => [code, to[i]]), ...Array.from(drop, (each) => [ord(each), null])]);
}

/** @param {Record<string, unknown>} table */
export function str_maketrans_dict(table) {
  const entries = entriesOf(table);
  if (entries.some(([key]) => typeof key === "string" && str_len(key) !== 1)) {
    throw new ValueError("string keys in translate table must be of length 1");
  }
  return new HashMap(entries.map(([key, value]) => [typeof key === "string" ? ord(key) : key, value]));
}
