// Python's exceptions, and the one that each of JavaScript's errors counts as.

import { repr, text } from "./repr.js";
import { tuple, unbox } from "./values.js";

/** @param {object} error @param {string} name @param {unknown} value */
function hide(error, name, value) {
  Object.defineProperty(error, name, { value, writable: true, configurable: true });
}

/** @param {object} error @param {string} name @param {unknown} value */
function assign(error, name, value) {
  Object.defineProperty(error, name, { value, writable: true, configurable: true, enumerable: true });
}

export class BaseException extends Error {
  static __name__ = "BaseException";

  /** @param {any[]} args */
  constructor(...args) {
    super();
    BaseException_init(this, args);
    this.__init__(...args);
  }

  /** @param {any[]} _args */
  __init__(..._args) {}

  /** @param {any} x @returns {boolean} */
  static [Symbol.hasInstance](x) {
    return this.prototype.isPrototypeOf(x instanceof Error ? inPython(x) : x);
  }

  // A subclass may declare fields with these names, so each can be assigned.
  get args() {
    return tuple(argumentsOf(this).map(unbox));
  }
  set args(value) {
    BaseException_init(this, value);
  }
  // @ts-ignore an accessor stands in for a field of Error
  get name() {
    return /** @type {any} */ (this.constructor).__name__;
  }
  set name(value) {
    assign(this, "name", value);
  }
  // @ts-ignore an accessor stands in for a field of Error
  get message() {
    return BaseException.prototype.__str__.call(this);
  }
  set message(value) {
    assign(this, "message", value);
  }

  /** @returns {string} */
  __str__() {
    const args = argumentsOf(this);
    return args.length === 0 ? "" : text(args.length === 1 ? args[0] : args);
  }

  /** @returns {string} */
  __repr__() {
    return `${/** @type {any} */ (this.constructor).__name__}(${argumentsOf(this)
      .map((arg) => repr(arg))
      .join(", ")})`;
  }
}

/** The arguments with their floats still marked. @param {any} error @returns {any[]} */
function argumentsOf(error) {
  return error.$args ?? [];
}

/** @param {BaseException} error @param {any[]} args */
export function BaseException_init(error, args) {
  hide(error, "$args", tuple([...args]));
}

/** @param {Error} error */
export function BaseException_args(error) {
  return inPython(error).args;
}

export class SystemExit extends BaseException {
  static __name__ = "SystemExit";
}
export class KeyboardInterrupt extends BaseException {
  static __name__ = "KeyboardInterrupt";
}
export class GeneratorExit extends BaseException {
  static __name__ = "GeneratorExit";
}
export class Exception extends BaseException {
  static __name__ = "Exception";
}
export class ArithmeticError extends Exception {
  static __name__ = "ArithmeticError";
}
export class FloatingPointError extends ArithmeticError {
  static __name__ = "FloatingPointError";
}
export class OverflowError extends ArithmeticError {
  static __name__ = "OverflowError";
}
export class ZeroDivisionError extends ArithmeticError {
  static __name__ = "ZeroDivisionError";
}
export class AssertionError extends Exception {
  static __name__ = "AssertionError";
}
export class AttributeError extends Exception {
  static __name__ = "AttributeError";
}
export class BufferError extends Exception {
  static __name__ = "BufferError";
}
export class EOFError extends Exception {
  static __name__ = "EOFError";
}
export class ImportError extends Exception {
  static __name__ = "ImportError";
}
export class ModuleNotFoundError extends ImportError {
  static __name__ = "ModuleNotFoundError";
}
export class MemoryError extends Exception {
  static __name__ = "MemoryError";
}
export class ReferenceError extends Exception {
  static __name__ = "ReferenceError";
}
export class StopAsyncIteration extends Exception {
  static __name__ = "StopAsyncIteration";
}
export class StopIteration extends Exception {
  static __name__ = "StopIteration";
}
export class SyntaxError extends Exception {
  static __name__ = "SyntaxError";
}
export class SystemError extends Exception {
  static __name__ = "SystemError";
}
export class TypeError extends Exception {
  static __name__ = "TypeError";
}
export class LookupError extends Exception {
  static __name__ = "LookupError";
}
export class IndexError extends LookupError {
  static __name__ = "IndexError";
}
export class KeyError extends LookupError {
  static __name__ = "KeyError";

