// str.format and the % operator. The compiler marks the floats among the arguments.

import { type_name } from "./classes.js";
import { dictItem } from "./dict.js";
import { anyItem } from "./dynamic.js";
import { AttributeError, IndexError, TypeError, ValueError } from "./errors.js";
import { format, formatFloat, formatInt, formatText } from "./format.js";
import { int_new_float } from "./int.js";
import { ascii, repr, text } from "./repr.js";
import { chr, str_len } from "./str.js";
import { isDict, isFloat, isList, isTuple, marked, underlying } from "./values.js";

/** @import { Spec } from "./format.js" */
/** @import { Type } from "./values.js" */

/** @param {string} letter @returns {((x: unknown) => string) | undefined} */
function conversionOf(letter) {
  return { s: text, r: repr, a: ascii }[letter];
}

const FIELD = /\{\{|\}\}|\{((?:[^{}]|\{[^{}]*\})*)\}|[{}]/g;

/** @param {string} template @param {unknown[]} [args] @param {Record<string, unknown>} [named] */
export function str_format(template, args = [], named = {}) {
  let [next, manual] = [0, false];

  /** @param {string} name */
  function argument(name) {
    if (!/^\d*$/.test(name)) return dictItem(named, name);
    if (name === "" && manual)
      throw new ValueError("cannot switch from manual field specification to automatic field numbering");
    if (name !== "" && next > 0)
      throw new ValueError("cannot switch from automatic field numbering to manual field specification");
    manual = name !== "";
    const index = manual ? Number(name) : next++;
    if (index >= args.length) throw new IndexError(`Replacement index ${index} out of range for positional args tuple`);
    return args[index];
  }

  /** @param {string} source @returns {string} */
  function expand(source) {
    return source.replace(FIELD, (whole, field, offset) => {
      if (whole === "{" && offset < source.length - 1) throw new ValueError("expected '}' before end of string");
      if (whole.length === 1) throw new ValueError(`Single '${whole}' encountered in format string`);
      if (field === undefined) return whole[0];
      const parts = /^([^.[!:]*)((?:\.[^.[!:]+|\[[^\]]+\])*)(?:!(.))?(?::(.*))?$/s.exec(field);
      if (!parts) throw new ValueError(`invalid field in format string: ${whole}`);
      const [, name, path, letter, spec = ""] = parts;
      const value = follow(argument(name), path);
      if (letter === undefined) return format(value, expand(spec));
      const convert = conversionOf(letter);
      if (!convert) throw new ValueError(`Unknown conversion specifier ${letter}`);
      return format(convert(value), expand(spec));
    });
  }
  return expand(template);
}

/** Is str.format with arguments by position. @param {string} template @param {unknown[]} args */
export function formatWith(template, ...args) {
  return str_format(template, args);
}

/** Follows a path such as `.name[0]`. @param {any} value @param {string} path */
function follow(value, path) {
  for (const [, name, key] of path.matchAll(/\.([^.[]+)|\[([^\]]+)\]/g)) {
    if (key !== undefined) value = (isDict(value) ? dictItem : anyItem)(value, /^\d+$/.test(key) ? Number(key) : key);
    else if (name in Object(value)) value = marked(value[name], value.$fields?.()[name]);
    else throw new AttributeError(`'${type_name(value)}' object has no attribute '${name}'`);
  }
  return value;
}

/** @param {string} template @param {Record<string, unknown>} fields @param {Type} [fieldsType] */
export function str_format_map(template, fields, fieldsType) {
  return str_format(template, [], marked(fields, fieldsType));
}

const DIRECTIVE = /%(?:\(([^)]*)\))?([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[hlL]?(.?)/gsu;

/** @param {string} template @param {any} operand @param {Type} [operandType] */
export function percent_format(template, operand, operandType) {
  const given = marked(operand, operandType);
  const unused = isTuple(given) ? [...given] : [given];
  const take = () => {
    if (unused.length === 0) throw new TypeError("not enough arguments for format string");
    return unused.shift();
  };
  const result = template.replace(DIRECTIVE, (whole, key, flags, width, precision, code, offset) => {
    if (whole === "%%") return "%";
    if (code === "") throw new ValueError("incomplete format");
    if (key !== undefined && !isDict(given)) throw new TypeError("format requires a mapping");
    const columns = Number(width === "*" ? take() : width);
    const left = columns < 0 || flags.includes("-");
    /** @type {Spec} */
    const spec = {
      code,
      width: Math.abs(columns),
      align: left ? "<" : undefined,
      sign: flags.includes("+") ? "+" : flags.includes(" ") ? " " : undefined,
      alternate: flags.includes("#"),
      zero: flags.includes("0") && !left,
      precision: precision === undefined ? undefined : Math.max(Number(precision === "*" ? take() : precision), 0),
    };
    return directive(key === undefined ? take() : dictItem(given, key), spec, offset + whole.length - 1);
  });
  if (unused.length > 0 && !isDict(given) && !isList(given))
    throw new TypeError("not all arguments converted during string formatting");
  return result;
}

/** @param {any} x @param {Spec} spec @param {number} index */
function directive(x, spec, index) {
  const { code, width, precision, align = ">" } = spec;
  const value = underlying(x);
  const convert = conversionOf(code);
  if (convert) return formatText(convert(x), { code: "", width, precision, align });
  if (code === "c") {
    if (typeof value === "string" ? str_len(value) !== 1 : typeof value !== "number" || isFloat(x))
      throw new TypeError("%c requires int or char");
    return formatText(typeof value === "string" ? value : chr(value), { code: "", width, align });
  }
  if ("eEfFgG".includes(code)) {
    if (typeof value !== "number") throw new TypeError(`must be real number, not ${type_name(x)}`);
    return formatFloat(value, spec);
  }
  if (!"diuoxX".includes(code))
    throw new ValueError(
      `unsupported format character '${code}' (0x${code.charCodeAt(0).toString(16)}) at index ${index}`,
    );
  const decimal = "diu".includes(code);
  if (typeof value !== "number" || (!decimal && isFloat(x))) {
    throw new TypeError(
      `%${code} format: ${decimal ? "a real number" : "an integer"} is required, not ${type_name(x)}`,
    );
  }
  const whole = Number.isFinite(value) ? Math.trunc(value) : int_new_float(value);
  return formatInt(whole, { ...spec, code: decimal ? "d" : code, precision: undefined }, "int", precision);
}
