// Python's operators on values whose types are known only at run time, such as those of a type parameter.

import { type_name } from "./classes.js";
import { dict_or } from "./dict.js";
import { TypeError } from "./errors.js";
import { floatDiv, floatFloorDiv, floatMod, floatPow } from "./float.js";
import * as int from "./int.js";
import { list_mul } from "./list.js";
import { str_mul } from "./str.js";
import { box, isDict, isFloat, isInt, isTuple, tuple, underlying } from "./values.js";

/** @typedef {(a: number, b: number) => number} Arithmetic */

/** @type {Record<string, string>} */
const METHODS = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "truediv",
  "//": "floordiv",
  "%": "mod",
  "**": "pow",
  "@": "matmul",
  "&": "and",
  "|": "or",
  "^": "xor",
  "<<": "lshift",
  ">>": "rshift",
};

/** @type {Record<string, Arithmetic | undefined>} */
const ON_INTS = {
  "+": int.add,
  "-": int.sub,
  "*": int.mul,
  "//": int.floorDiv,
  "%": int.mod,
  "**": int.pow,
  "&": int.and,
  "|": int.or,
  "^": int.xor,
  "<<": int.shiftLeft,
  ">>": int.shiftRight,
};

/** @type {Record<string, Arithmetic | undefined>} */
const ON_FLOATS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": floatDiv,
  "//": floatFloorDiv,
  "%": floatMod,
  "**": floatPow,
};

/**
 * Applies an operator that an object defines, or one on sequences or dicts.
 * @param {any} a
 * @param {string} operator
 * @param {any} b
 */
export function onObjects(a, operator, b) {
  const [method, mirrored] = [`__${METHODS[operator]}__`, `__r${METHODS[operator]}__`];
  if (a?.[method]) return a[method](b) ?? null;
  if (b?.[mirrored]) return b[mirrored](a) ?? null;
  const like = (/** @type {unknown} */ model, /** @type {unknown[]} */ items) =>
    isTuple(model) ? tuple(items) : items;
  if (operator === "+" && Array.isArray(a) && Array.isArray(b) && isTuple(a) === isTuple(b))
    return like(a, a.concat(b));
  if (operator === "|" && isDict(a) && isDict(b)) return dict_or(a, b);
  const [repeated, times] = isInt(a) ? [b, a] : [a, b];
  if (operator === "*" && Array.isArray(repeated) && isInt(times))
    return like(repeated, list_mul(repeated, Number(times)));
  return undefined;
}

/** Takes and gives marked floats. @param {any} a @param {string} operator @param {any} b */
export function operate(a, operator, b) {
  const [x, y] = [underlying(a), underlying(b)];
  const result =
    typeof x === "number" && typeof y === "number"
      ? onNumbers(x, operator, y, isFloat(a) || isFloat(b))
      : onOthers(x, operator, y);
  if (result !== undefined) return result;
  if (operator === "+" && (typeof a === "string" || Array.isArray(a))) {
    throw new TypeError(`can only concatenate ${type_name(a)} (not "${type_name(b)}") to ${type_name(a)}`);
  }
  throw new TypeError(
    `unsupported operand type(s) for ${operator === "**" ? "** or pow()" : operator}: '${type_name(a)}' and '${type_name(b)}'`,
  );
}

/** @param {number} x @param {string} operator @param {number} y @param {boolean} floating */
function onNumbers(x, operator, y, floating) {
  if (floating || (operator === "**" && y < 0)) return box(ON_FLOATS[operator]?.(x, y));
  return operator === "/" ? box(int.div(x, y)) : ON_INTS[operator]?.(x, y);
}

/** @param {any} x @param {string} operator @param {any} y */
function onOthers(x, operator, y) {
  if (operator === "+" && typeof x === "string" && typeof y === "string") return x + y;
  if (operator === "*" && typeof x === "string" && isInt(y)) return str_mul(x, y);
  if (operator === "*" && typeof y === "string" && isInt(x)) return str_mul(y, x);
  return onObjects(x, operator, y);
}

/** @param {"-" | "+" | "~"} operator @param {any} a */
export function prefix(operator, a) {
  const method = { "-": "__neg__", "+": "__pos__", "~": "__invert__" }[operator];
  if (a?.[method]) return a[method]();
  const x = underlying(a);
  if (typeof x !== "number" || (operator === "~" && isFloat(a)))
    throw new TypeError(`bad operand type for unary ${operator}: '${type_name(a)}'`);
  if (isFloat(a)) return box(operator === "-" ? -x : x);
  return operator === "+" ? x : int.sub(operator === "-" ? 0 : -1, x);
}