  __str__() {
    const args = argumentsOf(this);
    return args.length === 1 ? repr(args[0]) : super.__str__();
  }
}
export class NameError extends Exception {
  static __name__ = "NameError";
}
export class UnboundLocalError extends NameError {
  static __name__ = "UnboundLocalError";
}
export class RuntimeError extends Exception {
  static __name__ = "RuntimeError";
}
export class NotImplementedError extends RuntimeError {
  static __name__ = "NotImplementedError";
}
export class RecursionError extends RuntimeError {
  static __name__ = "RecursionError";
}
export class ValueError extends Exception {
  static __name__ = "ValueError";
}
export class UnicodeError extends ValueError {
  static __name__ = "UnicodeError";
}
export class UnicodeDecodeError extends UnicodeError {
  static __name__ = "UnicodeDecodeError";
}
export class UnicodeEncodeError extends UnicodeError {
  static __name__ = "UnicodeEncodeError";
}
export class OSError extends Exception {
  static __name__ = "OSError";

  __str__() {
    const [errno, reason, file] = argumentsOf(this);
    if (reason === undefined) return super.__str__();
    return `[Errno ${text(errno)}] ${text(reason)}${file === undefined ? "" : `: ${repr(file)}`}`;
  }
}
export class BlockingIOError extends OSError {
  static __name__ = "BlockingIOError";
}
export class ConnectionError extends OSError {
  static __name__ = "ConnectionError";
}
export class BrokenPipeError extends ConnectionError {
  static __name__ = "BrokenPipeError";
}
export class ConnectionAbortedError extends ConnectionError {
  static __name__ = "ConnectionAbortedError";
}
export class ConnectionRefusedError extends ConnectionError {
  static __name__ = "ConnectionRefusedError";
}
export class ConnectionResetError extends ConnectionError {
  static __name__ = "ConnectionResetError";
}
export class FileExistsError extends OSError {
  static __name__ = "FileExistsError";
}
export class FileNotFoundError extends OSError {
  static __name__ = "FileNotFoundError";
}
export class InterruptedError extends OSError {
  static __name__ = "InterruptedError";
}
export class IsADirectoryError extends OSError {
  static __name__ = "IsADirectoryError";
}
export class NotADirectoryError extends OSError {
  static __name__ = "NotADirectoryError";
}
export class PermissionError extends OSError {
  static __name__ = "PermissionError";
}
export class TimeoutError extends OSError {
  static __name__ = "TimeoutError";
}
export class Warning extends Exception {
  static __name__ = "Warning";
}
export class DeprecationWarning extends Warning {
  static __name__ = "DeprecationWarning";
}
export class RuntimeWarning extends Warning {
  static __name__ = "RuntimeWarning";
}
export class UserWarning extends Warning {
  static __name__ = "UserWarning";
}

/** @param {SystemExit} error */
export function SystemExit_code(error) {
  return error.args.length > 1 ? error.args : (error.args[0] ?? null);
}

/** @param {OSError} error */
export function OSError_errno(error) {
  return error.args.length > 1 ? error.args[0] : null;
}

/** @param {OSError} error */
export function OSError_strerror(error) {
  return error.args[1] ?? null;
}

/** @param {OSError} error */
export function OSError_filename(error) {
  return error.args[2] ?? null;
}

/** @type {WeakMap<Error, BaseException>} */
const translations = new WeakMap();

/** Returns the exception that an error counts as. @param {Error} error @returns {BaseException} */
export function inPython(error) {
  if (BaseException.prototype.isPrototypeOf(error)) return /** @type {BaseException} */ (error);
  let translated = translations.get(error);
  if (!translated) translations.set(error, (translated = translate(error)));
  return translated;
}

/** @param {Error} error */
function translate({ name, message }) {
  if (/call stack size|too much recursion/.test(message)) return new RecursionError("maximum recursion depth exceeded");
  if (/^Invalid (array|string) length/.test(message)) return new MemoryError();
  const member = /^Cannot (?:read|set) properties of (?:null|undefined) \((?:reading|setting) ('.*')\)$/.exec(message);
  if (member) return new AttributeError(`'NoneType' object has no attribute ${member[1]}`);
  if (name === "TypeError") return new TypeError(message);
  return name === "ReferenceError" ? new NameError(message) : new Exception(message);
}

/** Gives a handler an error whatever JavaScript threw. @param {unknown} thrown @returns {Error} */
export function caught(thrown) {
  // React's Suspense throws a promise, which is no failure.
  if (thrown instanceof Promise) throw thrown;
  if (thrown instanceof Error) return thrown;
  const error = new Exception(thrown);
  error.cause = thrown;
  return error;
}
