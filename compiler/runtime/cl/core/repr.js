// str() and repr().

import { Enum, field, id, mainModule, type_name } from "./classes.js";
import { entriesOf } from "./dict.js";
import { inPython } from "./errors.js";
import { floatText } from "./float.js";
import { Float, isDict, isFrozenSet, isIterator, isTuple, marked } from "./values.js";

/** @import { Type } from "./values.js" */

/** @param {any} x @param {Type} [xType] @returns {string} */
export function text(x, xType) {
  if (typeof x === "string") return x;
  const object = x instanceof Error ? inPython(x) : x;
  return typeof object === "object" && object?.__str__ ? object.__str__() : repr(x, xType);
}

/** @param {any} x @param {Type} [xType] @returns {string} */
export function repr(x, xType) {
  switch (typeof x) {
    case "string":
      return quote(x, /[\\'\p{C}\p{Z}]/gu);
    case "number":
      return xType?.float || !Number.isInteger(x) || Math.abs(x) > 2 ** 53 ? floatText(x) : String(x);
    case "boolean":
      return x ? "True" : "False";
    case "function":
      if (x.prototype instanceof Enum) return `<enum '${x.__name__}'>`;
      return x.__name__ ? `<class '${qualified(x)}'>` : `<function ${x.name}>`;
    case "object":
      return x === null ? "None" : objectText(marked(x, xType));
    default:
      return x === undefined ? "None" : String(x);
  }
}

/** @param {unknown} x @param {Type} [xType] */
export function ascii(x, xType) {
  return repr(x, xType).replace(/[^\0-\x7f]/gu, (char) => escapeCode(Number(char.codePointAt(0))));
}

/** @param {number} code */
export function escapeCode(code) {
  const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${letter}${code.toString(16).padStart(width, "0")}`;
}

/** @type {Record<string, string | undefined>} */
const ESCAPES = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t", " ": " " };

/** @param {string} content @param {RegExp} special matches what may need an escape */
function quote(content, special) {
  const mark = content.includes("'") && !content.includes('"') ? '"' : "'";
  const escape = (/** @type {string} */ char) =>
    char === "'" ? (mark === "'" ? "\\'" : char) : (ESCAPES[char] ?? escapeCode(Number(char.codePointAt(0))));
  return mark + content.replace(special, escape) + mark;
}

/** @param {any} kind */
function qualified(kind) {
  if (!Object.hasOwn(kind, "__module__")) return kind.__name__;
  return `${kind.__module__ === mainModule() ? "__main__" : kind.__module__}.${kind.__name__}`;
}

/** @param {any} x @returns {string} */
function objectText(x) {
  if (x instanceof Float) return floatText(x.valueOf());
  if (x instanceof Error) return inPython(x).__repr__();
  if (x.__repr__) return x.__repr__();
  if (isTuple(x)) return once(x, "(...)", () => `(${listed(x)}${x.length === 1 ? "," : ""})`);
  if (Array.isArray(x)) return once(x, "[...]", () => `[${listed(x)}]`);
  if (x instanceof Uint8Array)
    return `b${quote(Array.from(x, (byte) => String.fromCharCode(byte)).join(""), /[^ -~]|[\\']/g)}`;
  if (x instanceof Set) {
    if (x.size === 0) return `${type_name(x)}()`;
    return isFrozenSet(x) ? `frozenset({${listed(x)}})` : `{${listed(x)}}`;
  }
  if (isDict(x))
    return once(
      x,
      "{...}",
      () =>
        `{${entriesOf(x)
          .map(([key, value]) => `${repr(key)}: ${repr(value)}`)
          .join(", ")}}`,
    );
  if (!x.constructor?.__name__ && !isIterator(x)) return String(x);
  return `<${x.constructor?.__name__ ? qualified(x.constructor) : "generator"} object at 0x${id(x).toString(16)}>`;
}

/** @param {Iterable<unknown>} items */
function listed(items) {
  return Array.from(items, (item) => repr(item)).join(", ");
}

/** @type {Set<unknown>} */
const beingShown = new Set();

/**
 * Shows a value, unless it is met again inside itself.
 * @param {unknown} x
 * @param {string} again
 * @param {() => string} show
 */
function once(x, again, show) {
  if (beingShown.has(x)) return again;
  beingShown.add(x);
  try {
    return show();
  } finally {
    beingShown.delete(x);
  }
}

/** Shows an object as a dataclass does. Its $fields gives their types. @param {any} object */
export function fieldsText(object) {
  const shown = () =>
    Object.entries(object.$fields()).map(([key, type]) => `${key.replace("$", "")}=${repr(field(object, key), type)}`);
  return once(object, "...", () => `${type_name(object)}(${shown().join(", ")})`);
}
