// Classes, enums and the variables that may have no value yet.

import { AttributeError, BaseException, BaseException_init, inPython, NameError, TypeError } from "./errors.js";
import { format } from "./format.js";
import { repr, text } from "./repr.js";
import { isDict, isFloat, isFrozenSet, isIterator, isTuple, marked } from "./values.js";

/** @import { Type } from "./values.js" */

/** The name of the module that the program started from. */
export function mainModule() {
  return /** @type {any} */ (globalThis).JAC_MAIN;
}

/**
 * Makes an object without running __init__.
 * @param {any} kind @param {Record<string, Type>} [types] the arguments of a generic class and its bases
 */
export function allocate(kind, types) {
  const isError = kind.prototype instanceof Error;
  const object = isError ? Reflect.construct(Error, [], kind) : Object.create(kind.prototype);
  if (isError) BaseException_init(object, []);
  return types ? Object.defineProperty(object, "$types", { value: types }) : object;
}

/**
 * Is `new` for a generic class.
 * @param {any} kind
 * @param {Record<string, Type>} types
 * @param {unknown[]} args
 */
export function create(kind, types, ...args) {
  const object = allocate(kind, types);
  object.__init__?.(...args);
  return object;
}

/**
 * Gives a class the methods of all its ancestors, where JavaScript would follow the first base only.
 * @param {any} kind @param {any[]} ancestors in the order of resolution
 */
export function inherit(kind, ancestors) {
  kind.$own = Object.getOwnPropertyNames(kind.prototype);
  kind.$ancestors = ancestors;
  for (const base of ancestors) {
    for (const name of Object.hasOwn(base, "$own") ? base.$own : Object.getOwnPropertyNames(base.prototype)) {
      const member = /** @type {PropertyDescriptor} */ (Object.getOwnPropertyDescriptor(base.prototype, name));
      if (!Object.hasOwn(kind.prototype, name) && !isPlaceholder(member.value))
        Object.defineProperty(kind.prototype, name, member);
    }
    if (!base.isPrototypeOf(kind))
      Object.defineProperty(base, Symbol.hasInstance, { value: hasDescendant, configurable: true });
  }
}

/** @param {unknown} method */
function isPlaceholder(method) {
  return method === BaseException.prototype.__init__;
}

/** @this {any} @param {any} x */
function hasDescendant(x) {
  return (
    this.prototype.isPrototypeOf(x instanceof Error ? inPython(x) : x) ||
    Boolean(x?.constructor?.$ancestors?.includes(this))
  );
}

/** Reads a field that may have no value yet. @param {any} object @param {string} name */
export function field(object, name) {
  const value = object[name];
  if (value === undefined && !(name in object))
    throw new AttributeError(`'${type_name(object)}' object has no attribute '${name}'`);
  return value;
}

/**
 * Reads a module variable that may have no value yet.
 * @param {unknown} value
 * @param {string} name
 */
export function bound(value, name) {
  if (value === undefined) throw new NameError(`name '${name}' is not defined`);
  return value;
}

/** Refuses to print a field whose floats cannot be told from ints. @param {string} type */
export function unprintable(type) {
  throw new TypeError(`client code cannot show a field of type ${type}`);
}

/**
 * Returns a function for whatever Python can call: a class, or an object with __call__.
 * @param {any} x
 * @returns {Function}
 */
export function callable(x) {
  if (x?.__name__ && x.prototype) return (/** @type {unknown[]} */ ...args) => new x(...args);
  return x?.__call__ ? x.__call__.bind(x) : x;
}

/** Narrows a union. @param {any} x @param {(x: any) => boolean} fits @param {string} wanted */
export function expect(x, fits, wanted) {
  if (!fits(x)) throw new TypeError(`expected ${wanted}, not ${type_name(x)}`);
  return x;
}

/** @param {any} x @param {Type} [xType] @returns {string} */
export function type_name(x, xType) {
  if (x == null) return "NoneType";
  if (isFloat(typeof x === "number" ? marked(x, xType) : x)) return "float";
  if (typeof x === "function") return x.__name__ ? "type" : "function";
  if (typeof x !== "object") return typeof x === "string" ? "str" : typeof x === "boolean" ? "bool" : "int";
  if (Array.isArray(x)) return isTuple(x) ? "tuple" : "list";
  if (x instanceof Set) return isFrozenSet(x) ? "frozenset" : "set";
  if (x instanceof Uint8Array) return "bytes";
  if (isIterator(x)) return "generator";
  if (isDict(x)) return "dict";
  return x.constructor?.__name__ ?? (x instanceof Error ? type_name(inPython(x)) : (x.constructor?.name ?? "object"));
}

/** @type {Map<string, Function>} */
const builtinClasses = new Map();

/** Stands for a built-in class that has no JavaScript class, such as int. @param {string} name */
export function builtinClass(name) {
  if (!builtinClasses.has(name)) {
    const kind = () => {
      throw new TypeError(`${name} can be called only where its type is known`);
    };
    const has = (/** @type {unknown} */ x) => type_name(x) === name || (name === "int" && typeof x === "boolean");
    builtinClasses.set(
      name,
      Object.assign(Object.defineProperty(kind, Symbol.hasInstance, { value: has }), { __name__: name }),
    );
  }
  return builtinClasses.get(name);
}

/** @param {any} x @param {Type} [xType] */
export function class_of(x, xType) {
  const object = x instanceof Error ? inPython(x) : x;
  return object?.constructor?.__name__ ? object.constructor : builtinClass(type_name(x, xType));
}

/** @param {any} x @param {any} kind @returns {boolean} */
export function instance_of(x, kind) {
  return Array.isArray(kind) ? kind.some((each) => instance_of(x, each)) : x instanceof kind;
}

/** @type {WeakMap<object, number>} */
const identities = new WeakMap();
/** @type {Map<unknown, number>} */
const primitiveIdentities = new Map();
let lastIdentity = 0;

/** @param {any} x @returns {number} */
export function id(x) {
  const known = Object(x) === x ? identities : primitiveIdentities;
  if (!known.has(x)) known.set(x, (lastIdentity += 16));
  return /** @type {number} */ (known.get(x));
}

export class Enum {
  /** @param {string} name @param {any} value @param {number} ordinal */
  constructor(name, value, ordinal) {
    this.name = name;
    this.value = value;
    this.ordinal = ordinal;
  }

  /** @returns {string} */
  __repr__() {
    return `<${type_name(this)}.${this.name}: ${repr(this.value)}>`;
  }

  /** @returns {string} */
  __str__() {
    return `${type_name(this)}.${this.name}`;
  }

  /** @param {string} spec @returns {string} */
  __format__(spec) {
    return format(text(this), spec);
  }

  toString() {
    return text(this);
  }

  toJSON() {
    return this.value;
  }
}

/** An enum whose members are also ints or strs. */
export class ValuedEnum extends Enum {
  static $valued = true;

  __str__() {
    return text(this.value);
  }

  /** @param {string} spec */
  __format__(spec) {
    return format(this.value, spec);
  }

  valueOf() {
    return this.value;
  }
}

/** @type {WeakMap<Function, string[]>} */
const propNames = new WeakMap();

/**
 * Records that a component takes its parameters as one object of props.
 * @param {Function} render
 * @param {string[]} names
 */
export function component(render, names) {
  propNames.set(render, names);
  return render;
}

/**
 * Calls a function value that may be a component.
 * @param {Function} callee
 * @param {unknown[]} args
 */
export function call(callee, ...args) {
  const names = propNames.get(callee);
  return names ? callee(Object.fromEntries(names.map((name, i) => [name, args[i]]))) : callee(...args);
}
